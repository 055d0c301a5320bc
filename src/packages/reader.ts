// Works out reports from the packages' code. Each entry is loaded once, in whichever thread this is.

import type { FileSystem } from '../project/file-system.js';
import { ParsedFiles, ShippedFiles, type createResolver } from './files.js';
import { MAX_KEPT_SIZE } from './limits.js';
import type { Question } from './question.js';
import { PackageReading } from './reading.js';
import type { WorkedOut } from './stored-reports.js';

export class PackageReader {
  private parsed: ParsedFiles;
  private readonly readings = new Map<string, PackageReading>();

  constructor(
    private readonly disk: FileSystem,
    private readonly resolve: ReturnType<typeof createResolver>,
  ) {
    this.parsed = new ParsedFiles(disk);
  }

  answer({ entry, accessPath, isTentative }: Question): WorkedOut {
    const reading = this.readingOf(entry);
    return { report: reading.answer(accessPath, isTentative), inputs: reading.files.inputs };
  }

  newFiles(): ShippedFiles {
    return new ShippedFiles(this.parsed, this.resolve);
  }

  private readingOf(entry: string): PackageReading {
    if (this.parsed.size > MAX_KEPT_SIZE) {
      this.parsed = new ParsedFiles(this.disk);
      this.readings.clear();
    }
    if (!this.readings.has(entry)) this.readings.set(entry, new PackageReading(this.newFiles(), entry));
    return this.readings.get(entry)!;
  }
}
