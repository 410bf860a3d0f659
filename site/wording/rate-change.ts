import { phrase } from './phrase.ts';

export const rateChangeWording = {
  title: phrase('Rate changes', 'Cambios de tasa'),
  leadUp: phrase(
    (second: string, date: string, first: string, factor: string) =>
      `After the ${second} of ${date}, earthquakes were typically ${factor} times as frequent as the earlier ${first} alone would have made them.`,
    (second, date, first, factor) =>
      `Tras el ${second} del ${date}, los sismos fueron por lo general ${factor} veces más frecuentes de lo que habría causado por sí solo el ${first} anterior.`,
  ),
  leadDown: phrase(
    (second: string, date: string, first: string, factor: string) =>
      `After the ${second} of ${date}, earthquakes were typically ${factor} times rarer than the earlier ${first} alone would have made them.`,
    (second, date, first, factor) =>
      `Tras el ${second} del ${date}, los sismos fueron por lo general ${factor} veces más escasos de lo que habría causado por sí solo el ${first} anterior.`,
  ),
  leadLevel: phrase(
    (second: string, date: string, first: string) =>
      `The ${second} of ${date} made no clear difference to the overall rate of earthquakes that followed the earlier ${first}.`,
    (second, date, first) =>
      `El ${second} del ${date} no cambió claramente la tasa general de sismos que siguió al ${first} anterior.`,
  ),
  leadShares: phrase(
    (first: string, quiet: string, triggered: string) =>
      `Where the ${first} had aftershocks, the rate at least halved in ${quiet} of places and at least doubled in ${triggered}.`,
    (first, quiet, triggered) =>
      `Donde el ${first} tuvo réplicas, la tasa cayó a la mitad o menos en el ${quiet} de los lugares y al menos se duplicó en el ${triggered}.`,
  ),
  leadWaiting: phrase(
    'There is not yet enough to show where a second large earthquake switched the aftershocks of the first on and off.',
    'Aún no hay datos suficientes para mostrar dónde un segundo sismo grande activó o apagó las réplicas del primero.',
  ),
  noPair: phrase(
    (size: string) => `No sequence here has two earthquakes of ${size} or more.`,
    (size) => `Ninguna secuencia de aquí tiene dos sismos de ${size} o más.`,
  ),
  tooEarly: phrase(
    (time: string) => `It is too soon after the second earthquake. Look again after ${time}.`,
    (time) => `Es demasiado pronto tras el segundo sismo. Vuelva a consultar después del ${time}.`,
  ),
  fewBetween: phrase(
    (needed: string, found: string) =>
      `The method needs ${needed} earthquakes between the two large ones, and the catalog has ${found}.`,
    (needed, found) =>
      `El método necesita ${needed} sismos entre los dos grandes, y el catálogo tiene ${found}.`,
  ),
  fewAfter: phrase(
    (needed: string, found: string) =>
      `The method needs ${needed} earthquakes after the second large one, and the catalog has ${found}.`,
    (needed, found) =>
      `El método necesita ${needed} sismos tras el segundo grande, y el catálogo tiene ${found}.`,
  ),

  whole: phrase('Whole sequence', 'Toda la secuencia'),
  quietShare: phrase('Switched off', 'Apagado'),
  quietNote: phrase('of places: half the rate or less', 'de los lugares: la mitad de la tasa o menos'),
  triggeredShare: phrase('Switched on', 'Activado'),
  triggeredNote: phrase('of places: twice the rate or more', 'de los lugares: el doble de la tasa o más'),
  period: phrase('Period compared', 'Período comparado'),
  periodNote: phrase(
    (second: string) => `after the ${second}`,
    (second) => `tras el ${second}`,
  ),
  rough: phrase('Rough estimate', 'Estimación aproximada'),
  notSaturated: phrase('Treat these figures as rough', 'Tome estas cifras como aproximadas'),
  notSaturatedWhy: phrase(
    'The method assumes a saturated, template-matched catalog, which records the largest earthquake of every few seconds. This one is not, so the correction for missed earthquakes is less sure.',
    'El método supone un catálogo saturado, hecho por correlación de plantillas, que registra el mayor sismo de cada pocos segundos. Este no lo es, así que la corrección por sismos no detectados es menos segura.',
  ),
  saturation: phrase(
    (spread: string, distance: string) =>
      `Its rate of detections varies ${spread}-fold (a saturated catalog: up to 3), and its magnitudes lie ${distance} from the model (up to 0.05).`,
    (spread, distance) =>
      `Su tasa de detecciones varía ${spread} veces (en uno saturado: hasta 3), y sus magnitudes distan ${distance} del modelo (hasta 0.05).`,
  ),
  saturated: phrase(
    'This catalog is saturated, as the method assumes.',
    'Este catálogo está saturado, como supone el método.',
  ),

  reading: phrase(
    [
      'A large earthquake loads some faults and relaxes others. It also hides small earthquakes for days, so plain counts cannot tell a quiet fault from a deaf network. These rates allow for the missed ones.',
      'This page looks back; it is not a forecast. A place that went quiet is not safe: shaking reaches it from the faults around it.',
    ],
    [
      'Un sismo grande carga unas fallas y relaja otras. También oculta los sismos pequeños durante días, así que un simple conteo no distingue una falla en calma de una red sorda. Estas tasas incluyen los no detectados.',
      'Esta página mira hacia atrás; no es un pronóstico. Un lugar en calma no es seguro: le llega la sacudida de las fallas vecinas.',
    ],
  ),
  method: phrase(
    [
      'The mean magnitude after each shock gives the share of earthquakes detected, through a Gumbel law. Corrected rates between the shocks are fitted with two Omori laws, one from the first shock and one from its largest aftershock, and carried past the second shock.',
      'The rate change ρ is the mean over time of log₁₀(corrected rate ÷ that model): −1 is a tenth and +1 is tenfold. Its uncertainty is one standard deviation, from simulated catalogs and the error of the detection model. The method takes the b-value to be constant.',
    ],
    [
      'La magnitud media tras cada sismo da la fracción de sismos detectados, mediante una ley de Gumbel. Las tasas corregidas entre ambos se ajustan con dos leyes de Omori, una del primer sismo y otra de su mayor réplica, y se prolongan más allá del segundo.',
      'El cambio de tasa ρ es la media en el tiempo de log₁₀(tasa corregida ÷ ese modelo): −1 es la décima parte y +1 es diez veces. Su incertidumbre es una desviación estándar, de catálogos simulados y del error del modelo de detección. El método supone un valor b constante.',
    ],
  ),
  first: phrase('First shock', 'Primer sismo'),
  largestAftershock: phrase('Its largest aftershock', 'Su mayor réplica'),
  second: phrase('Second shock', 'Segundo sismo'),
  neighbours: phrase('Earthquakes a location', 'Sismos por lugar'),
  gumbel: phrase('Gumbel fit', 'ajuste de Gumbel'),
  'b-positive': phrase('b-positive', 'b positivo'),
  setting: phrase('set by the region', 'fijado por la región'),
};
