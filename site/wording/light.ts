import { phrase } from './phrase.ts';

export const lightWording = {
  red: phrase('Red', 'Rojo'),
  yellow: phrase('Yellow', 'Amarillo'),
  green: phrase('Green', 'Verde'),
  none: phrase('No light', 'Sin color'),
};
