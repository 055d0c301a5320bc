/** A run has begun a step, or has moved on within it. A new title ends the step before. */
export interface ProgressEvent {
  title: string;
  /** Files, where the step counts them. */
  done?: number;
  total?: number;
}

export type ProgressListener = (event: ProgressEvent) => void;
