// Keeps the long questions about untyped values from exploding.
//
// Untyped data and values that hold parts of themselves, as in a deep clone, draw questions about every combination
// of members. So each such question is a search of its own, with a ration of cells that it shares with no other.
// What it finds then depends on nothing that was asked before it.

import { isJavaScript } from '../../files/paths.js';
import { UNKNOWN, UNTRACED } from '../model/answers.js';
import { asksClass, type Path, type Step } from '../model/path.js';
import { OPAQUE } from '../model/values.js';
import type { Subject } from './cell.js';
import { MAX_SEARCH_CELLS } from './limits.js';

export class Search {
  /** `key` is that of the question that started it. */
  constructor(
    readonly key: string,
    private ration = MAX_SEARCH_CELLS,
  ) {}

  /** False once its ration is used up. */
  admitsCell(): boolean {
    return this.ration-- > 0;
  }
}

/** What follows from a question that was cut short is cut short too. */
export const SPENT = new Search('', 0);

export function needsSearch(path: Path): boolean {
  if (path.length <= 3) return false;
  const hops = path.filter(({ kind }) => kind !== 'await' && kind !== 'thrown').length;
  return hops > 2 && path.some(isUntyped);
}

function isUntyped(step: Step): boolean {
  if (step.kind !== 'get') return step.kind === 'element' && step.index === undefined;
  return step.declarations.every((node) => isJavaScript(node.getSourceFile().fileName));
}

/** Stands in for a subject once the ration is used up. */
export function untraced(subject: Subject): Subject {
  return {
    ...subject,
    evaluate: (flow, path) =>
      subject.isValue ? flow.ask(OPAQUE, path) : flow.emit(asksClass(path) ? UNTRACED : UNKNOWN),
  };
}
