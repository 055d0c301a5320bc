/** A line of a file. `file` is absolute and `line` counts from 1. */
export interface Place {
  file: string;
  line: number;
}

/** `[start, end)` of a text. */
export interface Span {
  start: number;
  end: number;
}
