import path from 'node:path';
import { ts } from 'ts-morph';
import { overlay, type FileSystem } from './file-system.js';
import { LIB_FOLDER, libTree } from './lib-files.js';
import { isForeignSource, isInNodeModules, pathOnDisk } from '../files/paths.js';
import type { Snapshot } from './snapshot.js';
import { parseTree, syntaxFault, type Refusal } from './syntax-trees.js';

export interface ImportRequest {
  specifier: string;
  importer: string;
  mode: ts.ResolutionMode;
  files: FileSystem;
  cache: ts.ModuleResolutionCache;
}

export interface CompilationInput {
  root: string;
  rootNames: readonly string[];
  options: ts.CompilerOptions;
  files: FileSystem;
  includes?: Snapshot['includes'];
  subtypesOf?: (snapshot: Snapshot) => string[];
  /** Every source file of the project, compiled or not. */
  listSources?: () => string[];
  /** Replaces the compiler's own module resolution. */
  resolve?: (request: ImportRequest) => ts.ResolvedModuleFull | undefined;
}

/** The work that one snapshot hands on to the next. */
interface Reusable {
  trees: Map<string, ts.SourceFile | Refusal>;
  resolutions: Map<string, ts.ResolvedModuleFull | undefined>;
  packageJsons?: ts.PackageJsonInfoCache;
}

interface Built {
  program: ts.Program;
  sources: ts.SourceFile[];
  faults: Map<string, string>;
}

/** A snapshot that builds its program when first asked. */
export class Compilation implements Snapshot {
  readonly root: string;
  readonly files: FileSystem;
  private built?: Built;

  constructor(
    private readonly input: CompilationInput,
    private readonly reusable: Reusable = { trees: new Map(), resolutions: new Map() },
    private readonly texts: ReadonlyMap<string, string> = new Map(),
  ) {
    this.root = input.root;
    this.files = overlay(input.files, texts);
  }

  get program(): ts.Program {
    return (this.built ??= this.build()).program;
  }

  get sources(): readonly ts.SourceFile[] {
    return (this.built ??= this.build()).sources;
  }

  /** The files that were reached but are not among the sources, each with the cause. */
  get faults(): ReadonlyMap<string, string> {
    return (this.built ??= this.build()).faults;
  }

  includes(file: string): boolean {
    return this.input.includes?.(file) ?? true;
  }

  otherSources(): string[] {
    const held = new Set(this.program.getSourceFiles().map(({ fileName }) => pathOnDisk(fileName)));
    return (this.input.listSources?.() ?? []).filter((file) => !held.has(file));
  }

  unreadTexts(): Map<string, string> {
    const foreign = (this.input.listSources?.() ?? []).filter(isForeignSource);
    const files = [
      ...foreign,
      ...[...this.faults.keys()].filter((file) => !isInNodeModules(file)).map(pathOnDisk),
    ];
    return new Map(files.sort().map((file) => [file, this.files.readFile(file) ?? '']));
  }

  withTexts(texts: ReadonlyMap<string, string>): Compilation {
    const trees = new Map(this.reusable.trees);
    const added = [...texts.keys()].filter((file) => !trees.has(file));
    for (const [file, text] of texts) {
      const tree = trees.get(file);
      if (tree && ('cause' in tree || tree.text !== text)) trees.delete(file);
    }
    // An import that failed may find one of the added files.
    const resolutions = new Map(
      [...this.reusable.resolutions].filter(([, resolved]) => resolved || added.length === 0),
    );
    return new Compilation(
      { ...this.input, rootNames: [...new Set([...this.input.rootNames, ...added])] },
      { ...this.reusable, trees, resolutions },
      new Map([...this.texts, ...texts]),
    );
  }

  withoutTreesOf(files: Iterable<string>): Compilation {
    const trees = new Map(this.reusable.trees);
    for (const file of files) trees.delete(file);
    return new Compilation(this.input, { ...this.reusable, trees }, this.texts);
  }

  withSubtypes(): Compilation {
    const subtypes = this.input.subtypesOf?.(this) ?? [];
    if (subtypes.length === 0) return this;
    const input = { ...this.input, rootNames: [...this.input.rootNames, ...subtypes] };
    return new Compilation(input, this.reusable, this.texts);
  }

  private build(): Built {
    const { rootNames, options } = this.input;
    const program = ts.createProgram({ rootNames, options, host: this.createHost() });
    // Binds every file, which sets the parent pointers.
    program.getTypeChecker();

    const faults = new Map<string, string>();
    for (const [file, tree] of this.reusable.trees) if ('cause' in tree) faults.set(file, tree.cause);
    const sources: ts.SourceFile[] = [];
    for (const tree of program.getSourceFiles()) {
      if (tree.isDeclarationFile || isInNodeModules(tree.fileName) || tree.fileName.endsWith('.json'))
        continue;
      const fault = syntaxFault(program, tree);
      if (fault) faults.set(tree.fileName, fault);
      else sources.push(tree);
    }
    return { program, faults, sources: sources.sort((a, b) => (a.fileName < b.fileName ? -1 : 1)) };
  }

  private createHost(): ts.CompilerHost {
    const { root, options } = this.input;
    const { files } = this;
    const cache = ts.createModuleResolutionCache(root, (file) => file, options, this.reusable.packageJsons);
    this.reusable.packageJsons = cache.getPackageJsonInfoCache();
    return {
      ...files,
      ...resolvingHost(this.input, this.reusable, files, cache),
      getSourceFile: treeReader(this.reusable, files),
      getDefaultLibLocation: () => LIB_FOLDER,
      getDefaultLibFileName: () => `${LIB_FOLDER}/${ts.getDefaultLibFileName(options)}`,
      getCurrentDirectory: () => root,
      getCanonicalFileName: (file) => file,
      useCaseSensitiveFileNames: () => true,
      getNewLine: () => '\n',
      writeFile: () => {},
    };
  }
}

function treeReader({ trees }: Reusable, files: FileSystem): ts.CompilerHost['getSourceFile'] {
  return (file, target) => {
    let tree = libTree(file) ?? trees.get(file);
    if (!tree) {
      const text = files.readSource(file);
      if (text === undefined) return undefined;
      const options = typeof target === 'object' ? target : { languageVersion: target };
      tree = typeof text === 'string' ? parseTree(file, text, options) : text;
      trees.set(file, tree);
    }
    return 'cause' in tree ? undefined : tree;
  };
}

function resolvingHost(
  { options, resolve }: CompilationInput,
  { resolutions }: Reusable,
  files: FileSystem,
  cache: ts.ModuleResolutionCache,
): Pick<ts.CompilerHost, 'getModuleResolutionCache' | 'resolveModuleNameLiterals'> {
  return {
    getModuleResolutionCache: () => cache,
    resolveModuleNameLiterals: (literals, importer, _reference, _options, tree) =>
      literals.map((literal) => {
        const mode = ts.getModeForUsageLocation(tree, literal, options);
        const key = `${path.dirname(importer)}\0${literal.text}\0${mode}`;
        if (!resolutions.has(key)) {
          const request = { specifier: literal.text, importer, mode, files, cache };
          resolutions.set(key, resolve ? resolve(request) : resolveImport(request, options));
        }
        return { resolvedModule: resolutions.get(key) };
      }),
  };
}

/** The compiler's own module resolution. */
export function resolveImport(
  { specifier, importer, mode, files, cache }: Omit<ImportRequest, 'cache'> & Partial<ImportRequest>,
  options: ts.CompilerOptions,
): ts.ResolvedModuleFull | undefined {
  return ts.resolveModuleName(specifier, importer, options, files, cache, undefined, mode).resolvedModule;
}
