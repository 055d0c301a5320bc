// The installed packages of one snapshot: which file an import loads, and the report for a question about it.

import { ts } from 'ts-morph';
import { pathOnDisk } from '../files/paths.js';
import { memoize, once } from '../maps.js';
import type { Snapshot } from '../project/snapshot.js';
import { coarsened } from './coarse-moves.js';
import { createResolver, ParsedFiles, ShippedFiles, type LoadedBy } from './files.js';
import { ENTRY_STEPS, MAX_KEPT_SIZE } from './limits.js';
import type { Question, ShippedReport } from './question.js';
import { PackageReading } from './reading.js';
import { StoredReports, type ReportCache, type WorkedOut } from './stored-reports.js';
import { abilitiesOf, ALL_ABILITIES, type PackageAbility } from './special-objects.js';

export class Packages {
  readonly resolve: (specifier: string, importer: string, by: LoadedBy) => string | undefined;
  private readonly stored: StoredReports;
  private parsed: ParsedFiles;
  private readonly readings = new Map<string, PackageReading>();

  constructor(
    private readonly snapshot: Snapshot,
    cache: ReportCache,
  ) {
    this.resolve = createResolver(snapshot.files);
    this.parsed = new ParsedFiles(snapshot.files);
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
      const files = new ShippedFiles(this.parsed, this.resolve);
      return { report: abilitiesOf(files, entry), inputs: files.inputs };
    }),
  );

  /** Undefined if the package cannot be read, or does not have what the question asks for. */
  ask({ entry, moves }: Question): ShippedReport | undefined {
    const coarse = coarsened(moves);
    const isHasty = JSON.stringify(coarse) !== JSON.stringify(moves);
    const report = this.reportOn({ entry, moves, isHasty });
    return report?.isGivenUp ? this.reportOn({ entry, moves: coarse, isHasty: false }) : report;
  }

  private reportOn({ entry, moves, isHasty }: Question): ShippedReport | undefined {
    const question = JSON.stringify([moves, isHasty]);
    const answered = this.answeredFor(entry);
    if (!answered.reports.has(question)) {
      const work = (): WorkedOut => {
        const reading = this.readingOf(entry);
        return { report: reading.answer(moves, isHasty), inputs: reading.files.inputs };
      };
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

  private readingOf(entry: string): PackageReading {
    if (this.parsed.size > MAX_KEPT_SIZE) {
      this.parsed = new ParsedFiles(this.snapshot.files);
      this.readings.clear();
    }
    if (!this.readings.has(entry))
      this.readings.set(entry, new PackageReading(new ShippedFiles(this.parsed, this.resolve), entry));
    return this.readings.get(entry)!;
  }
}
