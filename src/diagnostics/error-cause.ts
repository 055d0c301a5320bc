/**
 * - `input`: data is refused, as by parsing, validation or a search that finds nothing. Also where there is doubt.
 * - `surroundings`: the network, the disk, a database, a process or the browser.
 * - `misuse`: a wrong argument, option or order of calls, or an assertion. A correct program never meets it.
 */
export type Trigger = 'input' | 'surroundings' | 'misuse';

/** Why a function fails with one class, for one trigger. */
export interface ErrorCause {
  error: string;
  trigger: Trigger;
  /** The nearest few. */
  reasons: string[];
}
