import path from 'node:path';
import type { Options } from '../config/options.js';
import type { SourceText } from '../edits/transform.js';
import { Compilation } from '../project/compilation.js';
import { OPTIONS_WITHOUT_TSCONFIG } from '../project/compiler-options.js';
import { diskSources } from '../project/disk-sources.js';
import { factContext, type GuardedContext } from './fact-context.js';

/** For a text that is in no package, as in a test. It is compiled with what it imports. */
export function looseFileContext({ path: file, text }: SourceText, options: Options): GuardedContext {
  const input = {
    root: path.dirname(file),
    rootNames: [],
    options: OPTIONS_WITHOUT_TSCONFIG,
    files: diskSources(),
  };
  return factContext(new Compilation(input).withTexts(new Map([[file, text]])), options);
}
