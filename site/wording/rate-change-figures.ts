import { phrase } from './phrase.ts';

export const rateChangeFigureWording = {
  change: phrase('Rate change ρ (log₁₀)', 'Cambio de tasa ρ (log₁₀)'),
  changeTitle: phrase('Where aftershocks rose and fell', 'Dónde subieron y bajaron las réplicas'),
  changeCaption: phrase(
    'Red is busier than the first shock alone would have left it, and blue is quieter. Only the first shock’s aftershock zone can be compared. Letters mark the places below, and the line is the section.',
    'El rojo indica más actividad de la que habría dejado el primer sismo solo, y el azul menos. Solo puede compararse la zona de réplicas del primero. Las letras marcan los lugares de abajo, y la línea es el perfil.',
  ),
  misfit: phrase('Misfit v', 'Desajuste v'),
  misfitTitle: phrase('How well the model fits', 'Qué tan bien ajusta el modelo'),
  misfitCaption: phrase(
    'Near 0, the Omori laws describe the time between the shocks well. Above about 0.5 they do not, and the size of the change there is doubtful.',
    'Cerca de 0, las leyes de Omori describen bien el tiempo entre ambos sismos. Por encima de 0.5 no, y ahí el tamaño del cambio es dudoso.',
  ),

  ratesTitle: phrase('Rates, place by place', 'Las tasas, lugar por lugar'),
  ratesCaption: phrase(
    'Points above the line are triggering, and points below it are quiescence. Where the points stop, too few earthquakes were left to give a rate.',
    'Los puntos sobre la línea indican activación, y los de debajo, calma. Donde se acaban los puntos, quedaban muy pocos sismos para dar una tasa.',
  ),
  place: phrase('Place', 'Lugar'),
  whole: phrase('Whole sequence', 'Toda la secuencia'),
  start: phrase('start of the section', 'inicio del perfil'),
  crossing: phrase('nearest the second rupture', 'junto a la segunda ruptura'),
  end: phrase('end of the section', 'final del perfil'),
  'first-shock': phrase('first epicentre', 'primer epicentro'),
  'largest-aftershock': phrase('largest aftershock', 'mayor réplica'),
  named: phrase('chosen place', 'lugar elegido'),
  daysSince: phrase(
    (shock: string) => `Days since the ${shock}`,
    (shock) => `Días desde el ${shock}`,
  ),
  rateAxis: phrase(
    (size: string) => `Earthquakes of ${size} or more a day`,
    (size) => `Sismos de ${size} o más por día`,
  ),
  before: phrase('Between the shocks', 'Entre ambos sismos'),
  after: phrase('After the second', 'Tras el segundo'),
  model: phrase('First shock alone', 'Solo el primer sismo'),
  quietFrom: phrase('Quiet from', 'En calma desde'),
  detected: phrase('Detected before, after', 'Detectados antes, después'),
  zoneTitle: phrase('The first shock’s own aftershock zone', 'La zona de réplicas del primer sismo'),
  zoneCaption: phrase(
    'Only earthquakes very close to one from between the shocks. It needs locations that are good to that distance.',
    'Solo los sismos muy cercanos a uno ocurrido entre ambos. Requiere localizaciones con esa precisión.',
  ),
  within: phrase('Within', 'A menos de'),

  along: phrase('Distance along the section (km)', 'Distancia a lo largo del perfil (km)'),
  depth: phrase('Depth (km)', 'Profundidad (km)'),
  secondRupture: phrase('Second rupture', 'Segunda ruptura'),
  onsetTitle: phrase('When the quiet began', 'Cuándo empezó la calma'),
  onset: phrase('Onset (days)', 'Inicio (días)'),
  onsetNote: phrase(
    'Places that never went quiet have no point. No onset can be seen before the first earthquake was due, so the earliest mean "at once".',
    'Los lugares que nunca se calmaron no tienen punto. No puede verse un inicio antes de que se espere el primer sismo, así que los más tempranos significan "de inmediato".',
  ),
  inward: phrase(
    'The quiet began far from the second rupture and moved toward it.',
    'La calma empezó lejos de la segunda ruptura y avanzó hacia ella.',
  ),
  outward: phrase(
    'The quiet began near the second rupture and moved away from it.',
    'La calma empezó cerca de la segunda ruptura y se alejó de ella.',
  ),
  unclear: phrase('The quiet shows no clear migration.', 'La calma no muestra una migración clara.'),
  migration: phrase(
    (slope: string, p: string, segments: string) =>
      `Over ${segments} separate stretches, log10 of the onset changes by ${slope} for each km from that rupture (p = ${p}).`,
    (slope, p, segments) =>
      `En ${segments} tramos separados, el log10 del inicio cambia ${slope} por cada km desde esa ruptura (p = ${p}).`,
  ),
  noMigration: phrase(
    'Too few stretches went quiet to measure a migration.',
    'Muy pocos tramos se calmaron como para medir una migración.',
  ),
  locations: phrase('Locations', 'Lugares'),
  stretches: phrase('Separate stretches', 'Tramos separados'),
  stretch: phrase('Stretch (km)', 'Tramo (km)'),
  fit: phrase('Fit', 'Ajuste'),
  modelled: phrase('Modelled from stress', 'Modelado con el esfuerzo'),

  sectionTitle: phrase('Rate change at depth', 'Cambio de tasa en profundidad'),
  sectionCaption: phrase(
    (km: string) => `The earthquakes within ${km} km of the section, which starts at A.`,
    (km) => `Los sismos a menos de ${km} km del perfil, que empieza en A.`,
  ),
  stress: phrase('Coulomb stress (MPa)', 'Esfuerzo de Coulomb (MPa)'),
  stressTitle: phrase('Stress on the same section', 'Esfuerzo en el mismo perfil'),
  stressCaption: phrase(
    (plane: string, friction: string, basis: string) =>
      `The second shock’s stress on faults like the first’s (strike, dip and rake ${plane}; friction ${friction}), from ${basis}. Blue holds faults back. Near the rupture, even the sign is unsure.`,
    (plane, friction, basis) =>
      `El esfuerzo del segundo sismo sobre fallas como la del primero (rumbo, buzamiento y deslizamiento ${plane}; fricción ${friction}), según ${basis}. El azul frena las fallas. Cerca de la ruptura, hasta el signo es incierto.`,
  ),
  'slip-model': phrase('its slip model', 'su modelo de deslizamiento'),
  outline: phrase('its mapped outline', 'su contorno cartografiado'),
  mechanism: phrase('its focal mechanism alone', 'solo su mecanismo focal'),
  noStress: phrase(
    'The stress on this section needs a focal mechanism or a slip model for each of the two shocks.',
    'El esfuerzo en este perfil requiere un mecanismo focal o un modelo de deslizamiento de cada uno de los dos sismos.',
  ),
  stressMapTitle: phrase('Stress from the second shock', 'Esfuerzo del segundo sismo'),
  stressMapCaption: phrase(
    (km: string) => `The same stress on a map, ${km} km down.`,
    (km) => `El mismo esfuerzo en un mapa, a ${km} km de profundidad.`,
  ),
  delayTitle: phrase('Why the quiet can be late', 'Por qué la calma puede tardar'),
  delayCaption: phrase(
    (stress: string) =>
      `A rate-and-state model under the section’s median stress of ${stress} MPa. The more the stress varies from fault to fault, the more faults are loaded. They fire first, and the quiet shows once they are spent.`,
    (stress) =>
      `Un modelo de tasa y estado con el esfuerzo mediano del perfil, ${stress} MPa. Cuanto más varía el esfuerzo de falla en falla, más fallas quedan cargadas. Esas rompen primero, y la calma aparece cuando se agotan.`,
  ),
  spread: phrase(
    (factor: string) => `Spread ${factor} × the mean`,
    (factor) => `Dispersión ${factor} × la media`,
  ),

  trendTitle: phrase('What the network could hear', 'Lo que la red podía oír'),
  trendCaption: phrase(
    'Just after a shock only large earthquakes are recorded, so the mean magnitude starts high and falls. Hainzl’s completeness, shifted to the mean, is an independent check.',
    'Justo tras un sismo solo se registran los grandes, así que la magnitud media empieza alta y baja. La completitud de Hainzl, desplazada a la media, es una comprobación independiente.',
  ),
  daysSinceShock: phrase('Days since the shock', 'Días desde el sismo'),
  meanMagnitude: phrase('Mean magnitude', 'Magnitud media'),
  detectionsTitle: phrase('Rate of detections', 'Tasa de detecciones'),
  detectionsAxis: phrase('Detections a day', 'Detecciones por día'),
  incrementTitle: phrase('Magnitudes about their trend', 'Magnitudes respecto a su tendencia'),
  incrementCaption: phrase(
    (beta: string) => `The Gumbel law with β = ${beta}, against the catalog.`,
    (beta) => `La ley de Gumbel con β = ${beta}, frente al catálogo.`,
  ),
  increment: phrase('Magnitude less the trend', 'Magnitud menos la tendencia'),
  earthquakes: phrase('Earthquakes', 'Sismos'),
  catalog: phrase('Catalog', 'Catálogo'),
  qTitle: phrase('Check of the detection model', 'Prueba del modelo de detección'),
  qCaption: phrase(
    'If the model is right, the detection chances q of the recorded earthquakes are spread evenly.',
    'Si el modelo es correcto, las probabilidades de detección q de los sismos registrados se reparten por igual.',
  ),
  density: phrase('Density', 'Densidad'),
};
