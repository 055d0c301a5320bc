// Finds the catalog's entry for a value of a dependency, if the installed version is one that the catalog covers.

import path from 'node:path';
import satisfies from 'semver/functions/satisfies';
import type { ts } from 'ts-morph';
import { memoize, once } from '../../maps.js';
import type { Snapshot } from '../../project/snapshot.js';
import type { Lookup } from './lookup.js';
import { declaredName } from '../../syntax/nodes.js';
import { errorAnswer, type ErrorAnswer } from '../model/answers.js';
import type { MemberStep } from '../model/path.js';
import { outside, type Outside } from '../model/values.js';
import { BUILTIN_ERRORS } from '../../knowledge/builtins/table.js';
import type { Entry } from '../../knowledge/entry.js';
import type { Failure } from '../../knowledge/failure.js';
import { findInstalled, packageFolderOf, packageNameIn } from '../../project/installed.js';
import { PackageClasses } from './package-classes.js';
import { patternOf, tableOf } from '../../knowledge/catalog/package-table.js';
import type { CatalogPackage } from '../../knowledge/catalog/package.js';
import { HOSTS, PACKAGES } from '../../knowledge/catalog/packages.js';

/** One spelling of a value, in a package that the catalog covers. */
interface CatalogKey {
  source: CatalogPackage;
  packageName: string;
  key: string;
}

const COVERAGE = once(() =>
  PACKAGES.flatMap((source) =>
    Object.entries(source.versions).map(([glob, range]) => ({ source, names: patternOf(glob), range })),
  ),
);

export class Catalog {
  readonly classes: PackageClasses;
  /** `THROWS_MIGRATE_CATALOG=off` is for measuring what the dependencies' own code tells. */
  private readonly isOn = process.env.THROWS_MIGRATE_CATALOG !== 'off';

  constructor(
    private readonly snapshot: Snapshot,
    private readonly lookup: Lookup,
  ) {
    this.classes = new PackageClasses(snapshot.program, lookup.classes);
  }

  /** By the name under which it is imported, or under which it is declared. An exact key beats a pattern. */
  describe(value: Outside): Description | undefined {
    const candidates = this.candidatesFor(value);
    const found = (entryFor: (candidate: CatalogKey) => Entry | undefined): Description | undefined => {
      const candidate = candidates.find(entryFor);
      return candidate && this.description(candidate, entryFor(candidate)!, value.declarations[0]);
    };
    return (
      found(({ source, key }) => tableOf(source).entries[key]) ??
      found(({ source, key }) => tableOf(source).matching(key))
    );
  }

  /** `ComputedRef#get:value` */
  describeAccessor({ kind, declarations }: MemberStep): Description | undefined {
    const { symbols } = this.lookup;
    for (const declaration of declarations.filter((node) => !symbols.hasSource(node))) {
      const { name, platform } = symbols.outsideValue(declaration);
      const description = !platform && this.describe(outside(name.replace(/#(?=\w+$)/, `#${kind}:`), false));
      if (description) return description;
    }
    return undefined;
  }

  /** A method that a package's generator declared in the project, named as the package's own. */
  generatedAs(declaration: ts.Node | undefined): Outside | undefined {
    const source = declaration && this.generatorOf(declaration.getSourceFile());
    const holder = source && declaredName(declaration.parent);
    const value = holder && outside(`${mainPackageOf(source)}.${holder}#${declaredName(declaration)}`, false);
    return value && this.describe(value) ? value : undefined;
  }

  private readonly generatorOf = memoize(({ text }: ts.SourceFile) =>
    PACKAGES.find(({ generated }) => generated?.banner.test(text.slice(0, 500))),
  );

  /** It lists some version of this package. */
  lists(packageName: string): boolean {
    return this.isOn && COVERAGE().some(({ names }) => names.test(packageName));
  }

  /** The value belongs to a package that the catalog covers. */
  covers(value: Outside): boolean {
    return this.candidatesFor(value).length > 0;
  }

  private candidatesFor(value: Outside): CatalogKey[] {
    if (!this.isOn) return [];
    if (value.platform) return value.declarations.length === 0 ? this.globalCandidates(value.name) : [];
    const { symbols } = this.lookup;
    const declarations = value.declarations.filter((node) => !symbols.hasSource(node));
    const named = [
      { name: value.name, node: declarations[0] },
      ...declarations.map((node) => ({ name: symbols.outsideValue(node).name, node })),
    ];
    return named.flatMap(({ name: spelled, node }) => {
      const name = node ? withPackage(spelled, node.getSourceFile().fileName) : spelled;
      const packageName = packageNameIn(name);
      const folder = node ? path.posix.dirname(node.getSourceFile().fileName) : this.snapshot.root;
      const source = this.sourceFor(packageName)(folder);
      return source
        ? [{ source, packageName, key: tableOf(source).keyOf(name.slice(packageName.length)) }]
        : [];
    });
  }

  /** `defineProps` and `$state`, where nothing declares them. */
  private globalCandidates(key: string): CatalogKey[] {
    const source = PACKAGES.find(({ globals }) => globals?.includes(key.split(/[.#]/)[0]!));
    const packageName = source && mainPackageOf(source);
    // A host's globals need no package.
    return packageName && (HOSTS.includes(source) || this.sourceFor(packageName)(this.snapshot.root))
      ? [{ source, packageName, key }]
      : [];
  }

  private readonly sourceFor = memoize((packageName: string) =>
    memoize((folder: string): CatalogPackage | undefined => {
      const { files, root } = this.snapshot;
      const installed = findInstalled(files, packageName, folder) ?? findInstalled(files, packageName, root);
      const isCovered = ({ names, range }: { names: RegExp; range: string }): boolean =>
        !!installed &&
        names.test(installed.name) &&
        satisfies(installed.version, range, { includePrerelease: true });
      return COVERAGE().find(isCovered)?.source;
    }),
  );

  private description(
    { source, packageName, key }: CatalogKey,
    entry: Entry,
    near: ts.Node | undefined,
  ): Description {
    return {
      name: key,
      entry,
      answerFor: ({ className: spelled, code }) => {
        const [name = '', home] = spelled.split(/\.(?=\w+$)/).reverse();
        const packages = home ? [home] : [packageName, ...Object.keys(source.versions)];
        const isPlatform = !home && Object.hasOwn(BUILTIN_ERRORS, name);
        const errorClass = isPlatform
          ? this.lookup.classes.named(name)
          : this.classes.inPackages(packages, name, near);
        // A package's subclasses are many, and an entry lists only the commonest.
        return errorAnswer(errorClass, 'typed', code);
      },
      ownClass: (className) =>
        className === key || tableOf(source).hasClass(className) ? `${packageName}.${className}` : undefined,
    };
  }
}

/** The package that a declaration speaks for, where its name has none: `declare module '../index'`, generated code. */
function withPackage(name: string, file: string): string {
  const generator = PACKAGES.find(({ generated }) => generated && name.startsWith(`${generated.folder}.`));
  if (generator) return name.replace(generator.generated!.folder, mainPackageOf(generator));
  const folder = packageFolderOf(file)?.replace(/.*\/node_modules\/(?:@types\/)?/, '');
  return folder
    ? name.replace(/^\.\.?(?:\/(?:\.\.|[\w-]*))*/, (relative) => (relative.includes('/') ? folder : relative))
    : name;
}

const mainPackageOf = ({ versions }: CatalogPackage): string => Object.keys(versions)[0]!;

/** An entry, with what its names stand for. */
export interface Description {
  name: string;
  entry: Entry;
  answerFor(error: Pick<Failure, 'className' | 'code'>): ErrorAnswer;
  /** The full name of one of the package's classes. Undefined if the class is the platform's. */
  ownClass?(className: string): string | undefined;
}
