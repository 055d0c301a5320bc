// ESLint settings under which imports run only downward. docs/architecture.md says what each layer is for.
import fs from 'node:fs';

const TOP_TO_BOTTOM = [
  'src/cli',
  'src/eslint',
  'src/stock-runner',
  'src/review',
  'src/report',
  'src/inspect',
  'src/migration',
  'src/store',
  'transforms/*',
  'src/edits',
  'src/analysis',
  'src/project',
  'src/config',
  'src/files',
];

const transforms = fs
  .readdirSync(new URL('../transforms', import.meta.url), { withFileTypes: true })
  .filter((entry) => entry.isDirectory())
  .map(({ name }) => `transforms/${name}`);

const foldersOf = (layer) => (layer === 'transforms/*' ? transforms : [layer]);

/** Forbids, in `files`, a relative import of any of these folders, or of the API or a transform's entry file. */
function forbid(files, folders) {
  const names = folders.map((folder) => folder.split('/')[1]).join('|');
  const upward = String.raw`^(\.\.\x2f)+((src|transforms)\x2f)?((${names})\x2f|(${names}|index)\.js$)`;
  const beside = String.raw`^\.\x2f(${names})\x2f`;
  const pattern = files.includes('**') ? upward : `${upward}|${beside}`;
  const selector = `[source.value=/${pattern}/]`;
  const message = 'Imports run only downward through the layers in scripts/layers.mjs.';
  return { files: [files], rules: { 'no-restricted-syntax': ['error', { selector, message }] } };
}

export const layerRules = [
  ...TOP_TO_BOTTOM.flatMap((layer, depth) => {
    const notBelow = TOP_TO_BOTTOM.slice(0, depth + 1).flatMap(foldersOf);
    return foldersOf(layer).map((own) =>
      forbid(
        `${own}/**/*.ts`,
        notBelow.filter((other) => other !== own),
      ),
    );
  }),
  forbid('src/{maps,user-error}.ts', TOP_TO_BOTTOM.flatMap(foldersOf)),
];
