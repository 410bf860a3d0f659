/** A seismogram that dies away, in a 32-unit square. */
export const TRACE = 'M2 16h4l3-12 4 24 3-18 3 11 2.5-7 2 2H30';

export const ICON = `data:image/svg+xml,${encodeURIComponent(
  `<svg xmlns="http://www.w3.org/2000/svg" viewBox="0 0 32 32"><path d="${TRACE}" fill="none" stroke="#2f78b7" stroke-width="3" stroke-linejoin="round"/></svg>`,
)}`;
