import path from 'node:path';
import { memoize } from '../maps.js';
import { OPTIONS_WITHOUT_TSCONFIG } from './compiler-options.js';
import { realPath } from '../files/disk.js';
import type { Home, Layout } from './layout.js';
import { dependenciesOf } from './manifest.js';
import { isDeclaration, isHidden, isSource, isWithin, relative } from '../files/paths.js';
import type { Tsconfig } from './tsconfig.js';
import type { UnitSpec } from './unit.js';

export interface SelectedFile {
  file: string;
  home: Home;
  /** It was asked for in so many words, so it is covered even if no tsconfig reaches it. */
  isNamed: boolean;
}

/** Groups the files into units, in the order to run them. */
export function groupIntoUnits(files: readonly SelectedFile[], layout: Layout): UnitSpec[] {
  const nameOf = (file: string): string => relative(layout.root, file) || '.';
  const specs = new Map<UnitSpec, string[]>();
  const leftovers: UnitSpec[] = [];

  const specOfTsconfig = memoize((tsconfig: Tsconfig): UnitSpec => {
    const spec = emptySpec(nameOf(tsconfig.file), tsconfig, [...tsconfig.files]);
    specs.set(spec, tsconfig.references.map(nameOf));
    return spec;
  });
  const specOfLeftovers = memoize((tsconfig: Tsconfig): UnitSpec => {
    const name = `files outside ${nameOf(tsconfig.file)}`;
    const spec = emptySpec(name, tsconfig, [...tsconfig.files].filter(isDeclaration));
    leftovers.push(spec);
    return spec;
  });
  const specOfPackage = memoize((folder: string): UnitSpec => {
    const settings = { folder, options: OPTIONS_WITHOUT_TSCONFIG, notices: [], wouldInclude: () => true };
    const spec = emptySpec(nameOf(folder), settings, filesWithoutTsconfig(folder, layout));
    specs.set(spec, []);
    return spec;
  });

  for (const { file, home, isNamed } of files) {
    if (home.kind === 'included') specOfTsconfig(home.tsconfig).selected.push(file);
    else if (home.kind === 'no-tsconfig') addRoot(specOfPackage(home.folder), file);
    else {
      const importers = home.tsconfigs.filter((tsconfig) => tsconfig.files.size > 0 && !tsconfig.fault);
      for (const tsconfig of importers) specOfTsconfig(tsconfig).ifImported.push(file);
      if (isNamed) addRoot(specOfLeftovers(home.tsconfigs[0]), file);
    }
  }
  return [...dependenciesFirst(specs, layout), ...leftovers];
}

type UnitSettings = Pick<Tsconfig, 'folder' | 'options' | 'notices' | 'wouldInclude'>;

function emptySpec(name: string, settings: UnitSettings, rootNames: string[]): UnitSpec {
  return { ...settings, name, rootNames: new Set(rootNames), selected: [], ifImported: [] };
}

function addRoot(spec: UnitSpec, file: string): void {
  spec.rootNames.add(file);
  spec.selected.push(file);
}

/** All of them, selected or not, so that a folder gets the same result alone as in a whole run. */
function filesWithoutTsconfig(folder: string, layout: Layout): string[] {
  return layout.listing.files.filter(
    (file) =>
      isWithin(folder, file) &&
      isSource(file) &&
      layout.packageAbove(path.dirname(file)) === folder &&
      !isHidden(relative(folder, file)) &&
      !layout.isInOutputFolder(file) &&
      layout.homeOf(file).kind === 'no-tsconfig' &&
      realPath(file) === file,
  );
}

/** `references` gives the names of the tsconfigs that each spec refers to. A cycle is cut where it closes. */
function dependenciesFirst(references: Map<UnitSpec, string[]>, layout: Layout): UnitSpec[] {
  const specs = [...references.keys()];
  const packageOf = (spec: UnitSpec): string => layout.packageAbove(spec.folder);
  const ordered: UnitSpec[] = [];
  const seen = new Set<UnitSpec>();
  const visit = (spec: UnitSpec): void => {
    if (seen.has(spec)) return;
    seen.add(spec);
    const names = [...dependenciesOf(layout.manifestIn(packageOf(spec))).keys()];
    const packages = new Set(names.map((name) => layout.packageNamed(name, spec.folder)));
    specs
      .filter((other) => packages.has(packageOf(other)) || references.get(spec)?.includes(other.name))
      .forEach(visit);
    ordered.push(spec);
  };
  specs.forEach(visit);
  return ordered;
}
