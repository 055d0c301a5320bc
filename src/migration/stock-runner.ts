import path from 'node:path';
import type { API, FileInfo } from 'jscodeshift';
import { applyChanges } from '../edits/apply.js';
import { applyOptOuts } from '../edits/opt-outs.js';
import type { Transform } from '../edits/transform.js';
import { realPath } from '../project/disk.js';
import { absolute } from '../project/paths.js';
import { writeAtomically } from './atomic-file.js';
import { Session } from './stock/session.js';
import { readSettings, type RunnerOptions } from './stock/settings.js';

export type StockTransform = (file: FileInfo, api: Partial<API>, options?: RunnerOptions) => string;

/** Lets the stock `jscodeshift -t` run these transforms, one after the other on each file. */
export function forStockRunner(...transforms: Transform[]): StockTransform {
  let session: Session | undefined;
  return (file, api, given = {}) => {
    session ??= new Session(readSettings(given, process.cwd()), process.cwd());
    const real = realPath(absolute(file.path));
    const open = session.open(real, path.dirname(real));
    if (typeof open === 'string') {
      api.report?.(`Skipped: ${open}.`);
      return file.source;
    }
    let { context } = open;
    let { text } = open.target;
    for (const transform of transforms) {
      const facts = transform.collectFacts(context.snapshot.program.getSourceFile(real)!, context);
      if (facts === undefined) continue;
      const source = { path: real, text };
      const { changes } = applyOptOuts(source, transform.propose(source, facts, context.options));
      const accepted = changes.filter(({ safe }) => safe || session?.settings.unsafe);
      text = applyChanges(text, accepted);
      context = session.contextOf(context.snapshot.withTexts(new Map([[real, text]])));
      if (session.settings.dry) continue;
      for (const created of accepted.flatMap(({ newFiles = [] }) => newFiles))
        writeAtomically(created.path, created.text);
    }
    return (file.source.startsWith('\ufeff') ? '\ufeff' : '') + text;
  };
}
