import type { Options } from '../config/options.js';
import type { RunMemory } from '../migration/reuse/memory.js';
import type { TransformName } from '../migration/transform-list.js';

export const FORMATS = ['text', 'json', 'diff', 'sarif', 'github', 'html'] as const;

export type Format = (typeof FORMATS)[number];

/** A parsed command line. It is plain data, so that it can be sent to the thread that does the work. */
export interface ParsedCommand {
  command:
    | 'preview'
    | 'check'
    | 'write'
    | 'interactive'
    | 'audit'
    | 'record-crashes'
    | 'record-findings'
    | 'analyze'
    | 'explain'
    | 'status'
    | 'undo'
    | 'init';
  cwd: string;
  /** For `explain`, its one target. */
  paths: string[];
  format: Format;
  color: boolean;
  /** For `audit`: a crash fails the command. */
  check?: boolean;
  /** For `write` and `interactive`: the audit's repairs are made, in place of the transforms. */
  repairs?: boolean;
  only?: TransformName[];
  skip?: TransformName[];
  project?: string;
  config?: string;
  unsafe?: boolean;
  allowDirty?: boolean;
  cache?: boolean;
  memory?: RunMemory;
  options: Partial<Options>;
  /** The flags that a follow-up command must repeat to propose the same changes. */
  scopeFlags: string[];
}

export interface Output {
  stdout: string | Uint8Array;
  stderr: string;
  exitCode: number;
}

export const EXIT = { success: 0, checkFailed: 1, error: 2, interrupted: 130 } as const;
