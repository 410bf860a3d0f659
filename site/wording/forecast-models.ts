import { phrase } from './phrase.ts';

/** A note’s values, formatted already. */
type Values = Record<string, string>;

/** By model id. The Coulomb models are named by their id in capitals, and share the entry `crs`. */
export const modelNameWording = {
  'reasenberg-jones': phrase('Reasenberg–Jones', 'Reasenberg–Jones'),
  etas: phrase('ETAS', 'ETAS'),
  'etas-fault': phrase('Fault ETAS', 'ETAS de falla'),
  ensemble: phrase('Ensemble', 'Combinado'),
};

export const modelAboutWording = {
  'reasenberg-jones': phrase(
    'The aftershock law that the USGS uses, tuned to this sequence as aftershocks come in, plus the region’s long-term rate. It spreads aftershocks evenly over a circle.',
    'La ley de réplicas que usa el USGS, ajustada a esta secuencia conforme llegan las réplicas, más la tasa de largo plazo de la región. Reparte las réplicas por igual en un círculo.',
  ),
  etas: phrase(
    'Every earthquake triggers others around it, and those trigger more. After a large earthquake it tends to expect too many.',
    'Cada sismo desencadena otros a su alrededor, y estos desencadenan más. Tras un sismo grande suele esperar demasiados.',
  ),
  'etas-fault': phrase(
    'Like ETAS, but a large earthquake triggers others along its fault, and the model learns from the sequence as it goes.',
    'Como ETAS, pero un sismo grande desencadena otros a lo largo de su falla, y el modelo aprende de la secuencia sobre la marcha.',
  ),
  ensemble: phrase(
    'A mixture of other models, weighted by how well each did in windows that have closed.',
    'Una mezcla de otros modelos, ponderados según su acierto en las ventanas ya cerradas.',
  ),
  crs: phrase(
    'A physical model: earthquakes change the stress on nearby faults, and the faults respond by rate-and-state friction.',
    'Un modelo físico: los sismos cambian el esfuerzo en las fallas cercanas, y estas responden según la fricción de tasa y estado.',
  ),
};

/** By the code of an input that a model lacks. */
export const missingInputWording = {
  'crs-fine-grid': phrase('cells of 20 km or less', 'celdas de 20 km o menos'),
  'crs-past-earthquakes': phrase('a catalog of earlier years', 'un catálogo de años anteriores'),
  'crs-faults': phrase(
    'a slip model, mapped faults, regional stress or focal mechanisms',
    'un modelo de deslizamiento, fallas cartografiadas, esfuerzo regional o mecanismos focales',
  ),
  'crs-mechanisms': phrase('focal mechanisms', 'mecanismos focales'),
  earthquakes: phrase('enough earthquakes', 'suficientes sismos'),
};

/** By a parameter’s name. One that is not listed is its own symbol. */
export const parameterWording = {
  aSigmaMpa: phrase('Aσ (MPa)', 'Aσ (MPa)'),
  taYears: phrase('Aftershock duration (years)', 'Duración de las réplicas (años)'),
  stressingRateMpaPerYear: phrase('Stressing rate (MPa a year)', 'Tasa de carga (MPa por año)'),
  friction: phrase('Effective friction', 'Fricción efectiva'),
  sourceDoubtKm: phrase(
    'Doubt about the sources’ place (km)',
    'Incertidumbre en la ubicación de las fuentes (km)',
  ),
  receiverDoubtDegrees: phrase(
    'Doubt about the receiver planes (degrees)',
    'Incertidumbre en los planos receptores (grados)',
  ),
  stressSources: phrase('Sources of stress', 'Fuentes de esfuerzo'),
  aftershocks: phrase('Aftershocks learnt from', 'Réplicas usadas en el ajuste'),
  backgroundPerDay: phrase('Long-term rate, a day', 'Tasa de largo plazo, por día'),
  backgroundB: phrase('Long-term b', 'b de largo plazo'),
  c: phrase('c (days)', 'c (días)'),
  mu: phrase('μ (a day)', 'μ (por día)'),
  alpha: phrase('α', 'α'),
  gamma: phrase('γ', 'γ'),
  maxMagnitude: phrase('Largest magnitude', 'Magnitud máxima'),
  branchingRatio: phrase('Branching ratio', 'Razón de ramificación'),
  learningEvents: phrase('Earthquakes learnt from', 'Sismos usados en el ajuste'),
  productivity: phrase('Productivity of small events', 'Productividad de los sismos pequeños'),
  shockProductivity: phrase('Productivity of the leading shock', 'Productividad del sismo dominante'),
  largeB: phrase('b of the larger events', 'b de los sismos mayores'),
  networkBlindMinutes: phrase('Network’s blind time (minutes)', 'Tiempo ciego de la red (minutos)'),
  recentEvents: phrase('Recent earthquakes learnt from', 'Sismos recientes usados en el ajuste'),
  'etas-fault-count-weight': phrase('Fault ETAS, weight in the count', 'ETAS de falla, peso en el conteo'),
  'etas-fault-map-weight': phrase('Fault ETAS, weight in the map', 'ETAS de falla, peso en el mapa'),
  'etas-count-weight': phrase('ETAS, weight in the count', 'ETAS, peso en el conteo'),
  'etas-map-weight': phrase('ETAS, weight in the map', 'ETAS, peso en el mapa'),
  'reasenberg-jones-count-weight': phrase(
    'Reasenberg–Jones, weight in the count',
    'Reasenberg–Jones, peso en el conteo',
  ),
  'reasenberg-jones-map-weight': phrase(
    'Reasenberg–Jones, weight in the map',
    'Reasenberg–Jones, peso en el mapa',
  ),
  'crs-count-weight': phrase('Coulomb model, weight in the count', 'Modelo de Coulomb, peso en el conteo'),
  'crs-map-weight': phrase('Coulomb model, weight in the map', 'Modelo de Coulomb, peso en el mapa'),
  converged: phrase('Converged (1 is yes)', 'Convergió (1 es sí)'),
};

/** By the code of a model’s note. */
export const modelNoteWording = {
  'crs-no-mechanism': phrase(
    (v: Values) =>
      `The M${v.magnitude} has no focal mechanism yet, so its stress is spread evenly in all directions.`,
    (v) =>
      `El M${v.magnitude} aún no tiene mecanismo focal, así que su esfuerzo se reparte por igual en todas direcciones.`,
  ),
  'crs-no-slip-model': phrase(
    (v: Values) => `The M${v.magnitude} has no slip model yet, so a smooth slip is assumed.`,
    (v) =>
      `El M${v.magnitude} aún no tiene modelo de deslizamiento, así que se supone un deslizamiento suave.`,
  ),
  'crs-rupture-assumed': phrase(
    (v: Values) =>
      `The M${v.magnitude} is taken as a rectangle around its hypocentre, on one of its two possible planes. The plane or the position may be wrong.`,
    (v) =>
      `El M${v.magnitude} se toma como un rectángulo en torno a su hipocentro, en uno de sus dos planos posibles. El plano o la posición pueden ser erróneos.`,
  ),
  'crs-slip-trimmed': phrase(
    (v: Values) =>
      `The M${v.magnitude}’s slip model is trimmed to ${v.percent}% of its moment. If the rupture was larger, the stress at its ends is misplaced.`,
    (v) =>
      `El modelo de deslizamiento del M${v.magnitude} se recorta al ${v.percent}% de su momento. Si la ruptura fue mayor, el esfuerzo en sus extremos queda mal situado.`,
  ),
  'crs-no-faults': phrase(
    () => 'The region has no mapped faults to resolve the stress on.',
    () => 'La región no tiene fallas cartografiadas en las que resolver el esfuerzo.',
  ),
  'crs-no-regional-stress': phrase(
    () =>
      'There is no regional stress grid and too few past mechanisms, so other faults are taken as parallel to the largest shock’s.',
    () =>
      'No hay malla de esfuerzo regional ni suficientes mecanismos pasados, así que las demás fallas se suponen paralelas a la del sismo mayor.',
  ),
  'crs-no-new-mechanisms': phrase(
    () => 'No recent earthquake has a focal mechanism to update the faults with.',
    () => 'Ningún sismo reciente tiene un mecanismo focal con el que actualizar las fallas.',
  ),
  'crs-not-fitted': phrase(
    () =>
      'Too few past shocks are on record to fit the friction law, so Californian values are used. They tend to expect too few.',
    () =>
      'Hay muy pocos sismos pasados para ajustar la ley de fricción, así que se usan valores de California. Suelen esperar muy pocos.',
  ),
  'crs-background-assumed': phrase(
    () =>
      'Past earthquakes could not be split into background and aftershocks, so three in ten are taken as background. The count is rough.',
    () =>
      'No se pudo separar los sismos pasados en fondo y réplicas, así que tres de cada diez se toman como fondo. El conteo es aproximado.',
  ),
  'crs-coarse-grid': phrase(
    (v: Values) => `Cells of ${v.cellKm} km are too coarse to resolve the stress near a rupture.`,
    (v) => `Las celdas de ${v.cellKm} km son muy gruesas para resolver el esfuerzo cerca de una ruptura.`,
  ),
  'crs-short-reach': phrase(
    (v: Values) =>
      `There are so many aftershocks that each one’s stress is followed to only ${v.percent}% of the usual distance.`,
    (v) =>
      `Hay tantas réplicas que el esfuerzo de cada una se sigue solo hasta el ${v.percent}% de la distancia habitual.`,
  ),
  'long-term-rate-only': phrase(
    () => 'No recent earthquake is large enough to have a sequence, so this is the region’s long-term rate.',
    () =>
      'Ningún sismo reciente es tan grande como para tener secuencia, así que esta es la tasa de largo plazo de la región.',
  ),
  'no-long-term-rate': phrase(
    () => 'The catalog is too short to give the region’s long-term rate, so only aftershocks are counted.',
    () =>
      'El catálogo es muy corto para dar la tasa de largo plazo de la región, así que solo se cuentan réplicas.',
  ),
  'no-aftershocks-yet': phrase(
    () => 'No aftershock large enough to learn from is in the catalog yet.',
    () => 'El catálogo aún no tiene réplicas de tamaño suficiente para aprender de ellas.',
  ),
  'catalog-lags': phrase(
    () => 'The catalog seems to be out of date, so its recent silence is not taken as a sign of calm.',
    () => 'El catálogo parece desactualizado, así que su silencio reciente no se toma como señal de calma.',
  ),
  'too-few-for-own-fit': phrase(
    () => 'There are too few aftershocks to fit this sequence alone, so similar sequences are drawn on too.',
    () =>
      'Hay muy pocas réplicas para ajustar solo esta secuencia, así que también se usan secuencias parecidas.',
  ),
  'etas-generic': phrase(
    (v: Values) =>
      `The catalog has ${v.events} earthquakes to learn from and a fit needs ${v.needed}, so generic parameters are used.`,
    (v) =>
      `El catálogo tiene ${v.events} sismos de los que aprender y un ajuste requiere ${v.needed}, así que se usan parámetros genéricos.`,
  ),
  'etas-not-converged': phrase(
    () => 'The fit did not converge, so its parameters are doubtful.',
    () => 'El ajuste no convergió, así que sus parámetros son dudosos.',
  ),
  'etas-supercritical': phrase(
    (v: Values) =>
      `In the fit, each earthquake triggers ${v.ratio} others on average, so simulated sequences can grow without end.`,
    (v) =>
      `Según el ajuste, cada sismo desencadena ${v.ratio} más en promedio, así que las secuencias simuladas pueden crecer sin fin.`,
  ),
  'cascade-bounded': phrase(
    (v: Values) => `${v.bounded} of ${v.simulations} simulations ran away and were stopped.`,
    (v) => `${v.bounded} de ${v.simulations} simulaciones se desbocaron y se detuvieron.`,
  ),
  'zone-slip-model': phrase(
    (v: Values) =>
      `${v.percent}% of the M${v.magnitude}’s aftershocks are spread on and around its slip model, and the rest around its aftershocks so far.`,
    (v) =>
      `El ${v.percent} % de las réplicas del M${v.magnitude} se reparte sobre su modelo de deslizamiento y sus alrededores, y el resto en torno a sus réplicas hasta ahora.`,
  ),
  'zone-outline': phrase(
    (v: Values) =>
      `${v.percent}% of the M${v.magnitude}’s aftershocks are spread on and around its mapped rupture, and the rest around its aftershocks so far.`,
    (v) =>
      `El ${v.percent} % de las réplicas del M${v.magnitude} se reparte sobre su ruptura cartografiada y sus alrededores, y el resto en torno a sus réplicas hasta ahora.`,
  ),
  'zone-nodal-planes': phrase(
    (v: Values) =>
      `${v.percent}% of the M${v.magnitude}’s aftershocks are spread along its two possible fault planes, and the rest around its aftershocks so far.`,
    (v) =>
      `El ${v.percent} % de las réplicas del M${v.magnitude} se reparte a lo largo de sus dos posibles planos de falla, y el resto en torno a sus réplicas hasta ahora.`,
  ),
  'zone-circle': phrase(
    (v: Values) =>
      `${v.percent}% of the M${v.magnitude}’s aftershocks are spread over the ground that it probably broke, judged from past earthquakes and its first aftershocks, and the rest around its aftershocks so far.`,
    (v) =>
      `El ${v.percent} % de las réplicas del M${v.magnitude} se reparte sobre la zona que probablemente se rompió, según los sismos anteriores y sus primeras réplicas, y el resto en torno a sus réplicas hasta ahora.`,
  ),
  'events-missed': phrase(
    (v: Values) =>
      `The network is expected to miss about ${v.percent}% of the earthquakes. This forecast counts those that it will record.`,
    (v) =>
      `Se espera que la red pierda cerca del ${v.percent} % de los sismos. Este pronóstico cuenta los que registrará.`,
  ),
  'horizon-bounded': phrase(
    (v: Values) =>
      `Simulated sequences would run away within ${v.days} days, so they were held back. From there on, the figures are lower bounds.`,
    (v) =>
      `Las secuencias simuladas se desbocarían en ${v.days} días, así que se frenaron. A partir de ahí, las cifras son mínimos.`,
  ),
  'stand-in': phrase(
    () =>
      'The main model failed, and Reasenberg-Jones stands in. It knows no swarms, so the figures are lower bounds.',
    () =>
      'El modelo principal falló y lo sustituye Reasenberg-Jones. No reconoce enjambres, así que las cifras son mínimos.',
  ),
  'ensemble-prior-weights': phrase(
    () => 'No window has been scored yet, so the models have their starting weights.',
    () => 'Aún no se ha evaluado ninguna ventana, así que los modelos tienen sus pesos iniciales.',
  ),
  'etas-catalogs-kept': phrase(
    (v: Values) =>
      `The counts use all ${v.simulations} simulations; the events of the first ${v.kept} were kept.`,
    (v) =>
      `Los conteos usan las ${v.simulations} simulaciones; se guardaron los sismos de las primeras ${v.kept}.`,
  ),
};
