import { BUILTINS, BUILTIN_ERRORS } from '../outside/builtins/table.js';
import { namesAClass } from '../lookup/doc-tags.js';
import { isListed, memberValue, platformValue } from '../lookup/outside-names.js';
import { UNKNOWN } from '../model/answers.js';
import { isInvocation, isThrown, type CallStep, type Path } from '../model/path.js';
import { OPAQUE, outside, type Outside } from '../model/values.js';
import type { Flow } from '../solver/flow.js';
import { askEntry } from './builtin-call.js';
import { askExternal } from './configured.js';
import { askInstance, pastAwait } from './instances.js';
import { INTRINSICS } from './intrinsics.js';

/** Members that many platform classes inherit or declare again. */
const SHARED_BASES = ['events.EventEmitter', 'EventTarget', 'Object'];

export const hasRule = (value: Outside): boolean =>
  isListed(value) || (value.platform && INTRINSICS.has(value.name));

/** Something from the platform or a dependency. */
export function askOutside(flow: Flow, named: Outside, path: Path): void {
  const [step, ...rest] = path;
  const value = hasRule(named) ? named : (byDeclaration(flow, named) ?? named);
  if (isInvocation(step)) return askInvocation(flow, value, step, rest);
  if (step?.kind === 'get') {
    if (isThrown(rest)) return;
    if (/^(?:call|apply|bind)$/.test(step.name) && hasRule(value))
      return flow.ask(platformValue(`Function#${step.name}`), rest);
    const member = memberValue(value, step.name, step.declarations);
    const isProjects = step.declarations.some(flow.lookup.symbols.hasSource);
    return isProjects && !hasRule(member) ? flow.ask(OPAQUE, path) : flow.ask(member, rest);
  }
  const awaited = step?.kind === 'await' && rest[0]?.kind === 'get' ? pastAwait(path) : undefined;
  flow.ask(awaited ? value : OPAQUE, awaited ?? path);
}

/** `process.stdout.write` and `myEmitter.on` are listed under the class that declares them. */
function byDeclaration(flow: Flow, value: Outside): Outside | undefined {
  const { symbols } = flow.lookup;
  const declared = value.declarations.filter((node) => !symbols.hasSource(node)).map(symbols.outsideValue);
  const member = declared[0]?.platform ? /[#.]([^#.]+)$/.exec(declared[0].name)?.[1] : undefined;
  const isInherited = !!member && /Listener|^(?:on|once|off|emit|hasOwnProperty)$/.test(member);
  return [
    ...declared,
    ...(isInherited ? SHARED_BASES.map((base) => platformValue(`${base}#${member}`)) : []),
  ].find(hasRule);
}

function askInvocation(flow: Flow, value: Outside, step: CallStep, rest: Path): void {
  const isError = value.platform && Object.hasOwn(BUILTIN_ERRORS, value.name.split('.').at(-1)!);
  if (rest.length === 0 && (step.kind === 'construct' || isError)) {
    const errorClass = flow.lookup.classes.ofOutside(value);
    // A member of a library's instance says nothing of what its class is called.
    return namesAClass(errorClass.name) ? flow.error(errorClass) : flow.ask(OPAQUE, [step]);
  }
  if (askExternal(flow, value, rest)) return;
  if (value.platform) {
    const intrinsic = INTRINSICS.get(value.name);
    if (intrinsic?.(flow, step.args, rest)) return;
    const entry =
      (step.kind === 'construct' ? BUILTINS[`new ${value.name}`] : undefined) ?? BUILTINS[value.name];
    if (entry) return askEntry(flow, value.name, entry, step, rest);
  }
  if (isThrown(rest)) flow.emit(UNKNOWN);
  else if (step.kind === 'call') flow.ask(OPAQUE, [step, ...rest]);
  else if (value.platform) askUnlisted(flow, value, rest);
  else if (rest[0]?.kind === 'get')
    flow.ask(outside(`${value.name}#${rest[0].name}`, false, rest[0].declarations), rest.slice(1));
  else flow.ask(OPAQUE, rest);
}

function askUnlisted(flow: Flow, value: Outside, path: Path): void {
  if (path[0]?.kind === 'get') askInstance(flow, value.name, path);
  else flow.ask(OPAQUE, path);
}
