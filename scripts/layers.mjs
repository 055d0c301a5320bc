// An ESLint rule that keeps the folders' imports running one way. docs/architecture.md says what each layer is for.
import fs from 'node:fs';
import path from 'node:path';
import { fileURLToPath } from 'node:url';
import ts from 'typescript';

const ROOT = fileURLToPath(new URL('..', import.meta.url));

const TOP_TO_BOTTOM = [
  'src/cli',
  'src/index.ts',
  'src/eslint',
  'src/stock-runner',
  'src/review',
  'src/report',
  'src/inspect',
  'src/repairs',
  'src/migration',
  'src/store',
  'transforms',
  'src/edits',
  'src/audit',
  'src/analysis',
  'src/packages',
  'src/knowledge',
  'src/diagnostics',
  'src/syntax',
  'src/project',
  'src/config',
  'src/files',
];

const targetOf = (file, specifier) =>
  path.posix.join(path.posix.dirname(file), specifier).replace(/\.js$/, '.ts');

/** A layer with the folders in it, or one transform. The files beside `src/index.ts` are below every layer. */
function layerOf(file) {
  if (/^transforms\/[^/]+$/.test(file)) return { name: file, depth: TOP_TO_BOTTOM.indexOf('src/eslint') };
  const name = file.split('/', 2).join('/');
  const depth = TOP_TO_BOTTOM.indexOf(name.startsWith('transforms') ? 'transforms' : name);
  return { name, depth: depth < 0 ? Infinity : depth };
}

/** Where two files' paths part, if both go on into a folder: `[a/b, a/c]` for `a/b/x.ts` and `a/c/d/y.ts`. */
function siblingFolders(file, target) {
  const [from, to] = [file, target].map((each) => each.split('/').slice(0, -1));
  const fork = from.findIndex((name, at) => name !== to[at]);
  return fork > 0 && fork < to.length ? [from, to].map((each) => each.slice(0, fork + 1).join('/')) : [];
}

/** For each folder, the siblings that it imports. */
function readFolderImports() {
  const imports = new Map();
  for (const top of ['src', 'transforms'])
    for (const name of fs.readdirSync(path.join(ROOT, top), { recursive: true })) {
      const file = `${top}/${name.replaceAll(path.sep, '/')}`;
      if (!file.endsWith('.ts')) continue;
      const { importedFiles } = ts.preProcessFile(fs.readFileSync(path.join(ROOT, file), 'utf8'));
      for (const { fileName } of importedFiles.filter(({ fileName }) => fileName.startsWith('.'))) {
        const [from, to] = siblingFolders(file, targetOf(file, fileName));
        if (from) imports.set(from, (imports.get(from) ?? new Set()).add(to));
      }
    }
  return imports;
}

let folderImports;

function leadsTo(start, goal) {
  folderImports ??= readFolderImports();
  const reached = new Set([start]);
  for (const folder of reached) for (const next of folderImports.get(folder) ?? []) reached.add(next);
  return reached.has(goal);
}

function faultOf(file, target) {
  const [own, other] = [layerOf(file), layerOf(target)];
  if (own.name === other.name) {
    const [from, to] = siblingFolders(file, target);
    return from && leadsTo(to, from) ? `${to} leads back to ${from}: sibling folders import one way.` : '';
  }
  if (other.depth <= own.depth && other.depth !== Infinity)
    return `${other.name} is not below ${own.name} in the layers of scripts/layers.mjs.`;
  if (other.depth === Infinity && target !== other.name) return `Add ${other.name} to scripts/layers.mjs.`;
  const door = `${other.name}/index.ts`;
  return target !== door && fs.existsSync(path.join(ROOT, door)) ? `Import this from ${door}.` : '';
}

const oneWay = {
  create(context) {
    const file = path.relative(ROOT, context.filename).replaceAll(path.sep, '/');
    return {
      '[source.value=/^\\./]'({ source }) {
        const message = faultOf(file, targetOf(file, source.value));
        if (message) context.report({ node: source, message });
      },
    };
  },
};

export const layerRules = {
  files: ['src/**/*.ts', 'transforms/**/*.ts'],
  plugins: { layers: { rules: { 'one-way': oneWay } } },
  rules: { 'layers/one-way': 'error' },
};
