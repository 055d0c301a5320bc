// What the user's `externals` option, or a dependency's own tags, say that an outside function throws.

import { ts } from 'ts-morph';
import { docHostOf, namesAClass, saysNever, tagsOf } from '../lookup/doc-tags.js';
import { errorAnswer } from '../model/answers.js';
import { isRejection, isThrown, type CallStep, type Path } from '../model/path.js';
import type { Outside } from '../model/values.js';
import type { Flow } from '../solver/flow.js';

interface Declared {
  throws: string[];
  rejects: string[];
  /** Where the names are looked up. */
  location?: ts.Node;
}

/** `"externals": { "yaml.parse": ["YAMLParseError"] }`, else `@throws {YAMLParseError}` in the package's declarations. */
export function askExternal(flow: Flow, value: Outside, _: CallStep, path: Path): boolean {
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
  const results = signatures.map((signature) => types.thenable(signature.getReturnType()));
  return results.length > 0 && results.every((thenable) => thenable === 'yes');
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
  const names = tags.flatMap((tag) => tag.names.filter(namesAClass));
  return isUsable ? onChannel(flow, value, names, hosts[0]) : undefined;
}

function onChannel(flow: Flow, value: Outside, names: string[], location: ts.Node | undefined): Declared {
  return returnsPromise(flow, value)
    ? { throws: [], rejects: names, location }
    : { throws: names, rejects: [], location };
}
