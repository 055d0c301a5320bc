import type { ts } from 'ts-morph';
import { memoize } from '../maps.js';
import { compiledFrom } from './built-files.js';
import { Compilation, type ImportRequest } from './compilation.js';
import { diskSources } from './disk-sources.js';
import { realPath } from '../files/disk.js';
import { overlay, type FileSystem } from './file-system.js';
import { whyGenerated } from './generated.js';
import type { SubtypeFinder } from './subtypes.js';
import { resolveToSource, type ImportContext } from './imports.js';
import type { Layout } from './layout.js';
import type { ListedNames } from './listed-names.js';
import type { Notices } from './notices.js';
import { whyOffLimits } from './off-limits.js';
import { isDeclaration, isForeignSource, isJavaScript, isSource, relative } from '../files/paths.js';
import type { LoadedUnit, Unit } from './project.js';

/** What to compile together, and which of it this run covers. */
export interface UnitSpec {
  name: string;
  folder: string;
  options: ts.CompilerOptions;
  rootNames: Set<string>;
  wouldInclude(file: string): boolean;
  selected: string[];
  /** Files that no tsconfig includes. Each goes to the first unit that turns out to import it. */
  ifImported: string[];
  notices: string[];
}

export interface UnitContext {
  layout: Layout;
  notices: Notices;
  listedNames: ListedNames;
  subtypes: SubtypeFinder;
  legacyEncoding?: string;
  claims: Map<string, UnitSpec>;
}

export function createUnit(spec: UnitSpec, context: UnitContext): Unit {
  return {
    name: spec.name,
    folder: spec.folder,
    mayCover: (file) => spec.selected.includes(file) || spec.ifImported.includes(file),
    load: (texts = new Map()) => load(spec, context, texts),
  };
}

function load(spec: UnitSpec, context: UnitContext, texts: ReadonlyMap<string, string>): LoadedUnit {
  const { layout, notices, claims } = context;
  const disk = diskSources(context.legacyEncoding);
  const generated = memoize((file: string): string | undefined => {
    const text = disk.readSource(file);
    if (typeof text !== 'string') return undefined;
    const source = compiledFrom(file, text, layout);
    if (source) return `it is generated from ${relative(layout.root, source)}`;
    return whyGenerated(relative(layout.root, file), text);
  });
  // Bundles are large and prove nothing. One that the sources import still comes in that way.
  const isBundle = (file: string): boolean =>
    isJavaScript(file) &&
    (!layout.listed.has(file) ||
      !!generated(file) ||
      (layout.isInOutputFolder(file) && !spec.selected.includes(file)));
  const snapshot = compile(
    spec,
    [...spec.rootNames].flatMap((file) => (isBundle(file) ? [] : (disk.sourceNameOf(file) ?? []))),
    overlay(disk, texts),
    context,
  );
  notices.add(spec.notices);
  context.listedNames.lookIn(() => snapshot.program.getSourceFiles().map(({ text }) => text));

  const isFree = (file: string): boolean => (claims.get(file) ?? spec) === spec;
  const isReached = (file: string, name = disk.sourceNameOf(file) ?? file): boolean =>
    !!snapshot.program.getSourceFile(name) || snapshot.faults.has(name);
  const files = [
    ...spec.selected.filter(isFree),
    ...spec.ifImported.filter(isFree).filter((file) => isReached(file)),
  ];
  const loaded: LoadedUnit = { snapshot, targets: [], skipped: [] };
  for (const file of files.sort()) {
    claims.set(file, spec);
    const name = disk.sourceNameOf(file);
    const source = name && disk.stored(name);
    if (!name || !source) continue;
    const cause = 'cause' in source ? source.cause : (generated(file) ?? snapshot.faults.get(name));
    if (cause !== undefined) loaded.skipped.push({ file, cause });
    else if ('text' in source) {
      if (source.guessed) notices.addGuessedEncoding(file, source.guessed);
      loaded.targets.push({ ...source, path: name });
    }
  }
  return loaded;
}

function compile(spec: UnitSpec, rootNames: string[], files: FileSystem, context: UnitContext): Compilation {
  const { options, folder } = spec;
  const own = new Set([...spec.rootNames, ...spec.ifImported]);
  const imports: ImportContext = {
    layout: context.layout,
    options,
    isOwn: (file) => own.has(file),
    onUnresolved: (specifier, importer) => context.notices.addUnresolved(specifier, importer),
  };
  const resolve = (request: ImportRequest): ts.ResolvedModuleFull | undefined =>
    resolveToSource(request, imports);
  const includes = (file: string): boolean =>
    spec.wouldInclude(file) && !whyOffLimits(realPath(file), context.layout);
  const subtypesOf = context.subtypes.subtypesOf.bind(context.subtypes);
  const { layout } = context;
  const listSources = (): string[] =>
    layout.listing.files.filter(
      (file) =>
        (isSource(file) || isForeignSource(file)) && !isDeclaration(file) && !layout.isInOutputFolder(file),
    );
  return new Compilation({
    root: folder,
    rootNames,
    options,
    files,
    includes,
    resolve,
    subtypesOf,
    listSources,
  });
}
