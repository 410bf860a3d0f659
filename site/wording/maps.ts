import { phrase } from './phrase.ts';

export const mapWording = {
  faults: phrase('Mapped fault', 'Falla cartografiada'),
  edge: phrase('Edge of the region', 'Límite de la región'),
  northSouth: phrase(['N', 'S'], ['N', 'S']),
  eastWest: phrase(['E', 'W'], ['E', 'O']),
  largestShown: phrase(
    (shown: string, total: string) => `The map shows the largest ${shown} of ${total} earthquakes.`,
    (shown, total) => `El mapa muestra los ${shown} sismos mayores de ${total}.`,
  ),
};
