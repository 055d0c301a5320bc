// The installed packages of one snapshot: which file an import loads, and the report for a question about it.

import { ts } from 'ts-morph';
import { pathOnDisk } from '../files/paths.js';
import { memoize, once } from '../maps.js';
import type { Snapshot } from '../project/snapshot.js';
import { widened } from './widening.js';
import { createResolver, type LoadedBy } from './files.js';
import { ENTRY_STEPS } from './limits.js';
import type { Question, ShippedReport } from './question.js';
import { readAheadIfAllowed } from './read-ahead.js';
import { PackageReader } from './reader.js';
import { StoredReports, type ReportCache, type WorkedOut } from './stored-reports.js';
import { abilitiesOf, ALL_ABILITIES, type PackageAbility } from './special-objects.js';

export class Packages {
  readonly resolve: (specifier: string, importer: string, by: LoadedBy) => string | undefined;
  private readonly stored: StoredReports;
  private readonly reader: PackageReader;
  private readonly readAhead = readAheadIfAllowed();
  /** Asks all that the project's calls will. It is set by whoever has the rules for that, and runs at most once. */
  scout?: () => void;
  private isScouting = false;

  constructor(
    private readonly snapshot: Snapshot,
    cache: ReportCache,
  ) {
    this.resolve = createResolver(snapshot.files);
    this.reader = new PackageReader(snapshot.files, this.resolve);
    this.stored = new StoredReports(snapshot.files, this.resolve, cache);
  }

  /** The JavaScript file that an import in the project loads when it runs. */
  readonly entryOf = memoize((specifier: ts.StringLiteralLike): string | undefined => {
    const { program } = this.snapshot;
    const importer = specifier.getSourceFile();
    const { parent } = specifier;
    const isRequired =
      ts.isExternalModuleReference(parent) ||
      (ts.isCallExpression(parent) && ts.isIdentifier(parent.expression));
    const mode = program.getModeForUsageLocation(importer, specifier) ?? program.getCompilerOptions().module;
    return this.resolve(
      specifier.text,
      importer.fileName,
      isRequired || mode === ts.ModuleKind.CommonJS ? 'require' : 'import',
    );
  });

  /** Another file that a bundler would load for it, in a project that has components. */
  readonly browserEntryOf = memoize((specifier: ts.StringLiteralLike): string | undefined => {
    const entry = this.browserResolver()?.(specifier.text, specifier.getSourceFile().fileName, 'import');
    return entry === this.resolve(specifier.text, specifier.getSourceFile().fileName, 'import')
      ? undefined
      : entry;
  });

  private readonly browserResolver = once(() =>
    this.snapshot.sources.some(({ fileName }) => /\.(?:[jt]sx|vue|svelte)$/.test(pathOnDisk(fileName)))
      ? createResolver(this.snapshot.files, 'browser')
      : undefined,
  );

  /** How most of the project loads packages. Going by it, a package with two builds is read in only one. */
  readonly usualLoading = once((): LoadedBy => {
    const { program, sources } = this.snapshot;
    const required = sources.filter(
      ({ impliedNodeFormat }) =>
        (impliedNodeFormat ?? program.getCompilerOptions().module) === ts.ModuleKind.CommonJS,
    );
    return required.length > sources.length / 2 ? 'require' : 'import';
  });

  /** The import finds a package. One that is installed is taken to load. */
  isInstalled(specifier: ts.StringLiteralLike): boolean {
    return this.entryOf(specifier) !== undefined;
  }

  /** What its code can do to objects. One that cannot be read can do anything. */
  abilitiesOf(specifier: ts.StringLiteralLike): readonly PackageAbility[] {
    const entry = this.entryOf(specifier);
    return entry === undefined ? ALL_ABILITIES : this.abilitiesAt(entry)!;
  }

  private readonly abilitiesAt = memoize((entry: string) =>
    this.stored.reportFor(entry, 'abilities', () => {
      const files = this.reader.newFiles();
      return { report: abilitiesOf(files, entry), inputs: files.inputs };
    }),
  );

  /** Undefined if the package cannot be read, or does not have what the question asks for. */
  ask({ entry, accessPath }: Question): ShippedReport | undefined {
    const wide = widened(accessPath);
    const isTentative = JSON.stringify(wide) !== JSON.stringify(accessPath);
    if (this.isScouting) return this.sendAhead({ entry, accessPath, isTentative });
    const report = this.reportOn({ entry, accessPath, isTentative });
    return report?.isGivenUp ? this.reportOn({ entry, accessPath: wide, isTentative: false }) : report;
  }

  private reportOn({ entry, accessPath, isTentative }: Question): ShippedReport | undefined {
    const question = JSON.stringify([accessPath, isTentative]);
    const answered = this.answeredFor(entry);
    if (!answered.reports.has(question)) {
      const work = (): WorkedOut => this.workOut({ entry, accessPath, isTentative });
      // A cached report counts too, so that a warm run stops where a fresh one does.
      const report = answered.steps < ENTRY_STEPS ? this.stored.reportFor(entry, question, work) : undefined;
      answered.reports.set(question, report);
      answered.steps += report?.steps ?? 0;
    }
    return answered.reports.get(question);
  }

  private readonly answeredFor = memoize<
    string,
    { steps: number; reports: Map<string, ShippedReport | undefined> }
  >(() => ({ steps: 0, reports: new Map() }));

  /** Nothing is scouted until a report is missing, so a warm run starts no thread. */
  private workOut(question: Question): WorkedOut {
    const { readAhead, scout } = this;
    if (readAhead && scout) {
      [this.scout, this.isScouting] = [undefined, true];
      try {
        readAhead.send(question);
        scout();
      } finally {
        this.isScouting = false;
      }
    }
    const result = readAhead?.resultOf(question);
    // This also makes the files part of what the run has read.
    return result && this.stored.areCurrent(result.inputs) ? result : this.reader.answer(question);
  }

  private sendAhead(question: Question): ShippedReport {
    const { entry, accessPath, isTentative } = question;
    if (!this.stored.has(entry, JSON.stringify([accessPath, isTentative]))) this.readAhead?.send(question);
    return { throws: [], rejects: [], gives: [], isWorthFollowing: false, steps: 0 };
  }
}
