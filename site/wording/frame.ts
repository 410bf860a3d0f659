import { phrase } from './phrase.ts';

/** What surrounds every page. */
export const frameWording = {
  languageName: phrase('English', 'Español'),
  skip: phrase('Skip to the content', 'Ir al contenido'),
  menu: phrase('Pages of this region', 'Páginas de esta región'),
  overview: phrase('Overview', 'Resumen'),
  archive: phrase('Archive', 'Archivo'),
  issued: phrase('Issued', 'Emitido el'),
  validUntil: phrase('Valid until', 'Válido hasta el'),
  simulatedLabel: phrase('Simulated.', 'Simulación.'),
  simulated: phrase('None of these earthquakes happened.', 'Ninguno de estos sismos ocurrió.'),
  notCurrentLabel: phrase('Not current.', 'No es actual.'),
  notCurrent: phrase('This looks back at past data.', 'Analiza datos del pasado.'),
  paperTimingLabel: phrase('Paper timing.', 'Tiempos de los artículos.'),
  paperTiming: phrase(
    'Fault data count as known at once, sooner than a live forecast could have them.',
    'Los datos de las fallas se dan por conocidos al instante, antes de lo posible en tiempo real.',
  ),
  staleLabel: phrase('Out of date.', 'Desactualizado.'),
  stale: phrase(
    (until: string) => `This was valid until ${until}. Do not rely on it.`,
    (until) => `Era válido hasta el ${until}. No se base en esta información.`,
  ),
  missingLabel: phrase('Data may be missing.', 'Pueden faltar datos.'),
  missing: phrase(
    (silence: string) => `The catalog stops ${silence} before this issue, so the chances may be too low.`,
    (silence) =>
      `El catálogo termina ${silence} antes de esta emisión: las probabilidades pueden ser demasiado bajas.`,
  ),
  supersededLabel: phrase('There is a newer issue.', 'Hay una emisión más reciente.'),
  seeLatest: phrase('See the latest', 'Ver la última'),
  stepping: phrase('Other issues', 'Otras emisiones'),
  earlier: phrase('Earlier issue', 'Emisión anterior'),
  later: phrase('Later issue', 'Emisión siguiente'),
  latest: phrase('Latest issue', 'Última emisión'),
  permanent: phrase('Permanent link', 'Enlace permanente'),
  research: phrase(
    'This is research, not an official warning. Nobody can predict an earthquake.',
    'Esto es investigación, no un aviso oficial. Nadie puede predecir un sismo.',
  ),
  advice: phrase('Official advice:', 'Consejos oficiales:'),
  localAdvice: phrase(
    'For official advice, ask your local emergency agency.',
    'Para consejos oficiales, consulte a su agencia local de emergencias.',
  ),
  contact: phrase('Contact', 'Contacto'),
  data: phrase(
    (credit: string) => `Earthquake data: ${credit.replace(/\.$/, '')}.`,
    (credit) => `Datos sísmicos: ${credit.replace(/\.$/, '')}.`,
  ),
  mapCredit: phrase(
    'Maps: Natural Earth; GeoNames (CC BY 4.0).',
    'Mapas: Natural Earth; GeoNames (CC BY 4.0).',
  ),
  run: phrase(
    (run: string, version: string, events: string) => `Run ${run}, catalog ${version} (${events} events).`,
    (run, version, events) => `Ejecución ${run}, catálogo ${version} (${events} eventos).`,
  ),
  feed: phrase('Feed of changes', 'Canal de cambios'),
  card: phrase('Card to embed', 'Tarjeta para insertar'),
  json: phrase('Data as JSON', 'Datos en JSON'),
  regions: phrase('All regions', 'Todas las regiones'),
};
