// Guards: what a condition, a static type or a written tag does to the answers that pass it.

import { deferred, errorAnswer, UNKNOWN, UNTRACED, type Answer, type Deferred } from './answers.js';
import { areNamesakes, descendsFrom, isNullish, lineage, type ErrorClass } from './error-class.js';
import { isInvocation } from './path.js';

/** Narrows or maps the answers that flow past a point in the code. */
export interface Filter {
  key: string;
  /** It only removes answers, so leaving it out is safe. */
  narrows: boolean;
  apply(answer: Answer): Answer[];
  /** It has no say over what the caller answers to this question. */
  spares?(answer: Deferred): boolean;
}

/** Filters in the order in which they apply. */
export type Guard = readonly Filter[];

/** Keeps the guards of deferred answers few in recursive code. */
const MAX_NARROWINGS = 4;

export function applyGuard(answer: Answer, guard: Guard): Answer[] {
  if (answer.kind === 'deferred') {
    const isSpared = (filter: Filter): boolean => filter.spares?.(answer) ?? false;
    const pending = guard.some(isSpared) ? guard.filter((filter) => !isSpared(filter)) : guard;
    return [deferred(answer.parameter, answer.path, join(answer.guard, pending))];
  }
  return guard.reduce((answers, filter) => answers.flatMap((each) => filter.apply(each)), [answer as Answer]);
}

export function join(first: Guard, second: Guard): Guard {
  if (first === second || second.length === 0) return first;
  const joined = [...first];
  for (const filter of second) {
    if (joined.some(({ key }) => key === filter.key)) continue;
    if (filter.narrows && joined.length >= MAX_NARROWINGS) continue;
    // The first static type settles an untraced value, so later ones have nothing to do.
    if (isTyping(filter) && joined.some(isTyping)) continue;
    joined.push(filter);
  }
  return joined;
}

const isTyping = (filter: Filter): boolean => filter.key.startsWith('typed');

/** Keeps the classes for which `test` gives `expected`, or cannot tell. */
export function where(
  key: string,
  test: (errorClass: ErrorClass) => boolean | undefined,
  expected: boolean,
): Filter {
  return {
    key: `${key}=${expected}`,
    narrows: true,
    apply: (answer) => (answer.kind === 'error' && test(answer.errorClass) === !expected ? [] : [answer]),
  };
}

export function instanceOf(tested: ErrorClass, expected: boolean): Filter {
  if (!expected) return where(`is${tested.id}`, (errorClass) => descendsFrom(errorClass, tested), false);
  return {
    key: `is${tested.id}`,
    narrows: true,
    apply(answer) {
      if (answer.kind !== 'error') return [answer];
      const { errorClass, evidence } = answer;
      if (descendsFrom(errorClass, tested)) return [answer];
      if (evidence !== 'exact' && descendsFrom(tested, errorClass))
        return [errorAnswer(tested, evidence, answer.code)];
      const unsure = (candidate: ErrorClass): boolean =>
        lineage(candidate).some((link) => link.unknownParent);
      if (errorClass.primitive) return [];
      // A dependency may hand on another's class, or answer `instanceof` in a way of its own.
      if (
        areNamesakes(errorClass, tested) ||
        (tested.package && tested.package === errorClass.package && unsure(tested))
      )
        return [answer];
      return unsure(errorClass) || (evidence !== 'exact' && unsure(tested)) ? [answer] : [];
    },
  };
}

/** `error.code === 'ENOENT'`, or `error.name === 'AbortError'` for a `DOMException`. Other errors pass. */
export function hasCode(field: string, code: string, expected: boolean): Filter {
  const isRuledOut = (answer: Answer): boolean =>
    answer.kind === 'error' &&
    answer.code !== undefined &&
    field === (answer.errorClass.name === 'DOMException' ? 'name' : 'code') &&
    (answer.code === code) !== expected;
  return {
    key: `${field}:${code}=${expected}`,
    narrows: true,
    apply: (answer) => (isRuledOut(answer) ? [] : [answer]),
  };
}

/** `error.code = 'TAKEN'`. Without a code, the one that the error had is forgotten. */
export function givenCode(code: string | undefined): Filter {
  return {
    key: `code>${code}`,
    narrows: false,
    apply(answer) {
      if (answer.kind !== 'error' || answer.errorClass.name === 'DOMException') return [answer];
      return [errorAnswer(answer.errorClass, answer.evidence, code)];
    },
  };
}

export function anyOf(guards: readonly Guard[]): Guard {
  if (guards.some((guard) => guard.length === 0)) return [];
  const distinct = new Map(guards.map((guard) => [guard.map(({ key }) => key).join('&'), guard]));
  if (distinct.size === 1) return guards[0]!;
  const key = `(${[...distinct.keys()].join('|')})`;
  return [
    {
      key,
      narrows: true,
      apply: (answer) => [...distinct.values()].flatMap((each) => applyGuard(answer, each)),
    },
  ];
}

/** Names an untraced value by its static type. */
export function typedAs(classes: readonly ErrorClass[]): Filter {
  const named =
    classes.length > 0 ? classes.map((errorClass) => errorAnswer(errorClass, 'typed')) : [UNKNOWN];
  return {
    key: `typed${classes.map(({ id }) => id).join()}`,
    narrows: false,
    apply: (answer) => (answer.kind === 'untraced' ? named : [answer]),
  };
}

export function nullBecomes(replacement: ErrorClass): Filter {
  return {
    key: `null>${replacement.id}`,
    narrows: false,
    apply: (answer) =>
      answer.kind === 'error' && answer.errorClass.primitive && answer.errorClass.name === 'null'
        ? [errorAnswer(replacement)]
        : [answer],
  };
}

/** Where a value is thrown or awaited, one that is still untraced is an unknown error. */
export const SETTLED: Guard = [typedAs([])];

/** A stored `null` or `undefined` means "no error yet". It is reported only where nothing else can be thrown. */
export const STORED: Guard = [
  {
    key: 'stored',
    narrows: false,
    apply: (answer) => [
      answer.kind === 'error' && isNullish(answer.errorClass)
        ? errorAnswer(answer.errorClass, 'empty')
        : answer,
    ],
  },
];

/** For `a ?? b`, and for a callback's first argument, where `null` and `undefined` are never passed on. */
export const PRESENT: Guard = [where('nullish', isNullish, false)];

/** Of all that a loop copies under computed keys, only the errors are likely to be what is read back and thrown. */
export const ERRORS_ONLY: Guard = [
  {
    key: 'errorsOnly',
    narrows: false,
    apply: (answer) => (answer.kind === 'error' && !mayBeError(answer.errorClass) ? [UNTRACED] : [answer]),
  },
];

const mayBeError = (errorClass: ErrorClass): boolean =>
  isNullish(errorClass) || lineage(errorClass).some(({ name }) => /(?:Error|Exception)$/.test(name));

/** Someone has vouched for the unknown calls. */
export const TRUSTED: Guard = [
  { key: 'trusted', narrows: false, apply: (answer) => (answer.kind === 'error' ? [answer] : []) },
];

/** The same, for a function that may return a promise that it was given, or one that it found somewhere. */
export const OWN_CALLS_TRUSTED: Guard = [
  {
    key: 'callsTrusted',
    narrows: false,
    apply: (answer) => (answer.kind === 'unknown' ? [] : [answer]),
    spares: ({ path }) => !path.some(isInvocation),
  },
];

/** The code may or may not be what runs, so its errors cannot be named, only feared. */
export const SUSPECTED: Guard = [{ key: 'suspected', narrows: false, apply: () => [UNKNOWN] }];
