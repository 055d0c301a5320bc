import { describe, expect, it } from 'vitest';
import { scriptOf } from '../../src/project/components.js';
import { loadDecisions } from '../../src/store/decisions.js';
import { runMigration } from '../../src/migration/migrate.js';
import { cli, cliJson } from '../support/cli.js';
import { contentsOf, packageOf, read } from '../support/migration.js';

const summaries = async (root: string) =>
  Object.fromEntries((await cliJson(root, 'analyze')).functions.map((each) => [each.name, each]));

const PANEL = `<template>
  <template v-if="a < b"><p @click="save">Größe</p></template>
  <script>ignored(</script>
</template>

<!-- <script>ignored(</script> -->
<script lang="ts">
export function check(n: number) {
  if (n < 0) throw new RangeError('Negative');
}
</script>

<script setup lang="ts" generic="T extends Array<string>">
async function save(load: () => Promise<number>) {
  const n = await load();
  check(n);
}
</script>

<style>p { color: red }</style>
`;
const markupOf = (text: string) =>
  text.replace(/(?<=^<script (?:setup )?lang.*>\r?$)[^]*?(?=^<\/script>)/gm, '');

describe('a component', () => {
  it.each([['\n'], ['\r\n']])('is migrated in its scripts alone, with %j', async (lineEnd) => {
    const text = PANEL.replaceAll('\n', lineEnd);
    const root = packageOf({
      'src/Panel.vue': text,
      'src/main.ts': "import { check } from './Panel.vue';\nexport const go = () => check(1);\n",
    });
    const before = contentsOf(root);
    expect(await summaries(root)).toMatchObject({
      save: { file: 'src/Panel.vue', line: 14 },
      go: { throws: ['RangeError'] },
    });

    const { changes, files } = await cliJson(root, '--write');
    expect(changes).toContainEqual(
      expect.objectContaining({
        transform: 'wrap-awaits',
        file: 'src/Panel.vue',
        line: 15,
        status: 'applied',
      }),
    );
    expect(files).toContain('src/Panel.vue');
    const after = read(root, 'src/Panel.vue');
    expect(after).toMatch(/@throws \{RangeError\}[^]*export function check[^]*awaitable\(load\(\)\)/);
    expect(markupOf(after)).toBe(markupOf(text));
    expect((await cli(root, '--check')).exitCode).toBe(0);
    await cli(root, 'undo');
    expect(contentsOf(root)).toEqual(before);
  });

  it('keeps what is added at either end inside its script', () => {
    const { text, whole } = scriptOf('/a.svelte', '<p/><script>\nf()\n</script><p/>');
    expect(whole(`first()${text}last()`)).toBe('<p/><script>first()\nf()\nlast()</script><p/>');
    expect(() => whole(text.trim())).toThrow('markup');
  });

  it('gives no never where the markup or a parent can replace a function', async () => {
    const root = packageOf({
      'A.svelte': `<script lang="ts">
  export let onSave = () => {};
  let onLoad = () => {};
  let onQuit = () => {};
  function save() { onSave(); }
  function load() { onLoad(); }
  function quit() { onQuit(); }
</script>
<Child bind:onLoad />
`,
    });
    expect(await summaries(root)).toMatchObject({
      save: { complete: false },
      load: { complete: false },
      quit: { complete: true },
    });
  });

  it('gives no never to a write to a store', async () => {
    const root = packageOf({
      'A.svelte': `<script>
  import { theme } from './stores';
  function replace() { $theme = {}; }
  function change() { $theme.sizes[0]++; }
  function look() { return $theme.mode; }
  function namesake($theme) { $theme.mode = 1; }
</script>
`,
    });
    expect(await summaries(root)).toMatchObject({
      replace: { complete: false },
      change: { complete: false },
      look: { complete: true },
      namesake: { complete: true },
    });
  });

  it('overrides reach callers, through a tsconfig that lists only *.ts', async () => {
    const root = packageOf({
      'tsconfig.json': {
        compilerOptions: { lib: ['es2022'], paths: { '@/*': ['./src/*'] } },
        include: ['src/**/*.ts'],
      },
      'src/base.ts': 'export class Base {\n  run() {}\n}\nexport const use = (base: Base) => base.run();\n',
      'src/A.vue':
        "<script>\nimport { Base } from '@/base';\nclass Odd extends Base {\n  run() { throw new EvalError(); }\n}\n</script>\n",
    });
    expect((await summaries(root)).use.throws).toEqual(['EvalError']);
  });

  it('is not taken for a module that is named like one', async () => {
    const root = packageOf({
      'store.svelte.ts': 'export function bump() {\n  throw new RangeError();\n}\n',
      'A.svelte': "<script>\nimport { bump } from './store.svelte';\nconst go = () => bump();\n</script>\n",
    });
    expect((await summaries(root)).go.throws).toEqual(['RangeError']);
  });

  it('has its rejections stored under its own name', async () => {
    const root = packageOf({ 'A.vue': '<script>\nfunction f() { return 1; }\n</script>\n' });
    const decisions = loadDecisions(root);
    const decide = async ({ changes }) => (
      changes.forEach((change) => decisions.reject(change)),
      { decisions: new Map() }
    );
    await runMigration({ cwd: root, write: true }, { review: () => ({ decide }) });
    decisions.save();
    expect(Object.keys(JSON.parse(read(root, '.throws-migrate/decisions.json')).rejected)).toEqual(['A.vue']);
    expect((await cli(root, '--check')).exitCode).toBe(0);
  });

  it('is skipped by name if its script cannot be read, and passed over without one', async () => {
    const root = packageOf({
      'A.vue': '<script lang="coffee">f = -> 1</script>',
      'B.vue': '<p/>\n<script>\nlet = ;\n</script>',
      'C.vue': '<template><p/></template>',
    });
    expect((await cliJson(root)).skipped).toMatchObject([
      { file: 'A.vue', reason: 'its script is written in coffee' },
      { file: 'B.vue', reason: expect.stringContaining('line 3') },
    ]);
  });
});

describe("a component's own script is found", () => {
  const [OWN, OTHER] = ['\nown();\n', '<script>other()</script>'];
  const script = (attributes = '') => `<script${attributes}>${OWN}</script>`;

  // prettier-ignore
  it.each([
    ['vue', `<story>\n${OTHER}\n</story>\n${script()}`],
    ['vue', `  <template><div>\n<template v-if="a">\n</template>\n${OTHER}</div></template>${script()}`],
    ['vue', `<template><p title="<!--" /></template>\n${script()}\n<!-- end -->`],
    ['vue', `<template lang="pug">\np <b\n</template>\n${script()}`],
    ['vue', `<template functional><ul><li>a<li>{{ b | c }}</ul></template>\n${script()}`],
    ['vue', `${script(' setup lang=ts generic="T extends Map<1, 2>"')}<style>a::after { content: '<script>' }</style>`],
    ['vue', `<script src="./a.js"></script>${script(' setup')}`],
    ['svelte', `<div>${OTHER}</div>${script()}`],
    ['svelte', `{#if a}${OTHER}{/if}${script()}<p title={'<!--'}></p>`],
    ['svelte', `<p>{'<style>'}</p>\n${script()}\n<style>p { top: 0 }</style>`],
    ['svelte', `${script()}<style lang="scss">$a: 1; // it's\n p { @include b($a); }</style>`],
    ['svelte', `${script(' lang="typescript"')}<p>{a as string}</p>`],
    ['svelte', `<template lang="pug">\n+if('a < b')\n  p {\n</template>\n${script()}`],
    ['svelte', `<svelte:head >${OTHER}</svelte:head >${script(' lang="ts" generics="T extends A<B>"')}`],
  ])('in the .%s %j', (extension, whole) => {
    const { text } = scriptOf(`/a.${extension}`, whole);
    expect(text.indexOf(OWN)).toBe(whole.indexOf(OWN));
    expect(text.slice(0, text.indexOf('while')).trim()).toBe(OWN.trim());
  });

  it.each([
    ['vue', `${script()}\n${script()}`],
    ['vue', '<script>\nown();\n'],
    ['svelte', `${script()}\n{#if a}`],
  ])('or the .%s %j is refused', (extension, whole) => {
    expect(scriptOf(`/a.${extension}`, whole)).toEqual({
      cause: expect.stringContaining('markup does not parse'),
    });
  });
});

it.each([
  ['A.vue', '', ' setup'],
  ['A.svelte', ' module', ''],
])('importing %s runs its module script, and not its setup', async (name, ofModule, ofInstance) => {
  const script = (attribute: string, error: string) =>
    `<script${attribute}>\nif (Date.now()) throw new ${error}();\n</script>\n`;
  const root = packageOf({
    [name]: script(ofInstance, 'RangeError') + script(ofModule, 'EvalError'),
    'main.ts': `export const open = () => import('./${name}');\n`,
  });
  expect((await summaries(root)).open.rejects).toEqual(['EvalError']);
});
