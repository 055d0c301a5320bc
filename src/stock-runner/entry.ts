import type { API, FileInfo } from 'jscodeshift';
import { escapeInvisible } from '../edits/escape.js';
import type { Transform } from '../edits/transform.js';
import { Workspace } from '../migration/workspace.js';
import { openFile } from './open-file.js';
import { rewrite } from './rewrite.js';
import { requestOf, type RunnerOptions } from './settings.js';

export type StockTransform = (file: FileInfo, api?: Partial<API>, options?: RunnerOptions) => string;

const BOM = '\ufeff';

/** Lets the stock `jscodeshift -t` run these transforms, one after the other on each file. */
export function forStockRunner(...transforms: Transform[]): StockTransform {
  let latest: { key: string; workspace: Workspace } | undefined;
  return ({ path, source }, api = {}, options = {}) => {
    const cwd = process.cwd();
    const key = JSON.stringify([cwd, options]);
    if (latest?.key !== key) latest = { key, workspace: new Workspace(requestOf(options, cwd)) };

    const report = (message: string): void => api.report?.(escapeInvisible(message));
    const bom = source.startsWith(BOM) ? BOM : '';
    const file = openFile(latest.workspace, path, source.slice(bom.length));
    if (typeof file !== 'string') return bom + rewrite(file, transforms, options, report);
    report(`Skipped: ${file}.`);
    return source;
  };
}
