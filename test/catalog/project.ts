// The proofs as a project, with the packages that are installed beside them.

import fs from 'node:fs';
import path from 'node:path';
import { ts } from 'ts-morph';
import { ProjectAnalysis } from '../../src/analysis/index.js';
import { DEFAULT_OPTIONS } from '../../src/config/options.js';
import { Compilation } from '../../src/project/compilation.js';
import { diskSources } from '../../src/project/disk-sources.js';
import type { Snapshot } from '../../src/project/snapshot.js';

export const ROOT = import.meta.dirname;
/** `scripts/check-catalog --oldest` runs a copy of these files beside the oldest versions. */
export const IS_OLDEST = ROOT.endsWith('-oldest');

export const namesIn = (folder: string) =>
  fs.readdirSync(path.join(ROOT, folder)).filter((name) => name.endsWith('.ts'));

export function compileProofs(): Snapshot {
  const config = ts.readConfigFile(path.join(ROOT, 'tsconfig.json'), ts.sys.readFile).config;
  const { options, fileNames } = ts.parseJsonConfigFileContent(config, ts.sys, ROOT);
  // Old packages name their declarations outside `exports`.
  if (IS_OLDEST) options.resolvePackageJsonExports = false;
  return new Compilation({ root: ROOT, rootNames: fileNames, options, files: diskSources() });
}

/** The catalog must answer by itself. */
export class CatalogAnalysis extends ProjectAnalysis {
  constructor(snapshot: Snapshot) {
    super(snapshot, { ...DEFAULT_OPTIONS, readDependencies: false });
  }

  get lookup() {
    return this.solver.lookup;
  }
}

export type Proof = () => unknown;

export async function failureOf(proof: Proof) {
  let channel: 'throws' | 'rejects' = 'throws';
  try {
    const result = proof();
    channel = 'rejects';
    await result;
  } catch (error) {
    return { channel, error: error as Error & { code?: unknown } };
  }
}
