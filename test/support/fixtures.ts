import fs from 'node:fs';
import path from 'node:path';
import { describe, expect, test } from 'vitest';
import { REPOSITORY } from './project.js';
import { migrate, type Setup, type Stages, type Texts } from './transform.js';

const ROLE = /\.(input|output)(?=\.\w+$)/;
const SETUP = /(?:^|\.)setup\.json$/;

/**
 * One test for each fixture in `__testfixtures__/FOLDER`. `NAME.input.ts` must become `NAME.output.ts` byte for
 * byte, with no new compiler error, and stay so on a second run. `NAME.setup.json` may hold a `Setup`.
 *
 * A subfolder is one project, with an optional `setup.json`. There, an output without an input is a file to be
 * created, and a file that is neither must not change.
 */
export function testFixtures(stages: Stages, folder = [stages].flat()[0]?.name ?? ''): void {
  const root = path.join(REPOSITORY, '__testfixtures__', folder);
  const entries = fs.readdirSync(root, { withFileTypes: true });
  const stemOf = (name: string) => name.replace(/\.(?:input|output|setup)\.\w+$/, '');

  describe('fixtures', () => {
    for (const name of new Set(entries.map((entry) => stemOf(entry.name)))) {
      test(name, () => {
        const isProject = entries.some((entry) => entry.name === name && entry.isDirectory());
        const files = isProject
          ? read(path.join(root, name), () => true)
          : read(root, (file) => stemOf(file) === name);
        checkFixture(stages, files);
      });
    }
  });
}

function checkFixture(stages: Stages, files: Texts): void {
  const input: Texts = {};
  const expected: Texts = {};
  let setup: Setup = {};
  for (const [file, text] of Object.entries(files)) {
    const role = ROLE.exec(file)?.[1];
    if (SETUP.test(file)) {
      setup = JSON.parse(text);
      continue;
    }
    if (role !== 'output') input[file.replace(ROLE, '')] = text;
    if (role !== 'input') expected[file.replace(ROLE, '')] = text;
  }
  expect(Object.keys(files), 'a fixture needs an input').toContainEqual(expect.stringContaining('.input.'));
  expect(migrate(stages, input, setup).files).toEqual(expected);
}

function read(folder: string, wanted: (file: string) => boolean): Texts {
  const files = fs
    .readdirSync(folder, { recursive: true, encoding: 'utf8' })
    .filter((file) => wanted(file) && fs.statSync(path.join(folder, file)).isFile());
  return Object.fromEntries(
    files.map((file) => [file.replaceAll(path.sep, '/'), fs.readFileSync(path.join(folder, file), 'utf8')]),
  );
}
