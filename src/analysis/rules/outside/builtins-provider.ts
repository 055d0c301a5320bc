// Answers for calls of ECMAScript, Web and Node functions.

import type { ts } from 'ts-morph';
import type { Lookup } from '../../lookup/lookup.js';
import { isListed, platformValue } from '../../lookup/outside-names.js';
import { errorAnswer } from '../../model/answers.js';
import type { Outside, Value } from '../../model/values.js';
import { askEntry } from './entry-call.js';
import type { Description } from '../../lookup/catalog.js';
import type { Entry } from '../../../knowledge/entry.js';
import type { Provider } from './providers.js';
import { INTRINSICS } from './intrinsics.js';
import { BUILTINS } from '../../../knowledge/builtins/table.js';

/** Members that many platform classes inherit or declare again. */
const SHARED_BASES = ['events.EventEmitter', 'EventTarget', 'Object'];

export function hasRule(value: Outside): boolean {
  return isListed(value) || (value.platform && INTRINSICS.has(value.name));
}

/** The value under the name that has a rule. `document.querySelector` and `myEmitter.on` are listed where they are declared. */
export function builtinFor({ symbols }: Lookup, value: Outside): Outside | undefined {
  if (hasRule(value)) return value;
  const declared = value.declarations.filter((node) => !symbols.hasSource(node)).map(symbols.outsideValue);
  const member = declared[0]?.platform ? /[#.]([^#.]+)$/.exec(declared[0].name)?.[1] : undefined;
  const isInherited = !!member && /Listener|^(?:on|once|off|emit|hasOwnProperty)$/.test(member);
  const inherited = isInherited ? SHARED_BASES.map((base) => platformValue(`${base}#${member}`)) : [];
  return [...declared, ...inherited].find(hasRule);
}

export function describeBuiltin({ classes }: Lookup, name: string, entry: Entry): Description {
  return {
    name,
    entry,
    answerFor: ({ className, code }) => errorAnswer(classes.named(className), 'exact', code),
  };
}

/** `JSON.parse(text)`, `new URL(text)`, `fs.readFileSync(file)` */
export const askBuiltin: Provider = (flow, { name, platform }, step, rest) => {
  if (!platform) return false;
  if (INTRINSICS.get(name)?.(flow, step.args, rest)) return true;
  const listed = (step.kind === 'construct' ? BUILTINS[`new ${name}`] : undefined) ?? BUILTINS[name];
  if (!listed) return false;
  const narrowed = listed.open && subclassEntry(flow.lookup, name, step.args.receiver);
  askEntry(flow, describeBuiltin(flow.lookup, name, narrowed || listed), step, rest);
  return true;
};

/** `response.end()` is declared by `Writable`, which may run any code. The receiver's own class is known better. */
function subclassEntry({ symbols, types }: Lookup, name: string, receiver: Value): Entry | undefined {
  const method = name.split('#')[1];
  if (!method || receiver.kind !== 'node') return undefined;
  const search = (type: ts.Type): Entry | undefined => {
    if (type.isIntersection()) return type.types.map(search).find(Boolean);
    const declaration = type.symbol?.declarations?.[0];
    const holder =
      declaration && !symbols.hasSource(declaration) ? symbols.outsideValue(declaration) : undefined;
    const bases = ((type as ts.TypeReference).target ?? type).getBaseTypes() ?? [];
    const own = holder?.platform ? BUILTINS[`${holder.name}#${method}`] : undefined;
    return own ?? bases.map(search).find(Boolean);
  };
  const [part, ...others] = types.partsOf(symbols.typeAt(receiver.node).getNonNullableType());
  return part && others.length === 0 ? search(part) : undefined;
}
