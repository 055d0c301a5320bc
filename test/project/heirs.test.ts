import { expect, test } from 'vitest';
import { analyze, migrate } from '../../src/index.js';
import { scratchFolder, type Files } from '../support/project.js';
import { survey, tsconfig } from './survey.js';

const CORE = `export class Job {
  run(): void { return; }
}
export interface Store {
  get(): void;
}
export class MemoryStore implements Store {
  get(): void { return; }
}
export function start(job: Job): void {
  job.run();
}
export function read(store: Store): void {
  store.get();
}
`;
const FAIL = "{ throw new RangeError('full'); }";

function workspace(files: Files) {
  return scratchFolder({
    'package.json': { workspaces: ['*'] },
    'core/package.json': { name: 'core', main: 'index.ts' },
    'core/tsconfig.json': tsconfig(),
    'core/index.ts': CORE,
    'app/package.json': { name: 'app', dependencies: { core: '*' } },
    'app/tsconfig.json': tsconfig(),
    ...files,
  });
}

async function throwersIn(cwd: string) {
  const { functions } = await analyze({ cwd });
  return functions.filter(({ throws }) => throws.includes('RangeError')).map(({ name }) => name);
}

test.each([
  ['an override', `import { Job } from 'core'; export class A extends Job { run() ${FAIL} }`, 'start'],
  ['a renamed base', `import { Job as J } from 'core'; export class A extends J { run() ${FAIL} }`, 'start'],
  ['a qualified base', `import * as c from 'core'; export class A extends c.Job { run() ${FAIL} }`, 'start'],
  ['a class', `import { Store } from 'core'; export class A implements Store { get() ${FAIL} }`, 'read'],
  ['a literal', `import { Store } from 'core'; export const a: Store = { get() ${FAIL} };`, 'read'],
  ['a factory', `import { Store } from 'core'; export const a = (): Store => ({ get() ${FAIL} });`, 'read'],
  ['`satisfies`', `import { Store } from 'core'; export default { get() ${FAIL} } satisfies Store;`, 'read'],
])('a call covers %s in a dependent package', async (_name, source, caller) => {
  expect(await throwersIn(`${workspace({ 'app/a.ts': source })}/core`)).toContain(caller);
});

test('a base method gets no never when a subclass of a subclass elsewhere can fail', async () => {
  const folder = workspace({
    'app/middle.ts': "import { Job } from 'core'; export class Middle extends Job {}",
    'app/leaf.ts': `import { Middle } from './middle'; export class Leaf extends Middle { run() ${FAIL} }`,
  });
  const { changes } = await migrate({ cwd: `${folder}/core` });
  expect(changes.map(({ message }) => message).filter((text) => text.includes('cannot throw'))).toEqual([
    '`MemoryStore.get` cannot throw.',
    '`read` cannot throw.',
  ]);
});

test("another package's mere users and test doubles are not loaded", () => {
  const folder = workspace({
    'app/user.ts': "import { Job, start } from 'core'; export function go(job: Job): Job { return job; }",
    'app/own.ts': 'class Job {} export class Other extends Job {}',
    'app/job.test.ts': `import { Job } from 'core'; export class Fake extends Job { run() ${FAIL} }`,
  });
  const [{ snapshot }] = survey(`${folder}/core`).loaded;
  expect(snapshot.withSubtypes()).toBe(snapshot);
});
