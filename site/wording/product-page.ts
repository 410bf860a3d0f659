import { phrase } from './phrase.ts';

export const productPageWording = {
  experimental: phrase('Experimental', 'Experimental'),
  reading: phrase('How to read this', 'Cómo leer esto'),
  method: phrase('Method', 'Método'),
  settings: phrase('Settings', 'Parámetros'),
  data: phrase('Data and downloads', 'Datos y descargas'),
  files: phrase('Computed from', 'Calculado a partir de'),
  moreFiles: phrase(
    (count: string) => `${count} more files`,
    (count) => `${count} archivos más`,
  ),
  fullResult: phrase('all the figures on this page', 'todas las cifras de esta página'),
  numbers: phrase('Show the numbers', 'Mostrar las cifras'),
  failedTitle: phrase('Not available in this issue', 'No disponible en esta emisión'),
  failed: phrase(
    'This calculation failed, so there is no result. That says nothing about the earthquakes, and the other results still stand.',
    'Este cálculo falló y no hay resultado. Eso no dice nada sobre los sismos, y los demás resultados siguen siendo válidos.',
  ),
  cause: phrase('Technical cause', 'Causa técnica'),
};
