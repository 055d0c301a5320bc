import { isBuiltin } from 'node:module';
import path from 'node:path';
import { ts } from 'ts-morph';
import { entryPoints, firstSource, sourceByConvention, sourceByTsconfig } from './built-files.js';
import { resolveImport, type ImportRequest } from './compilation.js';
import { LENIENT_MODULES, OPTIONS_WITHOUT_TSCONFIG } from './compiler-options.js';
import { realPath } from '../files/disk.js';
import { tsconfigOf, type Layout } from './layout.js';
import { packageNameOf } from './manifest.js';
import {
  absolute,
  hasSourceExtension,
  isComponent,
  isDeclaration,
  isInNodeModules,
  isWithin,
  pathOnDisk,
  SCRIPT_MARK,
} from '../files/paths.js';

export interface ImportContext {
  layout: Layout;
  options: ts.CompilerOptions;
  isOwn(file: string): boolean;
  onUnresolved(specifier: string, importer: string): void;
}

/** Resolves as the compiler does, but leads to the project's sources where the compiler would find their build, or nothing. */
export function resolveToSource(
  request: ImportRequest,
  context: ImportContext,
): ts.ResolvedModuleFull | undefined {
  const { specifier, importer } = request;
  const { layout } = context;
  if (!isProjectFile(importer, layout)) return resolveImport(request, context.options);

  // `./store.svelte` may also be the module store.svelte.ts.
  const component = isComponent(specifier) ? resolveComponent(request, context) : undefined;
  const resolved =
    component ??
    (context.isOwn(pathOnDisk(importer))
      ? resolveImport(request, context.options)
      : resolveForOtherPackage(request, context));
  if (!resolved) {
    const source = unbuiltSource(request, layout);
    if (!source) context.onUnresolved(specifier, importer);
    return source === undefined ? undefined : asSource(realPath(source));
  }
  // The compiler does not follow a link that a relative import goes through.
  const file = request.files.realpath?.(resolved.resolvedFileName) ?? resolved.resolvedFileName;
  if (!isProjectFile(file, layout)) return resolved;
  const source = isHandWritten(file, layout) ? undefined : sourceOfBuilt(file, specifier, layout);
  // As an "external library", a linked package's JavaScript would not be read.
  const local = { ...resolved, resolvedFileName: file, isExternalLibraryImport: false, packageId: undefined };
  return source === undefined ? local : asSource(realPath(source));
}

function isProjectFile(file: string, layout: Layout): boolean {
  return isWithin(layout.root, file) && !isInNodeModules(file);
}

function isHandWritten(file: string, layout: Layout): boolean {
  if (isDeclaration(file)) return false;
  return (
    /\.(?:[cm]?ts|tsx|json)$/.test(file) ||
    (layout.listed.has(pathOnDisk(file)) && !layout.isInOutputFolder(file))
  );
}

/** A dependency's component is left to the project's own declaration of `*.vue`. */
function resolveComponent(
  request: ImportRequest,
  { options }: ImportContext,
): ts.ResolvedModuleFull | undefined {
  const script = { ...request, specifier: request.specifier + SCRIPT_MARK, cache: undefined };
  const resolved = resolveImport(script, { ...options, ...LENIENT_MODULES });
  return resolved && !isInNodeModules(resolved.resolvedFileName) ? resolved : undefined;
}

/** Another package's source has its own `paths`, and its own way to spell an import. */
function resolveForOtherPackage(
  request: ImportRequest,
  context: ImportContext,
): ts.ResolvedModuleFull | undefined {
  const options =
    tsconfigOf(context.layout.homeOf(pathOnDisk(request.importer)))?.options ?? OPTIONS_WITHOUT_TSCONFIG;
  if (options === context.options) return resolveImport(request, options);
  return resolveImport({ ...request, cache: undefined }, { ...options, ...LENIENT_MODULES });
}

function sourceOfBuilt(built: string, specifier: string, layout: Layout): string | undefined {
  const folder = layout.packageAbove(path.dirname(built));
  // `../lib/a` or `types/a` may be unrelated to `src/a`, so only a package's entry points are left to convention.
  const isEntryPoint = layout.manifestIn(folder)?.name === packageNameOf(specifier);
  return sourceByTsconfig(built, layout) ?? (isEntryPoint ? sourceByConvention(built, folder) : undefined);
}

/** For a package that is not built, or not linked into node_modules. */
function unbuiltSource({ specifier, importer }: ImportRequest, layout: Layout): string | undefined {
  if (ts.isExternalModuleNameRelative(specifier)) {
    const built = absolute(path.dirname(importer), specifier);
    return isProjectFile(built, layout) ? sourceByTsconfig(built, layout) : undefined;
  }
  const name = packageNameOf(specifier);
  const folder = layout.packageNamed(name, path.dirname(importer));
  const manifest = folder && !isBuiltin(specifier) && layout.manifestIn(folder);
  if (!folder || !manifest) return undefined;
  for (const entry of entryPoints(manifest, `.${specifier.slice(name.length)}`)) {
    const file = absolute(folder, entry);
    if (!isProjectFile(file, layout)) continue;
    const existing = firstSource([folder], entry);
    const source =
      existing && isHandWritten(existing, layout) ? existing : sourceOfBuilt(file, specifier, layout);
    if (source && hasSourceExtension(source)) return source;
  }
  return undefined;
}

function asSource(file: string): ts.ResolvedModuleFull {
  return { resolvedFileName: file, extension: path.extname(file), isExternalLibraryImport: false };
}
