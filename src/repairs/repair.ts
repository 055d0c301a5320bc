import type { Tools } from '../audit/tools.js';
import type { Edit, ImportNeed } from '../edits/change.js';
import type { CodeWriter } from './code-writer.js';

export interface RepairContext {
  tools: Tools;
  writer: CodeWriter;
}

export interface Repair {
  edits: Edit[];
  imports?: ImportNeed[];
  /** What happens to the error from now on. */
  message: string;
  /** It moves a whole body, so it comes after the repairs inside that. */
  wraps?: boolean;
}

/** A repair, or why there is none. */
export type Attempt = Repair | string;
