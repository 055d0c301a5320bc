// As an editor would: lints each file, then again after each edit. Writes the seconds and heap sizes to stdout.
import fs from 'node:fs';
import { ESLint } from 'eslint';
import typescript from 'typescript-eslint';
import plugin from '../../dist/src/eslint/plugin.js';
import { newFunction } from './working-copy.mjs';

/** The line that opens the body of a top-level function, or of a method. */
const BODY_START =
  /^(?:export (?:async )?function |export const \w+ = | {2}(?!if|for|while|switch)\w[\w ]*\().*\).* \{\n/m;

const EDITS = {
  added: (text, round) => text + newFunction(round).replace(/^\/\*\*.*/m, ''),
  inside: (text, round) => text.replace(BODY_START, `$&if (Date.now() < ${round}) throw new EvalError();\n`),
};

const [rounds, ...files] = process.argv.slice(2);
const overrideConfig = [
  { ...typescript.configs.base, files: ['**/*.{js,jsx,ts,tsx}'] },
  plugin.configs.recommended,
];
const eslint = new ESLint({ overrideConfigFile: true, overrideConfig });
const seconds = { added: [], inside: [] };
const heaps = [];

for (const filePath of files) {
  const saved = fs.readFileSync(filePath, 'utf8');
  let text = saved;
  await eslint.lintText(text, { filePath });
  for (const [kind, edit] of Object.entries(EDITS).filter(([, each]) => each(saved, 0) !== saved)) {
    const times = [];
    for (let round = 0; round < Number(rounds); round++) {
      text = edit(text, round);
      const start = performance.now();
      const [{ messages }] = await eslint.lintText(text, { filePath });
      times.push((performance.now() - start) / 1000);
      if (!messages.some(({ message }) => message.includes(`addedFunction${round}`)))
        throw new Error(`The edit to ${filePath} was not seen.`);
    }
    seconds[kind].push(times);
  }
  globalThis.gc();
  heaps.push(process.memoryUsage().heapUsed / 2 ** 20);
}
console.log(JSON.stringify({ seconds, heaps }));
