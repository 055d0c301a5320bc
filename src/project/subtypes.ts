import { ts } from 'ts-morph';
import { groupBy, memoize } from '../maps.js';
import { diskSources } from './disk-sources.js';
import type { Layout } from './layout.js';
import { outlineOf, overridableNamesIn, type Outline } from './outline.js';
import { isComponent, isDeclaration, isHidden, isSource, pathOnDisk, relative } from '../files/paths.js';
import type { Snapshot } from './snapshot.js';
import { parseTree } from './syntax-trees.js';
import { isTestFile } from './test-files.js';

/**
 * Finds the files of other packages that extend or implement what a package can see. It does not import them,
 * but its calls can end up there. They are matched by name: a wrong match only costs time.
 */
export class SubtypeFinder {
  private filesByFolder?: Map<string | undefined, string[]>;

  constructor(private readonly layout: Layout) {}

  subtypesOf({ root, sources, program }: Snapshot): string[] {
    this.filesByFolder ??= groupBy(
      this.layout.listing.files.flatMap(
        (file) => (isComponent(file) ? diskSources().sourceNameOf(file) : file) ?? [],
      ),
      (file) => this.folderOf(pathOnDisk(file)),
    );
    const others = [...this.filesByFolder].flatMap(([folder, files]) =>
      folder === undefined || folder === root ? [] : files.filter((file) => !program.getSourceFile(file)),
    );
    if (others.length === 0) return [];

    const mentions = groupBy(
      others.flatMap((file) => this.typeNamesIn(file).map((name) => ({ name, file }))),
      ({ name }) => name,
    );
    const subtypes = new Set<string>();
    // The loop also visits the names that it adds, and so finds the subtypes of subtypes.
    const names = new Set(sources.flatMap(overridableNamesIn));
    for (const name of names) {
      for (const { file } of mentions.get(name) ?? []) {
        const { bases, declared } = this.outline(file);
        if (!bases.has(name)) continue;
        subtypes.add(file);
        for (const next of declared) names.add(next);
      }
    }
    return [...subtypes].sort();
  }

  /** The folder of the unit that compiles a source. Another package's test doubles are of no concern. */
  private folderOf(file: string): string | undefined {
    const { layout } = this;
    const name = relative(layout.root, file);
    if (!isSource(file) || isDeclaration(file) || isHidden(name)) return undefined;
    const home = layout.homeOf(file);
    if (home.kind === 'left-out' || layout.isInOutputFolder(file) || isTestFile(name)) return undefined;
    return home.kind === 'no-tsconfig' ? home.folder : home.tsconfig.folder;
  }

  /** Its capitalised words, so that only a file that may matter is parsed. */
  private readonly typeNamesIn = memoize((file: string): string[] => {
    const words = new Set(textOf(file).match(/\b[A-Z][\w$]*/g));
    // A copy lets go of the file's text, which a slice would keep alive.
    return structuredClone([...words]);
  });

  private readonly outline = memoize((file: string): Outline => {
    const tree = parseTree(file, textOf(file), { languageVersion: ts.ScriptTarget.Latest });
    return 'cause' in tree ? { bases: new Set(), declared: [] } : structuredClone(outlineOf(tree));
  });
}

function textOf(file: string): string {
  const text = diskSources().readSource(file);
  return typeof text === 'string' ? text : '';
}
