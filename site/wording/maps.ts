import { phrase } from './phrase.ts';

export const mapWording = {
  faults: phrase('Mapped fault', 'Falla cartografiada'),
  largestShown: phrase(
    (shown: string, total: string) => `The map shows the largest ${shown} of ${total} earthquakes.`,
    (shown, total) => `El mapa muestra los ${shown} sismos mayores de ${total}.`,
  ),
};
