// Apart from summary.ts, as the public API's types must not need the compiler's.

import type { Place } from '../files/place.js';

export interface ChainStep extends Place {
  column: number;
  /** ``calls `save` `` or `throws DbError`. May quote source text: escape it for the place where it is shown. */
  text: string;
}
