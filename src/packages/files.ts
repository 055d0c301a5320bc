// Finds and parses the JavaScript that an import really loads.

import path from 'node:path';
import { ts } from 'ts-morph';
import { hashOf } from '../files/hash.js';
import { isInNodeModules } from '../files/paths.js';
import { memoize } from '../maps.js';
import type { FileSystem } from '../project/file-system.js';
import { parseTree, SLOPPY_MODE_CODES } from '../project/syntax-trees.js';
import { packageOf } from '../project/installed.js';
import { MAX_FILE_SIZE, MINIFIED_WEIGHT } from './limits.js';
import { Bindings } from './machine/bindings.js';

export type LoadedBy = 'import' | 'require';

export interface ShippedFile {
  tree: ts.SourceFile;
  bindings: Bindings;
  packageName: string;
  /** Its package says that loading a module does nothing but make the exports. */
  hasNoSideEffects: boolean;
}

const RUN_TIME_RESOLUTION: ts.CompilerOptions = {
  module: ts.ModuleKind.Preserve,
  moduleResolution: ts.ModuleResolutionKind.Bundler,
  allowJs: true,
  resolveJsonModule: true,
  noDtsResolution: true,
};

/** Node's resolution or a bundler's, which never sees declarations or TypeScript sources. */
export function createResolver(
  disk: FileSystem,
  condition: 'node' | 'browser' = 'node',
): (specifier: string, importer: string, by: LoadedBy) => string | undefined {
  const options = { ...RUN_TIME_RESOLUTION, customConditions: [condition] };
  const cache = ts.createModuleResolutionCache('/', (file) => file, options);
  const host = { ...disk, fileExists: (file: string) => !/\.[cm]?tsx?$/.test(file) && disk.fileExists(file) };
  return (specifier, importer, by) => {
    const mode = by === 'import' ? ts.ModuleKind.ESNext : ts.ModuleKind.CommonJS;
    const resolve = (spelled: string): string | undefined =>
      ts.resolveModuleName(spelled, importer, options, host, cache, undefined, mode).resolvedModule
        ?.resolvedFileName;
    const file = resolve(specifier) ?? (by === 'require' ? resolve(`${specifier}.json`) : undefined);
    return file !== undefined && isInNodeModules(file) ? file : undefined;
  };
}

/** What a result was worked out from. Paths are absolute. */
export interface Inputs {
  /** The hash of each file. */
  texts: Map<string, string>;
  /** Where each import led, if anywhere. A new file can change that without touching one that was read. */
  imports: Map<string, [specifier: string, importer: string, by: LoadedBy, file: string | undefined]>;
}

/** Each file is read and parsed once, however many entries load it. */
export class ParsedFiles {
  /** Characters read. */
  size = 0;

  constructor(private readonly disk: FileSystem) {}

  readonly read = memoize((file: string): { hash: string; text?: string; weight: number } => {
    const text = readShipped(this.disk, file);
    this.size += text?.length ?? 0;
    return { hash: contentHash(text), text, weight: weightOf(text ?? '') };
  });

  /** Undefined for a file that is too large, is not JavaScript, or has a syntax error. */
  readonly parse = memoize((file: string): ShippedFile | undefined => {
    const home = packageOf(file);
    const { text } = this.read(file);
    if (!home || text === undefined) return undefined;
    const options = {
      languageVersion: ts.ScriptTarget.Latest,
      jsDocParsingMode: ts.JSDocParsingMode.ParseNone,
    };
    const tree = parseTree(file, text, options);
    if ('cause' in tree || hasSyntaxError(tree)) return undefined;
    const { hasNoSideEffects } = this.manifestIn(home.folder);
    return { tree, bindings: new Bindings(tree), packageName: home.name, hasNoSideEffects };
  });

  readonly manifestIn = memoize((folder: string) => {
    const text = readShipped(this.disk, `${folder}/package.json`);
    return { hash: contentHash(text), hasNoSideEffects: /"sideEffects"\s*:\s*false/.test(text ?? '') };
  });
}

/** The files that one entry has needed so far. */
export class ShippedFiles {
  readonly inputs: Inputs = { texts: new Map(), imports: new Map() };

  constructor(
    private readonly parsed: ParsedFiles,
    private readonly resolver: ReturnType<typeof createResolver>,
  ) {}

  resolve(specifier: string, importer: string, by: LoadedBy): string | undefined {
    return this.resolved(`${by}\0${importer}\0${specifier}`);
  }

  private readonly resolved = memoize((key: string) => {
    const [by, importer, specifier] = key.split('\0') as [LoadedBy, string, string];
    const file = this.resolver(specifier, importer, by);
    this.inputs.imports.set(`${by} ${path.dirname(importer)} ${specifier}`, [specifier, importer, by, file]);
    return file;
  });

  textOf(file: string): string | undefined {
    this.sizeOf(file);
    return this.parsed.read(file).text;
  }

  sizeOf(file: string): number {
    const { hash, weight } = this.parsed.read(file);
    this.inputs.texts.set(file, hash);
    return weight;
  }

  parse(file: string): ShippedFile | undefined {
    const folder = packageOf(file)?.folder;
    this.inputs.texts.set(file, this.parsed.read(file).hash);
    if (folder) this.inputs.texts.set(`${folder}/package.json`, this.parsed.manifestIn(folder).hash);
    return this.parsed.parse(file);
  }
}

export function readShipped(disk: FileSystem, file: string): string | undefined {
  const text = disk.readSource(file);
  return typeof text === 'string' && text.length <= MAX_FILE_SIZE ? text : undefined;
}

export function contentHash(text: string | undefined): string {
  return text === undefined ? '' : hashOf(text).slice(0, 32);
}

function weightOf(text: string): number {
  const isMinified = text.replace(/\/\/# sourceMappingURL=.*/, '').length > 500 * text.split('\n').length;
  return text.length * (isMinified ? MINIFIED_WEIGHT : 1);
}

function hasSyntaxError(tree: ts.SourceFile): boolean {
  const { parseDiagnostics } = tree as unknown as { parseDiagnostics: readonly ts.Diagnostic[] };
  return parseDiagnostics.some(({ code }) => !SLOPPY_MODE_CODES.has(code));
}
