import { phrase } from './phrase.ts';

export const archiveWording = {
  lead: phrase(
    'Every issue stays at its own address, exactly as it was published.',
    'Cada emisión queda en su propia dirección, tal como se publicó.',
  ),
  older: phrase(
    'Each issue links to the one before it, so those too old for this list can still be reached.',
    'Cada emisión enlaza con la anterior, así que también se llega a las que ya no caben en esta lista.',
  ),
  issued: phrase('Issued', 'Emisión'),
  light: phrase('Traffic light', 'Semáforo'),
  chance: phrase(
    (magnitude: number) => `M${magnitude}+ in 7 days`,
    (magnitude) => `M${magnitude}+ en 7 días`,
  ),
  catalog: phrase('Events, catalog version', 'Eventos, versión del catálogo'),
  notRobust: phrase('Not robust', 'No robusto'),
  lightCaveat: phrase(
    'The light is experimental, and no colour means safe.',
    'El semáforo es experimental y ningún color significa que no haya peligro.',
  ),
};
