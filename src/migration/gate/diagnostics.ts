import type { ts } from 'ts-morph';
import { isJavaScript } from '../../files/paths.js';

/** A diagnostic as plain data, so that it does not keep its checker alive. */
export interface Fault {
  file: string;
  offset: number;
  code: number;
  message: string;
}

/** A checker suggests a spelling for its first ten unknown names only, so one fault can come under either code. */
const WITHOUT_SUGGESTION = new Map([
  [2552, 2304],
  [2833, 2503],
]);

/** An import gets a `.ts` suffix only among others that have one, and those are for a runtime such as Deno. */
const TS_SUFFIX_NOT_ALLOWED = 5097;

export function faultsIn(program: ts.Program, file: string): Fault[] {
  const tree = program.getSourceFile(file);
  if (!tree) return [];
  const diagnostics = [...program.getSyntacticDiagnostics(tree), ...program.getSemanticDiagnostics(tree)];
  return diagnostics
    .filter(({ code }) => code !== TS_SUFFIX_NOT_ALLOWED)
    .map(({ start = 0, code, messageText }) => {
      const message = typeof messageText === 'string' ? messageText : messageText.messageText;
      const plainCode = WITHOUT_SUGGESTION.get(code);
      return plainCode
        ? { file, offset: start, code: plainCode, message: message.replace(/ Did you mean '.*'\?$/, '') }
        : { file, offset: start, code, message };
    });
}

/** Whether the compiler reports type errors in this file, as opposed to only reading its types. */
export function isTypeChecked(program: ts.Program, file: string): boolean {
  if (!isJavaScript(file)) return true;
  return Boolean(
    program.getCompilerOptions().checkJs || program.getSourceFile(file)?.text.includes('@ts-check'),
  );
}

/**
 * The faults of a file that were not there before. Each old fault excuses one new one: at the same place, or
 * else with the same words, since a change may move the code that it was about. Place comes first because the
 * words of a message, such as the order of a union, vary with the order in which files are checked.
 */
export function addedFaults(
  current: readonly Fault[],
  old: readonly Fault[],
  oldOffsetOf: (offset: number) => number,
): Fault[] {
  const unused = new Set(old);
  const excuse = (fault: Fault, matches: (candidate: Fault) => boolean): boolean => {
    for (const candidate of unused) {
      if (candidate.code === fault.code && matches(candidate)) return unused.delete(candidate);
    }
    return false;
  };
  return current
    .filter((fault) => {
      const oldOffset = oldOffsetOf(fault.offset);
      return !excuse(fault, ({ offset }) => offset === oldOffset);
    })
    .filter((fault) => !excuse(fault, ({ message }) => message === fault.message));
}
