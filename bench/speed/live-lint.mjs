// As an editor would: lints each file, then again with unsaved text. Writes the seconds and heap sizes to stdout.
import fs from 'node:fs';
import { ESLint } from 'eslint';
import typescript from 'typescript-eslint';
import plugin from '../../dist/src/eslint/plugin.js';
import { newFunction } from './working-copy.mjs';

const [rounds, ...files] = process.argv.slice(2);
const overrideConfig = [
  { ...typescript.configs.base, files: ['**/*.{js,jsx,ts,tsx}'] },
  plugin.configs.recommended,
];
const eslint = new ESLint({ overrideConfigFile: true, overrideConfig });
const seconds = files.map(() => []);
const heaps = [];

for (let round = 0; round <= Number(rounds); round++) {
  for (const [index, filePath] of files.entries()) {
    const text = fs.readFileSync(filePath, 'utf8') + newFunction(round).replace(/^\/\*\*.*/m, '');
    const start = performance.now();
    const [{ messages }] = await eslint.lintText(text, { filePath });
    if (round > 0) seconds[index].push((performance.now() - start) / 1000);
    if (!messages.some(({ message }) => message.includes('addedFunction')))
      throw new Error(`The edit to ${filePath} was not seen.`);
  }
  globalThis.gc();
  heaps.push(process.memoryUsage().heapUsed / 2 ** 20);
}
console.log(JSON.stringify({ seconds, heaps }));
