import type { Assumptions } from '../../analysis/index.js';

/** What a run that only reads worked out for one unit. Paths are relative to the unit's folder. */
export interface UnitMemory {
  /** Covers which files were compiled, and those that could not be read. */
  signature: string;
  texts: Record<string, string>;
  assumptions: Assumptions;
  /** By topic and file, then as JSON by the key of a block. A result for a whole file has the empty key. */
  results: Record<string, Record<string, string>>;
}

/** By unit. `earlier` is given only where nothing but the texts of sources has changed since. */
export interface RunMemory {
  earlier?: Record<string, UnitMemory>;
  next: Record<string, UnitMemory>;
}
