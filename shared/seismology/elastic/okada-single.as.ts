// The same kernel in single precision, on twice as many points at a time.
export { addStress, heapStart, setDip } from './okada-simd.as';
