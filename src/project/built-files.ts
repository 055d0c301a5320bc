import path from 'node:path';
import { isFile } from '../files/disk.js';
import type { Layout } from './layout.js';
import type { Manifest } from './manifest.js';
import { absolute, ancestors, isDeclaration, isJavaScript, isWithin, relative } from '../files/paths.js';
import type { Tsconfig } from './tsconfig.js';

const BUILT_EXTENSION = /\.(?:d\.[cm]?ts|[cm]?js|jsx)$/;
const SOURCE_ENDINGS = ['.ts', '.tsx', '.mts', '.cts', '.js', '.jsx', '.mjs', '.cjs'];
const BUILD_FOLDERS = /^(?:(?:dist|lib|build|out|types|typings|dts|esm?|cjs|umd)(?:-\w+)?\/)+/;
const FORMAT_SUFFIX = /\.(?:esm?|cjs|umd|module)$/;

/** The source that a tsconfig compiles to this file, which need not exist. */
export function sourceByTsconfig(built: string, layout: Layout): string | undefined {
  const packageFolder = layout.packageAbove(path.dirname(built));
  const buildConfig = absolute(packageFolder, 'tsconfig.build.json');
  const tsconfigs = [
    ...(layout.listed.has(buildConfig) ? [layout.tsconfigAt(buildConfig)] : []),
    ...ancestors(path.dirname(built), layout.root).flatMap(layout.tsconfigsIn),
  ];
  for (const tsconfig of tsconfigs) {
    const output = tsconfig.outputFolders.find((folder) => isWithin(folder, built));
    if (output === undefined || tsconfig.files.has(built)) continue;
    const source = firstSource(inputFolders(tsconfig), relative(output, built));
    if (source) return source;
  }
  return undefined;
}

/** Without `rootDir`, the output mirrors the tsconfig's folder or the one that holds all its sources. */
function inputFolders({ options, folder, files }: Tsconfig): string[] {
  if (options.rootDir) return [absolute(options.rootDir)];
  const sources = [...files].filter((file) => !isDeclaration(file));
  const common = ancestors(path.dirname(sources[0] ?? folder)).find((parent) =>
    sources.every((file) => isWithin(parent, file)),
  );
  return [common ?? folder, folder];
}

/** Bundlers keep their settings in code, so go by the usual layout: `dist/esm/a.js` comes from `src/a.ts`. */
export function sourceByConvention(built: string, packageFolder: string): string | undefined {
  const name = relative(packageFolder, built);
  if (!BUILD_FOLDERS.test(name)) return undefined;
  const rest = name.replace(BUILD_FOLDERS, '').replace(/^src\//, '');
  const folders = ['src', 'source'].map((folder) => absolute(packageFolder, folder));
  return (
    firstSource(folders, rest) ??
    firstSource(folders, rest.replace(BUILT_EXTENSION, '').replace(FORMAT_SUFFIX, ''))
  );
}

/** The source of JavaScript that was compiled in place, or into a folder that git does not ignore. */
export function compiledFrom(file: string, text: string, layout: Layout): string | undefined {
  if (!isJavaScript(file)) return undefined;
  const stems = [file.replace(/\.([cm]?)jsx?$/, '.$1ts'), file.replace(/\.jsx?$/, '.tsx')];
  const beside = stems.find((twin) => twin !== file && layout.listed.has(twin));
  const source = beside ?? sourceByConvention(file, layout.packageAbove(path.dirname(file)));
  return source && (!isJavaScript(source) || text.includes('__esModule')) ? source : undefined;
}

/** `name` may have a built file's extension, or none. */
export function firstSource(folders: string[], name: string): string | undefined {
  const stem = name.replace(BUILT_EXTENSION, '');
  // `a.mjs` comes from `a.mts` where there is one.
  const flavour = /\.([cm])[jt]s$/.exec(name)?.[1];
  const endings = [
    ...(flavour ? [`.${flavour}ts`, `.${flavour}js`] : []),
    ...SOURCE_ENDINGS,
    ...(stem === name ? ['', ...SOURCE_ENDINGS.map((ending) => `/index${ending}`)] : []),
  ];
  return folders.flatMap((folder) => endings.map((ending) => absolute(folder, stem + ending))).find(isFile);
}

/** The files that a package.json offers for a subpath (`.` or `./a`), under any condition. */
export function entryPoints(manifest: Manifest, subpath: string): string[] {
  const { exports, source, main, module, types, typings } = manifest;
  if (exports === undefined || exports === null) {
    return subpath === '.' ? stringsIn([source, main, module, types, typings, 'index']) : [subpath];
  }
  const hasSubpaths = Object.keys(exports).some((key) => key.startsWith('.')) && typeof exports === 'object';
  const subpaths: Record<string, unknown> = hasSubpaths ? { ...exports } : { '.': exports };
  if (subpath in subpaths) return stringsIn(subpaths[subpath]);
  for (const key of Object.keys(subpaths).sort((a, b) => b.indexOf('*') - a.indexOf('*'))) {
    const [before = '', after] = key.split('*');
    if (after === undefined || !subpath.startsWith(before) || !subpath.endsWith(after)) continue;
    const matched = subpath.slice(before.length, subpath.length - after.length);
    return stringsIn(subpaths[key]).map((target) => target.split('*').join(matched));
  }
  return [];
}

function stringsIn(value: unknown): string[] {
  if (typeof value === 'string') return [value];
  return typeof value === 'object' && value !== null ? Object.values(value).flatMap(stringsIn) : [];
}
