import '../src/stock-runner/stop-babel.js';
import { forStockRunner } from '../src/stock-runner/entry.js';
import { passes } from './return-await/transform.js';

export * from './return-await/transform.js';
export default forStockRunner(...passes);
