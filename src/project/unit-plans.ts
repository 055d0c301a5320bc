import path from 'node:path';
import { memoize } from '../maps.js';
import { OPTIONS_WITHOUT_TSCONFIG } from './compiler-options.js';
import { realPath } from '../files/disk.js';
import type { Home, Layout } from './layout.js';
import { dependenciesOf } from './manifest.js';
import { hasSourceExtension, isDeclaration, isHidden, isWithin, relative } from '../files/paths.js';
import type { Tsconfig } from './tsconfig.js';
import type { UnitPlan } from './unit.js';

export interface SelectedFile {
  file: string;
  home: Home;
  /** It was asked for in so many words, so it is covered even if no tsconfig reaches it. */
  isNamed: boolean;
}

/** Groups the files into units, in the order to run them. */
export function planUnits(files: readonly SelectedFile[], layout: Layout): UnitPlan[] {
  const nameOf = (file: string): string => relative(layout.root, file) || '.';
  const plans = new Map<UnitPlan, string[]>();
  const leftovers: UnitPlan[] = [];

  const planOfTsconfig = memoize((tsconfig: Tsconfig): UnitPlan => {
    const plan = emptyPlan(nameOf(tsconfig.file), tsconfig, [...tsconfig.files]);
    plans.set(plan, tsconfig.references.map(nameOf));
    return plan;
  });
  const planOfLeftovers = memoize((tsconfig: Tsconfig): UnitPlan => {
    const name = `files outside ${nameOf(tsconfig.file)}`;
    const plan = emptyPlan(name, tsconfig, [...tsconfig.files].filter(isDeclaration));
    leftovers.push(plan);
    return plan;
  });
  const planOfPackage = memoize((folder: string): UnitPlan => {
    const settings = { folder, options: OPTIONS_WITHOUT_TSCONFIG, notices: [], wouldInclude: () => true };
    const plan = emptyPlan(nameOf(folder), settings, filesWithoutTsconfig(folder, layout));
    plans.set(plan, []);
    return plan;
  });

  for (const { file, home, isNamed } of files) {
    if (home.kind === 'included') planOfTsconfig(home.tsconfig).selected.push(file);
    else if (home.kind === 'no-tsconfig') addRoot(planOfPackage(home.folder), file);
    else {
      const importers = home.tsconfigs.filter((tsconfig) => tsconfig.files.size > 0 && !tsconfig.fault);
      for (const tsconfig of importers) planOfTsconfig(tsconfig).ifImported.push(file);
      if (isNamed) addRoot(planOfLeftovers(home.tsconfigs[0]), file);
    }
  }
  return [...dependenciesFirst(plans, layout), ...leftovers];
}

function emptyPlan(
  name: string,
  {
    folder,
    options,
    notices,
    wouldInclude,
  }: Pick<Tsconfig, 'folder' | 'options' | 'notices' | 'wouldInclude'>,
  rootNames: string[],
): UnitPlan {
  return {
    name,
    folder,
    options,
    notices,
    wouldInclude,
    rootNames: new Set(rootNames),
    selected: [],
    ifImported: [],
  };
}

function addRoot(plan: UnitPlan, file: string): void {
  plan.rootNames.add(file);
  plan.selected.push(file);
}

/** All of them, selected or not, so that a folder gets the same result alone as in a whole run. */
function filesWithoutTsconfig(folder: string, layout: Layout): string[] {
  return layout.listing.files.filter(
    (file) =>
      isWithin(folder, file) &&
      hasSourceExtension(file) &&
      layout.packageAbove(path.dirname(file)) === folder &&
      !isHidden(relative(folder, file)) &&
      !layout.isInOutputFolder(file) &&
      layout.homeOf(file).kind === 'no-tsconfig' &&
      realPath(file) === file,
  );
}

/** `references` gives the names of the tsconfigs that each plan refers to. A cycle is cut where it closes. */
function dependenciesFirst(references: Map<UnitPlan, string[]>, layout: Layout): UnitPlan[] {
  const plans = [...references.keys()];
  const packageOf = (plan: UnitPlan): string => layout.packageAbove(plan.folder);
  const ordered: UnitPlan[] = [];
  const seen = new Set<UnitPlan>();
  const visit = (plan: UnitPlan): void => {
    if (seen.has(plan)) return;
    seen.add(plan);
    const names = [...dependenciesOf(layout.manifestIn(packageOf(plan))).keys()];
    const packages = new Set(names.map((name) => layout.packageNamed(name, plan.folder)));
    plans
      .filter((other) => packages.has(packageOf(other)) || references.get(plan)?.includes(other.name))
      .forEach(visit);
    ordered.push(plan);
  };
  plans.forEach(visit);
  return ordered;
}
