// Sets the places that three transforms report against those of their typescript-eslint rules. Writes nothing.
// Usage: node bench/compare-lint.mjs FOLDER [--verbose], where FOLDER holds a tsconfig.json. Build first.
import path from 'node:path';
import { parseArgs } from 'node:util';
import { Linter } from 'eslint';
import ts from 'typescript';
import typescriptEslint from 'typescript-eslint';
import { migrate } from '../dist/src/index.js';

const RULES = {
  'return-await': 'return-await',
  'fill-switch': 'switch-exhaustiveness-check',
  'class-literal-style': 'class-literal-property-style',
};

const returns = (mode) => ({
  transform: 'return-await',
  name: mode,
  options: { returnAwait: mode },
  setting: mode,
});
const classes = (style) => ({
  transform: 'class-literal-style',
  name: style,
  options: { classLiteralStyle: style },
  setting: style,
});
function switches(name, changed) {
  const options = { considerDefaultExhaustiveForUnions: true, ...changed };
  return { transform: 'fill-switch', name, options, setting: options };
}

/** The modes of a round are independent, so one migration serves them all. */
const ROUNDS = [
  [returns('in-try-catch'), switches('defaults'), classes('fields')],
  [
    returns('always'),
    switches('default not exhaustive', { considerDefaultExhaustiveForUnions: false }),
    classes('getters'),
  ],
  [
    returns('error-handling-correctness-only'),
    switches('default required', { requireDefaultForNonUnion: true }),
  ],
  [returns('never'), switches('no redundant default', { allowDefaultCaseForExhaustiveSwitch: false })],
];
const MODES = ROUNDS.flat();

/** For each mode, the `file:line` of each report. Disable comments are ignored, so they must show up as skips. */
function lint(folder) {
  const host = { ...ts.sys, onUnRecoverableConfigFileDiagnostic: ({ messageText }) => fail(messageText) };
  const { fileNames, options } = ts.getParsedCommandLineOfConfigFile(
    path.join(folder, 'tsconfig.json'),
    {},
    host,
  );
  const program = ts.createProgram(fileNames, options);
  const { rules } = typescriptEslint.plugin;
  const config = {
    files: ['**/*.{ts,tsx,mts,cts,js,jsx,mjs,cjs}'],
    languageOptions: { parser: typescriptEslint.parser, parserOptions: { programs: [program] } },
    plugins: {
      mode: { rules: Object.fromEntries(MODES.map((mode, id) => [id, rules[RULES[mode.transform]]])) },
    },
    rules: Object.fromEntries(MODES.map(({ setting }, id) => [`mode/${id}`, ['error', setting]])),
  };

  const linter = new Linter({ cwd: folder });
  const places = new Map(MODES.map((mode) => [mode, []]));
  for (const filename of fileNames) {
    const { text, isDeclarationFile } = program.getSourceFile(filename);
    if (isDeclarationFile) continue;
    const file = path.relative(folder, filename).replaceAll(path.sep, '/');
    for (const { ruleId, line, message } of linter.verify(text, config, {
      filename,
      allowInlineConfig: false,
    })) {
      if (!ruleId) fail(`ESLint could not check ${file}: ${message}`);
      places.get(MODES[ruleId.slice('mode/'.length)]).push(`${file}:${line}`);
    }
  }
  return places;
}

function reportsOf({ changes, skipped, findings }, transform) {
  const report = (kind, text) => (item) => ({
    kind: kind(item),
    place: `${item.file}:${item.line}`,
    text: item[text],
  });
  const isOwn = (item) => item.transform === transform;
  const kindOfChange = ({ status, safe }) => (status === 'dropped' ? 'dropped' : safe ? 'safe' : 'unsafe');
  return [
    ...changes.filter(isOwn).map(report(kindOfChange, 'message')),
    ...findings
      .filter(({ rule }) => transform === 'fill-switch' && rule === 'redundant-default')
      .map(report(() => 'finding', 'message')),
    ...skipped.filter(isOwn).map(report(() => 'skipped', 'reason')),
  ];
}

function compare(places, reports) {
  const extra = [...reports];
  const matched = [];
  const missed = [];
  for (const place of places) {
    const index = extra.findIndex((report) => report.place === place);
    if (index < 0) missed.push(place);
    else matched.push(...extra.splice(index, 1));
  }
  // One switch can get both a change and a skip.
  const isSecond = ({ place, kind }) => kind === 'skipped' && places.includes(place);
  return { matched, missed, extra: extra.filter((report) => !isSecond(report)) };
}

function fail(message) {
  console.error(message);
  process.exit(2);
}

const { values, positionals } = parseArgs({
  allowPositionals: true,
  options: { verbose: { type: 'boolean' } },
});
if (positionals.length !== 1) fail('Usage: node bench/compare-lint.mjs FOLDER [--verbose]');
const folder = path.resolve(positionals[0]);
const linted = lint(folder);
const table = {};

for (const round of ROUNDS) {
  const options = Object.assign({}, ...round.map((mode) => mode.options));
  const run = await migrate({ cwd: folder, only: round.map((mode) => mode.transform), options });
  for (const mode of round) {
    const title = `${mode.transform}: ${mode.name}`;
    const { matched, missed, extra } = compare(linted.get(mode), reportsOf(run, mode.transform));
    const count = (kind) => [kind, matched.filter((report) => report.kind === kind).length];
    const kinds = Object.fromEntries(['safe', 'unsafe', 'finding', 'skipped', 'dropped'].map(count));
    table[title] = {
      ESLint: linted.get(mode).length,
      ...kinds,
      missed: missed.length,
      'only here': extra.length,
    };

    for (const place of missed) console.log(`${title}: missed ${place}`);
    for (const { kind, place, text } of extra) console.log(`${title}: only here, ${kind} ${place}: ${text}`);
    for (const { kind, place, text } of values.verbose ? matched : [])
      console.log(`${title}: ${kind} ${place}: ${text}`);
    if (missed.length > 0 || kinds.dropped > 0) process.exitCode = 1;
  }
}
console.table(table);
