import path from 'node:path';
import type { ts } from 'ts-morph';
import { ancestors, isWithin, relative } from '../../../src/files/paths.js';
import { groupBy } from '../../../src/maps.js';
import { isPublished } from '../../../src/project/package-scope.js';
import type { Snapshot } from '../../../src/project/snapshot.js';
import { importGraphOf } from './import-graph.js';

/** Where a reader would look for it. */
const USUAL_FOLDER = /^(?:src|source|libs?|utils?|helpers?|_?shared|common)$/;
/** Frameworks load the files in these folders by their place, even those that others import too. */
const SCANNED_FOLDER = /^(?:pages|routes|api|migrations|seeds|seeders|commands|plugins|jobs|tasks)$/;
/** Code that loads whatever lies beside it. */
const LOADS_ITS_FOLDER =
  /\breaddir(?:Sync)?\(\s*(?:__dirname|import\.meta\.dirname)\s*[,)]|(?:import\.meta\.glob|require\.context)\(\s*['"]\.\/?[*'"]/;
/** Only the shallowest folders are weighed, which bounds the work in a large package. */
const MAX_WEIGHED = 40;

/**
 * The folders that could hold the helper of these files, best first. A folder qualifies by holding a file that is
 * imported: whatever ships the importer ships that folder, and takes modules in it for modules.
 */
export function foldersFor(
  users: readonly ts.SourceFile[],
  packageFolder: string,
  snapshot: Snapshot,
): string[] {
  const graph = importGraphOf(snapshot);
  const folderOf = ({ fileName }: ts.SourceFile): string => path.posix.dirname(fileName);
  const entries = snapshot.sources.filter((file) => graph.isEntry(file));
  const isScanned = (folder: string): boolean =>
    ancestors(folder, packageFolder).some(
      (above) =>
        SCANNED_FOLDER.test(path.posix.basename(relative(packageFolder, above))) &&
        entries.some(({ fileName }) => isWithin(above, fileName)),
    );
  const isSourceFolder = (folder: string): boolean =>
    /\/(?:src|source|lib)$/.test(folder) && users.every(({ fileName }) => isWithin(folder, fileName));
  const depthOf = (folder: string): number => folder.split('/').length;

  const weighed = [
    ...groupBy(
      users.filter((file) => !graph.isEntry(file)),
      folderOf,
    ),
  ]
    .sort(([a], [b]) => depthOf(a) - depthOf(b))
    .filter(([folder]) => !isScanned(folder))
    .slice(0, MAX_WEIGHED)
    .filter(
      ([folder]) =>
        !snapshot.sources.some((file) => folderOf(file) === folder && LOADS_ITS_FOLDER.test(file.text)),
    )
    .map(([folder, modules]) => ({
      folder,
      reach: graph.countEntriesAbove(modules),
      uses: modules.flatMap((file) => graph.importersOf(file)).filter((file) => folderOf(file) !== folder)
        .length,
      isMostlyEntries: entries.filter((file) => folderOf(file) === folder).length > modules.length + 1,
    }));
  const widest = Math.max(...weighed.map(({ reach }) => reach));
  const rankOf = ({ folder, reach, uses, isMostlyEntries }: (typeof weighed)[number]): number[] => [
    Number(!isSourceFolder(folder)),
    // A few stray entries, such as dead files, do not decide.
    reach >= 0.8 * widest ? -widest : -reach,
    Number(!isPublished(`${folder}/awaitable.js`, snapshot)),
    Number(isMostlyEntries),
    Number(folder === packageFolder),
    depthOf(folder),
    Number(!USUAL_FOLDER.test(path.posix.basename(folder))),
    -uses,
  ];
  return weighed
    .map((each) => ({ ...each, rank: rankOf(each) }))
    .sort((a, b) => a.rank.map((part, at) => part - b.rank[at]!).find(Boolean) ?? 0)
    .map(({ folder }) => folder);
}
