import { phrase } from './phrase.ts';

export const nowcastFigureWording = {
  stateTitle: phrase('How quiet the region has been', 'Qué tan tranquila ha estado la región'),
  stateCaption: phrase(
    'The curve climbs as small earthquakes grow scarce, and drops when they surge. Upright lines mark large earthquakes. If the method works, they come when the curve is high.',
    'La curva sube cuando escasean los sismos pequeños y cae cuando abundan. Las líneas verticales marcan sismos grandes. Si el método funciona, ocurren con la curva alta.',
  ),
  stateAxis: phrase('State (quieter upward)', 'Estado (más calma hacia arriba)'),
  stateDescription: phrase(
    (state: string) => `The state through time. It is now ${state}.`,
    (state) => `El estado a lo largo del tiempo. Ahora es ${state}.`,
  ),
  largeEarthquake: phrase('Large earthquake', 'Sismo grande'),
  now: phrase('Now', 'Ahora'),
  date: phrase('Date', 'Fecha'),
  magnitude: phrase('Magnitude', 'Magnitud'),
  countTitle: phrase('Small earthquakes', 'Sismos pequeños'),
  countCaption: phrase(
    'The count in each four-week bin, its floor, and the average that makes the state.',
    'El conteo de cada intervalo de cuatro semanas, su piso y el promedio que da el estado.',
  ),
  countAxis: phrase('1 + earthquakes a bin', '1 + sismos por intervalo'),
  count: phrase('Count', 'Conteo'),
  average: phrase('Average', 'Promedio'),
  floor: phrase('Floor', 'Piso'),

  precisionTitle: phrase('The chance at each state', 'La probabilidad en cada estado'),
  precisionCaption: phrase(
    'How often a large earthquake followed a state this low or lower (the precision). Where the band holds the usual chance, the state tells nothing certain.',
    'Con qué frecuencia siguió un sismo grande a un estado igual o menor (la precisión). Donde la banda contiene la probabilidad habitual, el estado no dice nada seguro.',
  ),
  state: phrase('State (quieter to the left)', 'Estado (más calma a la izquierda)'),
  chance: phrase('Chance', 'Probabilidad'),
  interval: phrase('95% interval', 'Intervalo del 95%'),
  usual: phrase('Usual chance', 'Probabilidad habitual'),

  rocTitle: phrase('Skill in sample', 'Acierto en la muestra'),
  rocCaption: phrase(
    (skill: string, bootstrap: string, shifts: string) =>
      `The area under this ROC curve is ${skill}. The paper’s bootstrap treats bins as independent and gives p = ${bootstrap}. Circular shifts keep their memory and give p = ${shifts}, which is the fairer test.`,
    (skill, bootstrap, shifts) =>
      `El área bajo esta curva ROC es ${skill}. El remuestreo del artículo trata los intervalos como independientes y da p = ${bootstrap}. Los desplazamientos circulares conservan su memoria y dan p = ${shifts}, que es la prueba más justa.`,
  ),
  falseAlarms: phrase('False-alarm rate', 'Tasa de falsas alarmas'),
  hits: phrase('Hit rate', 'Tasa de aciertos'),
  nowcast: phrase('Nowcast', 'Método'),
  bootstrap: phrase('Bootstrap ±1σ', 'Remuestreo ±1σ'),
  shifts: phrase('90% of shifts', '90% de los desplazamientos'),
  noSkill: phrase('No skill', 'Sin acierto'),

  walkTitle: phrase('Skill out of sample', 'Acierto fuera de la muestra'),
  walkCaption: phrase(
    (skill: string, episodes: string) =>
      `Each 1 January’s chance, from earlier data alone. The Brier skill against the usual chance is ${skill}; above 0 is better. Separate large earthquakes in these years: ${episodes}.`,
    (skill, episodes) =>
      `La probabilidad de cada 1 de enero, solo con datos anteriores. El acierto de Brier frente a la habitual es ${skill}; más de 0 es mejor. Sismos grandes separados en estos años: ${episodes}.`,
  ),
  followed: phrase('A large earthquake followed', 'Siguió un sismo grande'),
  yes: phrase('yes', 'sí'),
  no: phrase('no', 'no'),

  searchTitle: phrase('Other averages and floors', 'Otros promedios y pisos'),
  searchCaption: phrase(
    (bins: string, factor: string, skill: string) =>
      `The skill in sample for each choice. The best is N = ${bins} with a floor of ${factor} × the mean (${skill}). It is not adopted: the best of many tries flatters itself.`,
    (bins, factor, skill) =>
      `El acierto en la muestra para cada elección. La mejor es N = ${bins} con un piso de ${factor} × la media (${skill}). No se adopta: el mejor de muchos intentos se sobrestima.`,
  ),
  floorAxis: phrase('Floor ÷ mean count', 'Piso ÷ conteo medio'),
  binsAxis: phrase('N (bins)', 'N (intervalos)'),
  skill: phrase('Skill', 'Acierto'),

  cycleTitle: phrase('Since the last large earthquake', 'Desde el último sismo grande'),
  cycleCaption: phrase(
    (count: string, date: string, share: string, cycles: string) =>
      `${count} small earthquakes have followed the last large one, on ${date}. Of ${cycles} past cycles, ${share} had ended by that count. This natural-time score is a rank, not a chance.`,
    (count, date, share, cycles) =>
      `${count} sismos pequeños han seguido al último grande, del ${date}. De ${cycles} ciclos pasados, el ${share} había terminado con ese conteo. Este puntaje de tiempo natural es un rango, no una probabilidad.`,
  ),
  cycleAxis: phrase('Small earthquakes in a cycle', 'Sismos pequeños en un ciclo'),
  cyclesEnded: phrase('Cycles ended', 'Ciclos terminados'),

  cellSize: phrase('Cell size', 'Tamaño de celda'),
  mapTitle: phrase('Where earthquakes have been', 'Dónde han ocurrido los sismos'),
  mapCaption: phrase(
    'Each cell’s share of the region’s floored, averaged count. A blank cell has had none, which does not make it safe.',
    'La parte de cada celda en el conteo promediado de la región. Una celda vacía no ha tenido ninguno, lo que no la hace segura.',
  ),
  mapScale: phrase('Share of activity (%)', 'Parte de la actividad (%)'),
  mapSkillTitle: phrase('Skill of the map', 'Acierto del mapa'),
  mapSkillCaption: phrase(
    (maps: string, skill: string, baseline: string) =>
      `The mean ROC curve of ${maps} yearly maps, each from earlier data, against the cells that then had a small earthquake. Its area is ${skill}; a plain map of all earlier earthquakes scores ${baseline}. It does not test large earthquakes.`,
    (maps, skill, baseline) =>
      `La curva ROC media de ${maps} mapas anuales, cada uno con datos anteriores, frente a las celdas que luego tuvieron un sismo pequeño. Su área es ${skill}; un simple mapa de todos los sismos anteriores logra ${baseline}. No evalúa los sismos grandes.`,
  ),
  withFloor: phrase('With the floor', 'Con piso'),
  noFloor: phrase('No floor', 'Sin piso'),
  longTerm: phrase('All earlier earthquakes', 'Todos los sismos anteriores'),
};
