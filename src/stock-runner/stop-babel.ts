// Every transform imports this first. Unless told `--no-babel`, the stock runner passes all that a transform loads
// through Babel, which fails on the TypeScript compiler. The runner then does nothing, and exits with 0.
import { createRequire } from 'node:module';

const loaded = Object.values(createRequire(__filename).cache);
const find = (pattern: RegExp): NodeJS.Module | undefined =>
  loaded.find((each) => pattern.test(each?.filename?.replaceAll('\\', '/') ?? ''));

if (find(/\/jscodeshift\/src\/Worker\.js$/)) find(/\/@babel\/register\/lib\/index\.c?js$/)?.exports.revert();
