// Keeps reports between runs. One is used again only while every file that was read for it has the same content.

import path from 'node:path';
import { absolute, relative } from '../files/paths.js';
import { memoize, memoizeWeakly } from '../maps.js';
import type { FileSystem } from '../project/file-system.js';
import { packageOf } from '../project/installed.js';
import { contentHash, readShipped, type createResolver, type Inputs, type LoadedBy } from './files.js';
import type { ShippedReport } from './question.js';

/** Holds JSON by key. It may lose anything at any time. */
export interface ReportCache {
  get(key: string): unknown;
  set(key: string, value: unknown): void;
}

const ofRuns = new WeakMap<object, ReportCache>();

/** Without a cache on disk, the snapshots of one run still share their reports. */
export function cacheInMemory(run: object): ReportCache {
  if (!ofRuns.has(run)) ofRuns.set(run, new Map<string, unknown>());
  return ofRuns.get(run)!;
}

/** Paths are relative to the folder of the entry, so that a cache can be restored elsewhere. */
interface StoredInputs {
  texts: [file: string, hash: string][];
  imports: [specifier: string, importer: string, by: LoadedBy, file: string | null][];
}

interface StoredReport<Report> {
  /** The key of its inputs, which many reports share. */
  inputs: string;
  report: Report | null;
}

export interface WorkedOut<Report = ShippedReport> {
  report: Report | undefined;
  inputs: Inputs;
}

export class StoredReports {
  private readonly inputKeys = new WeakMap<Inputs, { size: number; key: string }>();

  constructor(
    private readonly disk: FileSystem,
    private readonly resolve: ReturnType<typeof createResolver>,
    private readonly cache: ReportCache,
  ) {}

  reportFor<Report>(entry: string, question: string, work: () => WorkedOut<Report>): Report | undefined {
    const { cache } = this;
    const key = this.keyOf(entry, question);
    const stored = cache.get(key) as StoredReport<Report> | undefined;
    if (stored && this.areUnchanged(`${stored.inputs}\0${entry}`)) return stored.report ?? undefined;
    const { report, inputs } = work();
    cache.set(key, {
      inputs: this.store(entry, inputs),
      report: report ?? null,
    } satisfies StoredReport<Report>);
    return report;
  }

  has(entry: string, question: string): boolean {
    return this.cache.get(this.keyOf(entry, question)) !== undefined;
  }

  /** The files are, as this thread sees them, what another read. */
  readonly areCurrent = memoizeWeakly(
    ({ texts, imports }: Inputs): boolean =>
      [...texts].every(([file, content]) => this.hashOf(file) === content) &&
      [...imports.values()].every(
        ([specifier, importer, by, file]) => this.resolve(specifier, importer, by) === file,
      ),
  );

  private keyOf(entry: string, question: string): string {
    const home = packageOf(entry)!;
    // What the platform has is read off the running Node.
    const identity = [
      process.versions.node,
      home.name,
      relative(home.folder, entry),
      this.hashOf(`${home.folder}/package.json`),
    ];
    return `shipped-${contentHash([...identity, question].join('\0'))}`;
  }

  private store(entry: string, inputs: Inputs): string {
    const size = inputs.texts.size + inputs.imports.size;
    const known = this.inputKeys.get(inputs);
    if (known?.size === size) return known.key;
    const from = (file: string): string => relative(path.dirname(entry), file);
    const stored: StoredInputs = {
      texts: [...inputs.texts].map(([file, content]) => [from(file), content]),
      imports: [...inputs.imports.values()].map(([specifier, importer, by, file]) => [
        specifier,
        from(importer),
        by,
        file ? from(file) : null,
      ]),
    };
    const key = `shipped-inputs-${contentHash(JSON.stringify(stored))}`;
    this.cache.set(key, stored);
    this.inputKeys.set(inputs, { size, key });
    return key;
  }

  private readonly areUnchanged = memoize((keyAndEntry: string): boolean => {
    const [key, entry] = keyAndEntry.split('\0') as [string, string];
    const stored = this.cache.get(key) as StoredInputs | undefined;
    const at = (file: string): string => absolute(path.dirname(entry), file);
    return (
      !!stored &&
      stored.texts.every(([file, content]) => this.hashOf(at(file)) === content) &&
      stored.imports.every(
        ([specifier, importer, by, file]) =>
          this.resolve(specifier, at(importer), by) === (file ? at(file) : undefined),
      )
    );
  });

  private readonly hashOf = memoize((file: string) => contentHash(readShipped(this.disk, file)));
}
