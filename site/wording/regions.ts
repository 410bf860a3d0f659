import { phrase } from './phrase.ts';

export const regionsWording = {
  title: phrase('Earthquake outlooks', 'Perspectivas sísmicas'),
  lead: phrase(
    'What each region’s earthquakes are doing, what may come next, and how earlier forecasts turned out.',
    'Qué hacen los sismos de cada región, qué puede venir y cómo resultaron los pronósticos anteriores.',
  ),
  none: phrase('No region has been published yet.', 'Todavía no se ha publicado ninguna región.'),
  notFound: phrase('There is no page at this address', 'No hay ninguna página en esta dirección'),
};
