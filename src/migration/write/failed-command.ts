/** A command of the project's own that did not succeed. */
export interface FailedCommand {
  option: 'afterWrite' | 'verify';
  command: string;
  /** Completes "The command …", as in `exited with 1`. */
  cause: string;
  /** The end of what it printed. */
  output: string;
  /** For `verify`: whether it also fails once the run is undone. */
  failsWithoutChanges?: boolean;
  /** For `verify`: the files that still hold the run's changes, since they were edited while it ran, or one such imports them. */
  notUndone?: string[];
}
