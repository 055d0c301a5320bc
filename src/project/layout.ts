import path from 'node:path';
import { memoize } from '../maps.js';
import { isFile } from '../files/disk.js';
import type { Listing } from '../files/listing.js';
import { readManifest, workspaceMatcher } from './manifest.js';
import { absolute, ancestors, isWithin, relative } from '../files/paths.js';
import { TSCONFIG_NAMES } from './root.js';
import { readTsconfig, type Tsconfig } from './tsconfig.js';

/** What compiles a file. It depends on the file alone, never on what a run was asked to cover. */
export type Home =
  | { kind: 'included'; tsconfig: Tsconfig }
  /** One of these may still reach it through an import. The first is the nearest. */
  | { kind: 'left-out'; tsconfigs: [Tsconfig, ...Tsconfig[]] }
  | { kind: 'no-tsconfig'; folder: string };

export function tsconfigOf(home: Home): Tsconfig | undefined {
  if (home.kind === 'no-tsconfig') return undefined;
  return home.kind === 'included' ? home.tsconfig : home.tsconfigs[0];
}

/** Where a package keeps what it builds, if its tsconfig does not say. */
const OUTPUT_FOLDER =
  /^(?:dist|out|coverage|storybook-static)\/|(?:^|\/)(?:bower_components|jspm_packages)\//;

/** The project's packages and tsconfigs, each read when first needed. */
export class Layout {
  readonly listed: ReadonlySet<string>;
  readonly manifestIn = memoize(readManifest);
  readonly tsconfigAt = memoize((file: string) => readTsconfig(file, this.root));
  private readonly packageFolders: string[];

  constructor(
    readonly root: string,
    readonly listing: Listing,
  ) {
    this.listed = new Set(listing.files);
    this.packageFolders = listing.files.filter((file) => file.endsWith('/package.json')).map(path.dirname);
  }

  /** The folder of the nearest package, or the root. */
  readonly packageAbove = memoize(
    (folder: string): string => ancestors(folder, this.root).find(this.manifestIn) ?? this.root,
  );

  /** The folder of the package that code in `from` knows by this name: its own, or another in its workspace. */
  packageNamed(name: string, from: string): string | undefined {
    for (const folder of ancestors(from, this.root)) {
      const found = this.manifestIn(folder)?.name === name ? folder : this.membersOf(folder).get(name);
      if (found) return found;
    }
    return undefined;
  }

  private readonly membersOf = memoize((folder: string): Map<unknown, string> => {
    const members = this.packageFolders.filter(workspaceMatcher(folder));
    return new Map(members.map((member) => [this.manifestIn(member)?.name, member]));
  });

  /** The tsconfig or jsconfig in a folder, then all that it references. */
  readonly tsconfigsIn = memoize((folder: string): Tsconfig[] =>
    this.withReferences(TSCONFIG_NAMES.map((name) => absolute(folder, name)).filter(isFile)),
  );

  withReferences(files: string[]): Tsconfig[] {
    const found = new Set(files);
    for (const file of found) for (const reference of this.tsconfigAt(file).references) found.add(reference);
    return [...found].map((file) => this.tsconfigAt(file));
  }

  /** As an editor decides: the nearest tsconfig that includes the file, itself or through a reference. */
  homeOf(file: string): Home {
    const folders = ancestors(path.dirname(file), this.root);
    for (const folder of folders) {
      const tsconfig = this.tsconfigsIn(folder).find(({ files }) => files.has(file));
      if (tsconfig) return { kind: 'included', tsconfig };
    }
    const packageFolder = this.packageAbove(path.dirname(file));
    const [nearest, ...others] = folders
      .filter((folder) => isWithin(packageFolder, folder))
      .flatMap((folder) => this.tsconfigsIn(folder).filter((tsconfig) => isWithin(tsconfig.folder, file)));
    return nearest
      ? { kind: 'left-out', tsconfigs: [nearest, ...others] }
      : { kind: 'no-tsconfig', folder: packageFolder };
  }

  /** Whether a file lies where a build or a tool puts its output. */
  isInOutputFolder(file: string): boolean {
    const folder = path.dirname(file);
    return (
      OUTPUT_FOLDER.test(relative(this.packageAbove(folder), file)) ||
      this.tsconfigsAbove(folder).some(({ outputFolders, files }) =>
        outputFolders.some((output) => isWithin(output, file) && !files.has(file)),
      )
    );
  }

  /** Those of the folder's own package. */
  readonly tsconfigsAbove = memoize((folder: string): Tsconfig[] =>
    ancestors(folder, this.packageAbove(folder)).flatMap(this.tsconfigsIn),
  );
}
