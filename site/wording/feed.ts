import { phrase } from './phrase.ts';

export const feedWording = {
  newIssue: phrase('a new issue.', 'nueva emisión.'),
  chance: phrase(
    (magnitude: number, chance: string) =>
      `the chance of magnitude ${magnitude} or more in 7 days is ${chance}.`,
    (magnitude, chance) => `la probabilidad de magnitud ${magnitude} o más en 7 días es ${chance}.`,
  ),
  weekFrom: phrase(
    (time: string) => `For the 7 days from ${time}.`,
    (time) => `Para los 7 días a partir del ${time}.`,
  ),
};
