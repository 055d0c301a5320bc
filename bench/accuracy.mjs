// Measures the inference on real projects. docs/accuracy.md explains each measure.
import fs from 'node:fs';
import { parseArgs } from 'node:util';
import { compareWithAuthors } from './accuracy/authors.mjs';
import { compareWithPackages } from './accuracy/packages.mjs';
import { compareWithPublished } from './accuracy/published.mjs';
import { compareWithRun } from './accuracy/runtime.mjs';
import { describeSummaries } from './accuracy/summaries.mjs';

const USAGE = `Usage, after npm run build:
  node bench/accuracy.mjs summaries FOLDER...
  node bench/accuracy.mjs packages tuned|fresh
  node bench/accuracy.mjs published [NAME...]
  node bench/accuracy.mjs authors FOLDER
  node bench/accuracy.mjs runtime FOLDER --test COMMAND [--log FILE]`;

const { positionals, values } = parseArgs({
  allowPositionals: true,
  options: { test: { type: 'string' }, log: { type: 'string' } },
});
const [measure, ...folders] = positionals;

function fail(message) {
  console.error(message);
  process.exit(2);
}

const takesFolders = measure !== 'published' && measure !== 'packages';
const missing = takesFolders && folders.find((folder) => !fs.existsSync(folder));
if (missing) fail(`There is no folder at ${missing}.`);

if (measure === 'summaries' && folders.length > 0) describeSummaries(folders);
else if (measure === 'packages' && /^(tuned|fresh)$/.test(folders)) await compareWithPackages(folders[0]);
else if (measure === 'published') compareWithPublished(folders);
else if (measure === 'authors' && folders.length === 1) compareWithAuthors(folders[0]);
else if (measure === 'runtime' && folders.length === 1 && values.test) compareWithRun(folders[0], values);
else fail(USAGE);
