import { phrase } from './phrase.ts';

/** A region’s front page. */
export const overviewWording = {
  happened: phrase('What happened', 'Qué pasó'),
  week: phrase('The next 7 days', 'Los próximos 7 días'),
  sure: phrase('How sure is this?', '¿Qué tan seguro es?'),

  struck: phrase(
    (magnitude: string, place: string, time: string) =>
      `A magnitude ${magnitude} earthquake struck ${place} on ${time}.`,
    (magnitude, place, time) => `Un sismo de magnitud ${magnitude} ocurrió ${place} el ${time}.`,
  ),
  inRegion: phrase('this region', 'en esta región'),
  atTown: phrase(
    (town: string) => `at ${town}`,
    (town) => `en ${town}`,
  ),
  fromTown: phrase(
    (km: string, direction: string, town: string) => `${km}\u00a0km ${direction} of ${town}`,
    (km, direction, town) => `${km}\u00a0km al ${direction} de ${town}`,
  ),
  directions: phrase(
    ['north', 'north-east', 'east', 'south-east', 'south', 'south-west', 'west', 'north-west'],
    ['norte', 'noreste', 'este', 'sureste', 'sur', 'suroeste', 'oeste', 'noroeste'],
  ),
  followed: phrase(
    (count: number, written: string, least: string, largest: string) =>
      count === 1
        ? `Since then, an aftershock of magnitude ${largest} has been recorded.`
        : `Since then, ${written} aftershocks of magnitude ${least} to ${largest} have been recorded.`,
    (count, written, least, largest) =>
      count === 1
        ? `Se ha registrado una réplica de magnitud ${largest}.`
        : `Se han registrado ${written} réplicas de magnitud ${least} a ${largest}.`,
  ),
  noneFollowed: phrase(
    (least: number) => `No aftershock of magnitude ${least} or more has been recorded yet.`,
    (least) => `Aún no se ha registrado ninguna réplica de magnitud ${least} o más.`,
  ),
  noEvents: phrase(
    'The catalog holds no earthquakes for this region.',
    'El catálogo no contiene sismos de esta región.',
  ),
  noSequence: phrase(
    (magnitude: string) => `No recent earthquake here has reached magnitude ${magnitude}.`,
    (magnitude) => `Ningún sismo reciente ha alcanzado aquí la magnitud ${magnitude}.`,
  ),
  recorded: phrase(
    (count: number, written: string, days: number, largest: string, date: string) =>
      `In the last ${days} days the catalog lists ${count === 1 ? 'one earthquake,' : `${written} earthquakes, the largest`} a magnitude ${largest} on ${date}.`,
    (count, written, days, largest, date) =>
      `En los últimos ${days} días el catálogo registra ${count === 1 ? 'un sismo,' : `${written} sismos, el mayor`} de magnitud ${largest}, el ${date}.`,
  ),
  noneRecorded: phrase(
    (days: number) => `The catalog lists none of any size in the last ${days} days.`,
    (days) => `El catálogo no registra ninguno en los últimos ${days} días.`,
  ),

  damaging: phrase(
    (magnitude: number, chance: string) =>
      `The chance of a magnitude ${magnitude} or more in this region, enough to do damage, is ${chance}.`,
    (magnitude, chance) =>
      `La probabilidad de un sismo de magnitud ${magnitude} o más en la región, capaz de causar daños, es ${chance}.`,
  ),
  larger: phrase(
    (magnitude: string, chance: string) => `For one larger than the ${magnitude}, it is ${chance}.`,
    (magnitude, chance) => `La de uno mayor que el de ${magnitude} es ${chance}.`,
  ),
  expect: phrase(
    (range: string, magnitude: number) =>
      `Expect ${range} of magnitude ${magnitude} or more, which can be felt nearby.`,
    (range, magnitude) => `Se esperan ${range} de magnitud ${magnitude} o más, que pueden sentirse.`,
  ),
  expectNone: phrase(
    (magnitude: number) => `Most likely none will reach magnitude ${magnitude}.`,
    (magnitude) => `Lo más probable es que ninguno alcance la magnitud ${magnitude}.`,
  ),
  notForecast: phrase('This issue includes no forecast.', 'Esta emisión no incluye un pronóstico.'),
  forecastFailed: phrase(
    'The forecast could not be computed this time.',
    'Esta vez no se pudo calcular el pronóstico.',
  ),
  tooFewToForecast: phrase(
    'The catalog holds too few earthquakes for a forecast.',
    'El catálogo tiene muy pocos sismos para hacer un pronóstico.',
  ),
  aftershocksGoOn: phrase(
    'Expect more aftershocks. A larger earthquake is possible.',
    'Espere más réplicas. Es posible un sismo mayor.',
  ),
  anyTime: phrase('An earthquake can come at any time.', 'Un sismo puede ocurrir en cualquier momento.'),

  roughOdds: phrase(
    'These are rough odds from a statistical model.',
    'Son estimaciones aproximadas de un modelo.',
  ),
  notScored: phrase('There is no track record here yet.', 'Aún no hay historial de aciertos aquí.'),
  held: phrase(
    (held: string, windows: string) =>
      `The range for the day’s count has held ${held} of ${windows} times here.`,
    (held, windows) => `El rango diario de sismos ha acertado aquí ${held} de ${windows} veces.`,
  ),
  heldInTests: phrase(
    (held: string, windows: string) =>
      `Tested on past days here, the forecast range held ${held} of ${windows} times.`,
    (held, windows) => `En pruebas con días pasados, el rango previsto acertó ${held} de ${windows} veces.`,
  ),
  onlyChances: phrase(
    'The results below are experimental, and none of them says that it is safe.',
    'Los resultados de abajo son experimentales y ninguno indica que no haya peligro.',
  ),

  sinceTitle: phrase(
    (date: string) => `Earthquakes since ${date}`,
    (date) => `Sismos desde el ${date}`,
  ),
  wholeCatalog: phrase('Earthquakes in the catalog', 'Sismos del catálogo'),
  mapDescription: phrase(
    (count: string, region: string) =>
      `A map of ${count} earthquakes in ${region}, drawn larger with magnitude.`,
    (count, region) => `Mapa de ${count} sismos en ${region}, más grandes cuanto mayor es su magnitud.`,
  ),
  lastEvent: phrase(
    (time: string) => `The latest in the catalog was on ${time}.`,
    (time) => `El último del catálogo ocurrió el ${time}.`,
  ),
};
