/** A triangle, a diamond, a disc and a dash, in a 24-unit square. */
export const LIGHT_SHAPES = {
  red: 'M12 2 23 21H1z',
  yellow: 'M12 1 23 12 12 23 1 12z',
  green: 'M3 12a9 9 0 1 0 18 0 9 9 0 1 0-18 0',
  none: 'M3 10h18v4H3z',
};

export type LightColour = keyof typeof LIGHT_SHAPES;
