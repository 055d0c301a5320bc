import '../src/stock-runner/stop-babel.js';
import { forStockRunner } from '../src/stock-runner/entry.js';
import { passes } from './wrap-awaits/transform.js';

export * from './wrap-awaits/transform.js';
export default forStockRunner(...passes);
