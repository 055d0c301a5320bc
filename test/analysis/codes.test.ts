import { describe, expect, test } from 'vitest';
import { analysed, infers } from '../support/inference.js';

/** `work` is tried, and an error with this code is handled. */
const handling = (code: string, work: string, declarations = '') =>
  `${declarations} function f(text: string) { try { ${work} } catch (error: any) { if (error.code !== ${code}) throw error; } }`;

const CODED =
  'class Coded extends Error { constructor(message: string, readonly code = "PLAIN") { super(message); } }';
const FACTORY =
  'function failure(code: string) { const error: any = new Jam(); error.code = code; return error; }';

// prettier-ignore
describe('a test of the code', () => infers([
  ["removes a builtin's only code", handling("'ERR_INVALID_URL'", 'new URL(text);'), 'never'],
  ['leaves its other codes', handling("'ENOENT'", 'fs.readFileSync(text);', "import fs from 'fs';"), 'Error'],
  ['leaves an error without one', handling("'ERR_INVALID_URL'", 'JSON.parse(text);'), 'SyntaxError'],
  ['keeps only the code that is rethrown', "function f(text: string) { try { new URL(text); } catch (error: any) { if (error.code === 'ENOENT') throw error; } }", 'never'],
  ['in a switch', "function f(text: string) { try { new URL(text); } catch (error: any) { switch (error.code) { case 'ERR_INVALID_URL': return; default: throw error; } } }", 'never'],
  ["is of a DOMException's name", "function f(text: string) { try { atob(text); } catch (error: any) { if (error.name !== 'InvalidCharacterError') throw error; } }", 'never'],
  ['and not of its number', handling("'InvalidCharacterError'", 'atob(text);'), 'DOMException'],
  ['sees Object.assign', handling("'FULL'", "throw Object.assign(new Jam(), { code: 'FULL' });"), 'never'],
  ['unless a spread may replace it', handling("'FULL'", "throw Object.assign(new Jam(), { code: 'FULL', ...(text as any) });"), 'Jam'],
  ['sees an assignment', handling("'FULL'", "const made: any = new Jam(); made.code = 'FULL'; throw made;"), 'never'],
  ['unless it may not run', handling("'FULL'", "const made: any = new Jam(); if (text) made.code = 'FULL'; throw made;"), 'Jam'],
  ['sees a code being replaced', handling("'ERR_INVALID_URL'", "try { new URL(text); } catch (inner: any) { inner.code = text; throw inner; }"), 'TypeError'],
  ['also by a helper', handling("'ERR_INVALID_URL'", "try { new URL(text); } catch (inner) { mark(inner); throw inner; }", "function mark(error: any) { error.code = 'BAD'; }"), 'TypeError'],
  ["sees a constructor's argument", handling("'FULL'", "throw new Coded('', 'FULL');", CODED), 'never'],
  ['tells two apart', handling("'FULL'", "if (text) throw new Coded('', 'FULL'); throw new Coded('');", CODED), 'Coded'],
  ['through super', handling("'FULL'", 'throw new Full();', `${CODED} class Full extends Coded { constructor() { super('', 'FULL'); } }`), 'never'],
  ['from an enum', handling('Code.Full', "throw new Coded('', Code.Full);", `${CODED} enum Code { Full = 'FULL' }`), 'never'],
  ['through a factory', handling("'FULL'", "throw failure('FULL');", FACTORY), 'never'],
  ['but not an unknown argument', handling("'FULL'", 'throw failure(text);', FACTORY), 'Jam'],
  ['sees what a callback is told', "import net from 'net'; function f() { return new Promise((_, reject) => net.createServer().close(reject)).catch((error) => { if (error.code !== 'ERR_SERVER_NOT_RUNNING') throw error; }); }", 'never'],
], { compilerOptions: { types: ['node'] } }));

test('explain shows each code where it arises', () => {
  const { analysis, source } = analysed(`import fs from 'fs'; ${CODED}
    function f(name: string) {
      if (!name) throw new Coded('', 'EMPTY');
      if (name.length > 9) throw new Coded('', 'LONG');
      fs.mkdirSync(name);
    }`);
  const chains = analysis.explain(analysis.functionsIn(source).at(-1)!);
  expect(chains.map(({ steps }) => `${steps.at(-1)!.line} ${steps.at(-1)!.text}`).sort()).toEqual([
    '3 throws Coded (EMPTY)',
    '4 throws Coded (LONG)',
    '5 calls `fs.mkdirSync`, which can throw Error (EEXIST, ENOENT, …)',
  ]);
});
