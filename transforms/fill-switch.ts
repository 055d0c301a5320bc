import '../src/stock-runner/stop-babel.js';
import { forStockRunner } from '../src/stock-runner/entry.js';
import { passes } from './fill-switch/transform.js';

export * from './fill-switch/transform.js';
export default forStockRunner(...passes);
