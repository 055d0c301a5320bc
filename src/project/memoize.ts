export { memoize } from '../maps.js';
