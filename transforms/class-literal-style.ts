import '../src/stock-runner/stop-babel.js';
import { forStockRunner } from '../src/stock-runner/entry.js';
import { passes } from './class-literal-style/transform.js';

export * from './class-literal-style/transform.js';
export default forStockRunner(...passes);
