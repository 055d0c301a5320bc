// Everything that a result depends on is read through a probe, so that it can be asked again later.

import { causeOf } from './io-error.js';

/** One question to the disk, such as whether a path is a file, with a digest of the answer. */
export interface Reading {
  probe: string;
  path: string;
  digest: string;
}

const probes = new Map<string, (path: string) => string>();
const openLogs = new Set<ReadLog>();

/** Wraps a function that reads the disk, so that open logs note what it finds. */
export function probe<Result>(
  name: string,
  read: (path: string) => Result,
  digestOf: (result: Result, path: string) => string = String,
): (path: string) => Result {
  probes.set(name, (path) => {
    try {
      return digestOf(read(path), path);
    } catch (error) {
      return causeOf(error);
    }
  });
  return (path) => {
    if (openLogs.size === 0) return read(path);
    let digest = '';
    try {
      const result = read(path);
      digest = digestOf(result, path);
      return result;
    } catch (error) {
      digest = causeOf(error);
      throw error;
    } finally {
      for (const log of openLogs) log.add({ probe: name, path, digest });
    }
  };
}

/** Whether the disk would now give another answer. */
export function isOutdated({ probe: name, path, digest }: Reading): boolean {
  return probes.get(name)?.(path) !== digest;
}

export class ReadLog {
  private readonly byQuestion = new Map<string, Reading>();

  /** `onNew` is told of each question when it is first asked. */
  constructor(private readonly onNew?: (reading: Reading) => void) {}

  get readings(): Reading[] {
    return [...this.byQuestion.values()];
  }

  /** What was read twice, with two answers, can match no later state of the disk. */
  add(reading: Reading): void {
    const key = `${reading.probe} ${reading.path}`;
    const known = this.byQuestion.get(key);
    if (known) {
      if (known.digest !== reading.digest) known.digest = '\0';
      return;
    }
    const copy = { ...reading };
    this.byQuestion.set(key, copy);
    this.onNew?.(copy);
  }

  forget({ probe: name, path }: Reading): void {
    this.byQuestion.delete(`${name} ${path}`);
  }

  /** Notes all reads until the returned function is called. */
  open(): () => void {
    openLogs.add(this);
    return () => void openLogs.delete(this);
  }
}
