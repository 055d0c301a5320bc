import fs from 'node:fs';
import { ESLint } from 'eslint';
import { expect, test } from 'vitest';
import { groupBy } from '../src/maps.js';
import { loadStages } from '../src/migration/stages.js';
import { TRANSFORM_NAMES } from '../src/migration/transform-list.js';
import { REPOSITORY } from './support/project.js';

const sources = ['src', 'transforms'].flatMap((folder) =>
  fs
    .readdirSync(`${REPOSITORY}/${folder}`, { recursive: true, encoding: 'utf8' })
    .filter((name) => name.endsWith('.ts'))
    .map((name) => ({ name, text: fs.readFileSync(`${REPOSITORY}/${folder}/${name}`, 'utf8') })),
);
const eslint = new ESLint({ cwd: REPOSITORY });

test.each([
  ['src/analysis/a.ts', "import '../edits/change.js';", 1],
  ['src/analysis/rules/a.ts', "export * from '../../../transforms/add-throws/transform.js';", 1],
  ['src/files/a.ts', "void import('../config/load.js');", 1],
  ['src/store/a.ts', "import '../index.js';", 1],
  ['src/maps.ts', "import './files/paths.js';", 1],
  ['transforms/add-throws/a.ts', "import '../wrap-awaits/transform.js';", 1],
  ['transforms/add-throws/a.ts', "import '../../src/migration/stages.js';", 1],
  ['transforms/add-throws/a.ts', "import '../../src/analysis/index.js';", 0],
  ['transforms/add-throws/a.ts', "import '../../src/analysis/analysis.js';", 1],
  ['src/analysis/a.ts', "import type { AuditEntry } from '../audit/entry.js';", 1],
  ['src/analysis/lookup/a.ts', "import type { Flow } from '../solver/flow.js';", 1],
  ['src/analysis/rules/a.ts', "import type { Flow } from '../solver/flow.js';", 0],
  ['src/packages/machine/a.ts', "type A = import('../language/frame.js').CallFrame;", 1],
  ['src/cli/a.ts', "import '../unlisted/a.js';", 1],
  ['src/cli/commands/a.ts', "import '../../files/paths.js';", 0],
])('in %s, the layers find `%s` wrong %i times', async (filePath, code, faults) => {
  const [result] = await eslint.lintText(code, { filePath });
  expect(result.messages.filter(({ ruleId }) => ruleId === 'layers/one-way')).toHaveLength(faults);
});

test.each(TRANSFORM_NAMES)('%s has its passes, entry file, fixtures and page', async (name) => {
  const passes = (await loadStages([name])).flatMap(({ transforms }) => transforms);
  expect(new Set(passes.map((pass) => pass.name))).toEqual(new Set([name]));
  const parts = [`transforms/${name}.ts`, `__testfixtures__/${name}`, `docs/transforms/${name}.md`];
  expect(parts.filter((part) => !fs.existsSync(`${REPOSITORY}/${part}`))).toEqual([]);
});

test('every dependency is imported', () => {
  const { dependencies } = JSON.parse(fs.readFileSync(`${REPOSITORY}/package.json`, 'utf8'));
  const isImported = (name: string) =>
    sources.some(({ text }) => new RegExp(`(?:from |import\\()'${name}['/]`).test(text));
  expect(Object.keys(dependencies).filter((name) => !isImported(name))).toEqual([]);
});

test('no exported type shares its name with another type', () => {
  const types = sources.flatMap(({ name: file, text }) =>
    [...text.matchAll(/^(export )?(?:interface|class|type) (\w+)/gm)].map(([, exported, name]) => ({
      file,
      name,
      exported,
    })),
  );
  const clashes = [...groupBy(types, ({ name }) => name).values()].filter(
    (group) => group.length > 1 && group.some(({ exported }) => exported),
  );
  expect(clashes).toEqual([]);
});
