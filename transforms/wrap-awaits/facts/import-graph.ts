import type { ts } from 'ts-morph';
import { localImportsOf } from '../../../src/edits/local-imports.js';
import { relative } from '../../../src/files/paths.js';
import { addTo } from '../../../src/maps.js';
import { packageScopeOf, perSnapshot } from '../../../src/project/package-scope.js';
import type { Snapshot } from '../../../src/project/snapshot.js';
import { isTestFile } from '../../../src/project/test-files.js';

/** Which files ship together. Tests and mocks do not ship with the rest, so an import between the two is no tie. */
export class ImportGraph {
  private readonly importers = new Map<ts.SourceFile, ts.SourceFile[]>();
  private readonly imported = new Map<ts.SourceFile, ts.SourceFile[]>();
  private readonly clusters = new Map<ts.SourceFile, ts.SourceFile[]>();
  private readonly tests: ReadonlySet<ts.SourceFile>;

  constructor(snapshot: Snapshot) {
    const isTest = ({ fileName }: ts.SourceFile): boolean =>
      isTestFile(relative(packageScopeOf(fileName, snapshot).folder, fileName));
    this.tests = new Set(snapshot.sources.filter(isTest));
    for (const file of snapshot.sources) {
      for (const { target, isTypeOnly } of localImportsOf(file, snapshot)) {
        if (isTypeOnly || this.isTest(file) !== this.isTest(target)) continue;
        addTo(this.imported, file, target);
        addTo(this.importers, target, file);
      }
    }
  }

  isTest(file: ts.SourceFile): boolean {
    return this.tests.has(file);
  }

  importersOf(file: ts.SourceFile): readonly ts.SourceFile[] {
    return this.importers.get(file) ?? [];
  }

  /** Nothing imports it, so something else loads it: a runtime, a framework, a bundler. */
  isEntry(file: ts.SourceFile): boolean {
    return !this.importers.has(file);
  }

  /** The files that imports tie to this one, in either direction, sorted. The same array for each of them. */
  clusterOf(file: ts.SourceFile): readonly ts.SourceFile[] {
    if (!this.clusters.has(file)) {
      const cluster = reach([file], [this.importers, this.imported]).sort((a, b) =>
        a.fileName < b.fileName ? -1 : 1,
      );
      for (const member of cluster) this.clusters.set(member, cluster);
    }
    return this.clusters.get(file)!;
  }

  /** How many entries load one of these files, directly or not. */
  countEntriesAbove(files: readonly ts.SourceFile[]): number {
    return reach(files, [this.importers]).filter((file) => this.isEntry(file)).length;
  }
}

export const importGraphOf = perSnapshot((snapshot) => new ImportGraph(snapshot));

function reach(
  start: readonly ts.SourceFile[],
  edges: Map<ts.SourceFile, ts.SourceFile[]>[],
): ts.SourceFile[] {
  const reached = new Set(start);
  for (const file of reached)
    for (const next of edges.flatMap((each) => each.get(file) ?? [])) reached.add(next);
  return [...reached];
}
