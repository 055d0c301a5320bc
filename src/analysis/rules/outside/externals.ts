// What the user's `externals` option says that an outside function throws.

import type { ts } from 'ts-morph';
import type { Lookup } from '../../lookup/lookup.js';
import { errorAnswer } from '../../model/answers.js';
import { isRejection, isThrown, type CallStep, type Path } from '../../model/path.js';
import type { Outside } from '../../model/values.js';
import { askPromiseMethod } from '../promises.js';
import type { Flow } from '../../solver/flow.js';
import { causeByClass } from '../../../knowledge/triggers.js';
import { parseErrorName } from '../../../knowledge/failure.js';

interface Declared {
  throws: string[];
  rejects: string[];
}

/** `"externals": { "yaml.parse": ["YAMLParseError"] }` */
export function askExternal(flow: Flow, value: Outside, _: CallStep, path: Path): boolean {
  // Without types, only the option says that `load().catch(…)` is a promise's method.
  const isChained = path[0]?.kind === 'get' && /^(?:then|catch|finally)$/.test(path[0].name);
  if (isChained && declaredFor(flow.lookup, value)?.rejects.length) {
    askPromiseMethod(flow, path);
    return true;
  }
  const declared = isThrown(path) || isRejection(path) ? declaredFor(flow.lookup, value) : undefined;
  for (const failure of (isThrown(path) ? declared?.throws : declared?.rejects) ?? []) {
    // `DatabaseError:23505: the name is taken`
    const [error = '', reason] = failure.split(/: (.*)/);
    const { className, code } = parseErrorName(error);
    const errorClass = flow.lookup.catalog.classes.nearest(className, value.declarations[0]);
    const trigger = causeByClass([className])?.trigger === 'surroundings' ? 'surroundings' : 'input';
    flow.emit(errorAnswer(errorClass, 'typed', code), { causes: () => [{ trigger, reason }] });
  }
  return !!declared;
}

export function returnsPromise({ symbols, types }: Lookup, declarations: readonly ts.Node[]): boolean {
  const signatures = declarations.flatMap((node) => symbols.typeAt(node).getCallSignatures());
  const results = signatures.map((signature) => types.thenable(signature.getReturnType()));
  return results.length > 0 && results.every((thenable) => thenable === 'yes');
}

export function declaredFor(lookup: Lookup, value: Outside): Declared | undefined {
  const { options, symbols } = lookup;
  const keys = Object.keys(options.externals);
  if (keys.length === 0) return undefined;
  const plain = (name: string): string => name.replace(/^node:/, '').replace(/#|\.prototype\./g, '.');
  const names = [
    value,
    ...value.declarations.filter((node) => !symbols.hasSource(node)).map(symbols.outsideValue),
  ].map(({ name }) => plain(name));
  const key =
    keys.find((each) => names.includes(plain(each))) ??
    keys.find((each) => names.some((name) => name.endsWith(`.${plain(each)}`))) ??
    keys.find(
      (each) => each.endsWith('.*') && names.some((name) => `${name}.`.startsWith(plain(each).slice(0, -1))),
    );
  const entry = key === undefined ? undefined : options.externals[key];
  if (!entry) return undefined;
  if (!Array.isArray(entry)) return { throws: entry.throws ?? [], rejects: entry.rejects ?? [] };
  return returnsPromise(lookup, value.declarations)
    ? { throws: [], rejects: entry }
    : { throws: entry, rejects: [] };
}
