import { expect, test } from 'vitest';
import { verdicts } from '../../support/inference.js';

/** The files of an installed package called `kit`. */
export function kit(files, manifest = {}, name = 'kit') {
  const all = { 'package.json': JSON.stringify({ name, version: '1.0.0', ...manifest }), ...files };
  return Object.fromEntries(
    Object.entries(all).map(([file, text]) => [`node_modules/${name}/${file}`, text]),
  );
}

export const verdictWith = (files, code, options = {}) => verdicts(code, { files, options }).f;

/** One test for each row: a title, the package's `index.js`, what `f(text: string)` returns, and the verdict on `f`. */
export function reads(rows) {
  test.each(rows)('%s', (_, code, use, expected) => {
    const caller = `import * as kit from 'kit'; export const f = (text: string) => ${use};`;
    expect(verdictWith(kit({ 'index.js': code }), caller)).toBe(expected);
  });
}
