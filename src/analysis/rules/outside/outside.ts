// Values from the platform or a dependency, which are known by name: `JSON.parse`, `pg.Client#query`.

import { nodeId } from '../../../syntax/internals.js';
import { namesAClass } from '../../../syntax/doc-tags.js';
import { memberValue, platformValue } from '../../lookup/outside-names.js';
import { UNKNOWN } from '../../model/answers.js';
import { get, isInvocation, isThrown, type CallStep, type Path } from '../../model/path.js';
import { OPAQUE, outside, type Outside } from '../../model/values.js';
import { builtinFor, hasRule } from './builtins-provider.js';
import { BUILTIN_ERRORS } from '../../../knowledge/builtins/table.js';
import { entryOf } from './entries.js';
import { onlyReads } from './entry-call.js';
import { askProviders } from './providers.js';
import type { Flow } from '../../solver/flow.js';
import { askInstance, pastAwait } from '../instances.js';
import { askOutsideAccessor } from '../outside-accessors.js';
import { askMutation } from '../mutations.js';

export { hasRule };

/** Members extend the name (`fs` → `fs.promises` → `fs/promises.readFile`) until a call hands it to the providers. */
export function askOutside(flow: Flow, named: Outside, path: Path): void {
  const [step, ...rest] = path;
  const value = builtinFor(flow.lookup, named) ?? named;
  if (isInvocation(step)) return askInvocation(flow, value, step, rest);
  if (onlyReads(path) && entryOf(flow.lookup, value)?.isData) return;
  if (step?.kind === 'get') {
    if (isThrown(rest)) return askOutsideAccessor(flow, step);
    if (/^(?:call|apply|bind)$/.test(step.name) && hasRule(value))
      return flow.ask(platformValue(`Function#${step.name}`), rest);
    const member = memberValue(value, step.name, step.declarations);
    const isProjects = step.declarations.some(flow.lookup.symbols.hasSource);
    return isProjects && !hasRule(member) ? flow.ask(OPAQUE, path) : flow.ask(member, rest);
  }
  const awaited = step?.kind === 'await' && rest[0]?.kind === 'get' ? pastAwait(path) : undefined;
  flow.ask(awaited ? value : OPAQUE, awaited ?? path);
}

/** `console.log = …` and `Array.prototype.at = …` put the project's code in the platform's place. */
function askPatches(flow: Flow, { name }: Outside, path: Path): void {
  const { objects } = flow.lookup;
  const [, holder = 'globalThis', member] = /^(?:(.*)\.)?(.*)$/.exec(name.replace('#', '.prototype.'))!;
  const patched = objects.graphFor(flow.cell.subject.node).platformObject(holder);
  for (const mutation of patched ? objects.writesTo(patched, member) : []) {
    const { site } = mutation;
    const evaluate = (inner: Flow, asked: Path): void =>
      askMutation(inner, site, mutation, [get(member!), ...asked]);
    flow.consult({ key: `patch${nodeId(site)}.${member}`, node: site, retains: () => false, evaluate }, path);
  }
}

/** `parse(text)`, `new Client()`. What no provider knows is unknown. */
function askInvocation(flow: Flow, value: Outside, step: CallStep, rest: Path): void {
  const isError = value.platform && Object.hasOwn(BUILTIN_ERRORS, value.name.split('.').at(-1)!);
  if (rest.length === 0 && (step.kind === 'construct' || isError)) {
    const errorClass = flow.lookup.classes.ofOutside(value);
    // A member of a library's instance says nothing of what its class is called.
    return namesAClass(errorClass.name) ? flow.error(errorClass) : flow.ask(OPAQUE, [step]);
  }
  if (value.platform) askPatches(flow, value, [step, ...rest]);
  if (askProviders(flow, value, step, rest)) return;
  if (isThrown(rest)) flow.emit(UNKNOWN);
  else if (step.kind === 'call') flow.ask(OPAQUE, [step, ...rest]);
  else if (rest[0]?.kind !== 'get') flow.ask(OPAQUE, rest);
  else if (value.platform) askInstance(flow, value.name, rest);
  else flow.ask(outside(`${value.name}#${rest[0].name}`, false, rest[0].declarations), rest.slice(1));
}
