import { ts } from 'ts-morph';
import type { Options } from '../../config/options.js';
import { docHostOf, namesAClass, saysNever, tagsOf } from '../lookup/doc-tags.js';
import type { Invocation } from '../lookup/syntax.js';
import { errorAnswer } from '../model/answers.js';
import { call, isRejection, isThrown, type Path } from '../model/path.js';
import { OPAQUE_ARGUMENTS, type Outside } from '../model/values.js';
import type { Flow } from '../solver/flow.js';

// What the user or a dependency says about functions whose bodies are not visible.

export function configuredRole(
  options: Options,
  callee: string | undefined,
): 'handler' | 'wrapper' | undefined {
  const isListed = (name: string): boolean => callee === name || !!callee?.endsWith(`.${name}`);
  if (options.errorHandlers.some(isListed)) return 'handler';
  return options.genericWrappers.some(isListed) ? 'wrapper' : undefined;
}

/** A listed wrapper runs the functions that it is given, alone or in an options object, and adopts the promises. */
export function askConfigured(flow: Flow, node: Invocation, path: Path): void {
  const { symbols, types } = flow.lookup;
  const given = ts.isTaggedTemplateExpression(node) ? [] : (node.arguments ?? []);
  const candidates = given.flatMap((each): ts.Node[] =>
    ts.isObjectLiteralExpression(each) ? [...each.properties] : [each],
  );
  const result = symbols.typeAt(node);
  const run = call(OPAQUE_ARGUMENTS);
  for (const candidate of candidates) {
    const type = symbols.typeAt(candidate).getNonNullableType();
    if (type.getCallSignatures().length === 0 && !types.isUntyped(type)) {
      if (isRejection(path)) flow.follow(candidate, path);
    } else if (path[0]?.kind === 'call') {
      flow.follow(candidate, path);
    } else if (!isThrown(path)) {
      flow.follow(candidate, [run, ...path]);
      if (isRejection(path) && types.thenable(result) === 'yes')
        flow.follow(candidate, [run, ...path.slice(1)]);
    } else if (types.thenable(result) !== 'yes' && result.getCallSignatures().length === 0) {
      flow.follow(candidate, [run, ...path]);
    }
  }
}

interface Declared {
  throws: string[];
  rejects: string[];
  /** Where the names are looked up. */
  location?: ts.Node;
}

/** Answers from `externals`, else from the `@throws` tags of a dependency. False if neither knows the function. */
export function askExternal(flow: Flow, value: Outside, path: Path): boolean {
  const declared = fromOptions(flow, value) ?? fromTags(flow, value);
  if (!declared || (!isThrown(path) && !isRejection(path))) return false;
  for (const name of isThrown(path) ? declared.throws : declared.rejects) {
    flow.emit(errorAnswer(flow.lookup.classes.forName(name, declared.location), 'typed'));
  }
  return true;
}

function returnsPromise(flow: Flow, { declarations }: Outside): boolean {
  const { symbols, types } = flow.lookup;
  const signatures = declarations.flatMap((node) => symbols.typeAt(node).getCallSignatures());
  return (
    signatures.length > 0 &&
    signatures.every((signature) => types.thenable(signature.getReturnType()) === 'yes')
  );
}

function fromOptions(flow: Flow, value: Outside): Declared | undefined {
  const { options, symbols } = flow.lookup;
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
  if (!Array.isArray(entry))
    return { throws: entry.throws ?? [], rejects: entry.rejects ?? [], location: value.declarations[0] };
  return onChannel(flow, value, entry, value.declarations[0]);
}

function fromTags(flow: Flow, value: Outside): Declared | undefined {
  if (value.platform) return undefined;
  const hosts = value.declarations.map((node) =>
    ts.isVariableDeclaration(node) ? node.parent.parent : docHostOf(node)!,
  );
  const tags = hosts.flatMap(tagsOf);
  const isUsable =
    tags.length > 0 &&
    tags.every((tag) => saysNever(tag) || (tag.names.length > 0 && tag.names.every(namesAClass)));
  return isUsable
    ? onChannel(
        flow,
        value,
        tags.flatMap(({ names }) => names.filter(namesAClass)),
        hosts[0],
      )
    : undefined;
}

function onChannel(flow: Flow, value: Outside, names: string[], location: ts.Node | undefined): Declared {
  return returnsPromise(flow, value)
    ? { throws: [], rejects: names, location }
    : { throws: names, rejects: [], location };
}
