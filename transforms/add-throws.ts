import '../src/stock-runner/stop-babel.js';
import { forStockRunner } from '../src/stock-runner/entry.js';
import { passes } from './add-throws/transform.js';

export * from './add-throws/transform.js';
export default forStockRunner(...passes);
