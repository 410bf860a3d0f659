import { phrase } from './phrase.ts';

export const lightWording = {
  red: phrase('Red', 'Rojo'),
  yellow: phrase('Yellow', 'Amarillo'),
  green: phrase('Green', 'Verde'),
  none: phrase('No light', 'Sin color'),
  shows: phrase(
    (colour: string, robust: boolean) =>
      `The experimental traffic light is ${colour}${robust ? '' : ', but the result is not robust'}.`,
    (colour, robust) =>
      `El semáforo experimental está en ${colour}${robust ? '' : ', aunque el resultado no es robusto'}.`,
  ),
  greenIsNotSafe: phrase('Green does not mean safe.', 'Verde no significa que no haya peligro.'),
};
