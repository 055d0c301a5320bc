// Answers for calls into a package, from the JavaScript that it ships. docs/dependencies.md explains how.

import path from 'node:path';
import { ts } from 'ts-morph';
import type { Lookup } from '../../../lookup/lookup.js';
import { withoutTypesPrefix } from '../../../lookup/outside-names.js';
import { packageOf } from '../../../../project/installed.js';
import { declaredName, isStatic } from '../../../../syntax/nodes.js';
import { UNKNOWN, UNTRACED } from '../../../model/answers.js';
import { get, isInvocation, type CallStep, type MemberStep, type Path } from '../../../model/path.js';
import { list, nodeValue, OPAQUE, type Outside, type Value } from '../../../model/values.js';
import type { Flow } from '../../../solver/flow.js';
import type { Provider } from '../providers.js';
import { provenanceOfImport, type Link, type Provenance } from '../../../lookup/provenances.js';
import type { AccessStep, ShippedReport } from '../../../../packages/question.js';
import { ArgumentShapes } from './argument-shapes.js';
import { answerWith } from './answers.js';

/** Where to start reading: a module, and the way from its exports to the callee. */
interface Start {
  entry: string | undefined;
  browserEntry?: string;
  accessPath?: AccessStep[];
  links: readonly Link[];
  /** The object may be of another class than the one that is read. */
  isDoubtful?: boolean;
}

/** `parse(text)`, `new Client()`, `client.query(sql)` */
export const askShippedCode: Provider = (flow, callee, step, rest) => {
  if (callee.platform || !flow.lookup.options.readDependencies) return false;
  const ask = (start: Start): boolean => askFrom(flow, start, step, rest, callee.declarations);
  for (const start of startsFor(flow.lookup, callee, step.args.receiver)) {
    if (!ask(start)) continue;
    if (start.browserEntry && !ask({ ...start, entry: start.browserEntry }))
      flow.emit(rest.at(-1)?.kind === 'thrown' ? UNKNOWN : UNTRACED);
    return true;
  }
  return false;
};

/** `client.status` and `client.timeout = 1`, where the package declares an accessor. */
export function askShippedAccessor(
  flow: Flow,
  accessor: Outside,
  { kind, name }: MemberStep,
  assigned: Value,
  object: ts.Expression | undefined,
): boolean {
  const { lookup } = flow;
  const starts = lookup.options.readDependencies
    ? startsFor(lookup, accessor, object ? nodeValue(object) : OPAQUE)
    : [];
  for (const { entry, accessPath = [], links, isDoubtful } of starts) {
    if (entry === undefined) continue;
    const argumentShapes = shapesFor(lookup, entry);
    const { items } = argumentShapes.ofArguments(list([assigned]), []);
    const last: AccessStep = kind === 'get' ? { to: 'get', name } : { to: 'set', name, items };
    const toObject = [
      ...distrustFor(lookup, entry),
      ...accessPath,
      ...accessPathAlong(argumentShapes, links.slice(0, -1)),
    ];
    const report = lookup.packages.ask({ entry, accessPath: [...toObject, last] });
    if (!report) continue;
    for (const failure of report.throws) answerWith(flow, failure, entry, argumentShapes.refs, true);
    if (isDoubtful) flow.emit(UNKNOWN);
    return true;
  }
  return false;
}

function distrustFor({ provenances }: Lookup, entry: string): AccessStep[] {
  const names = provenances.namesAssignedIn(packageOf(entry)!.name);
  return names.length > 0 ? [{ to: 'distrust', names }] : [];
}

/** `@memoize()` on `node`, which is `inner` until then. `path` starts with its call. */
export function askShippedDecorator(
  flow: Flow,
  decorator: ts.Expression,
  node: ts.Node,
  inner: Value,
  path: Path,
): boolean {
  const { options, packages, provenances, symbols } = flow.lookup;
  const { specifier, links } = provenances.at(decorator)!;
  const entry = options.readDependencies ? packages.entryOf(specifier) : undefined;
  if (entry === undefined) return false;
  const argumentShapes = shapesFor(flow.lookup, entry);
  const form = ts.isClassLike(node)
    ? 'class'
    : symbols.options.experimentalDecorators
      ? 'method'
      : 'standard';
  const accessPath: AccessStep[] = [
    ...accessPathAlong(argumentShapes, links),
    { to: 'decorate', ref: argumentShapes.refs.push(inner) - 1, form },
  ];
  const given = packages.ask({ entry, accessPath })?.gives;
  if (given?.length === 1 && given[0]!.is === 'given') flow.ask(inner, path);
  else
    return (
      form !== 'class' &&
      !!given &&
      askFrom(
        flow,
        { entry, accessPath, links: [{ kind: 'wait' }] },
        path[0] as CallStep,
        path.slice(1),
        [node],
        argumentShapes,
      )
    );
  return true;
}

function shapesFor(lookup: Lookup, entry: string): ArgumentShapes {
  const argumentShapes: ArgumentShapes = new ArgumentShapes(lookup, (node) => {
    const made = lookup.provenances.at(node);
    return made && lookup.packages.entryOf(made.specifier) === entry
      ? accessPathAlong(argumentShapes, made.links)
      : undefined;
  });
  return argumentShapes;
}

/** `declarations` are those of the callee. */
function askFrom(
  flow: Flow,
  { entry, accessPath = [], links, isDoubtful }: Start,
  step: CallStep,
  rest: Path,
  declarations: readonly ts.Node[],
  given?: ArgumentShapes,
): boolean {
  const asksThrown = rest.at(-1)?.kind === 'thrown';
  const isRejection = asksThrown && rest.at(-2)?.kind === 'await';
  const onward = rest.slice(0, isRejection ? -2 : asksThrown ? -1 : undefined);
  if (
    entry === undefined ||
    onward.some(({ kind }) => kind === 'set' || kind === 'otherwise' || kind === 'thrown')
  )
    return false;
  // Whatever a call gave may have been kept for a while before it is used.
  const asked = [step, ...onward].flatMap((each, at, all): Link[] =>
    isInvocation(all[at - 1]) ? [{ kind: 'wait' }, each] : [each],
  );
  const argumentShapes = given ?? shapesFor(flow.lookup, entry);
  const all: AccessStep[] = [
    ...distrustFor(flow.lookup, entry),
    ...accessPath,
    ...accessPathAlong(argumentShapes, [...links, ...asked], step, declarations),
  ];
  const ask = (count: number): ShippedReport | undefined =>
    flow.lookup.packages.ask({ entry, accessPath: all.slice(0, count) });
  // Each use of a parser's result would otherwise have the parser read again.
  const isAboutMember = onward.some(({ kind }) => kind === 'get' || kind === 'element');
  if (isAboutMember && !ask(all.length - asked.length + 1)?.isWorthFollowing) return false;
  const report = ask(all.length);
  if (!report) return false;
  const failures = isRejection ? report.rejects : asksThrown ? report.throws : report.gives;
  for (const failure of failures) answerWith(flow, failure, entry, argumentShapes.refs, asksThrown);
  if (isDoubtful || argumentShapes.hasAccessors) flow.emit(asksThrown ? UNKNOWN : UNTRACED);
  return true;
}

/** Best first: the import that the callee or its object comes from, then its declaration. */
function* startsFor(lookup: Lookup, callee: Outside, receiver: Value): Generator<Start> {
  const { packages, symbols } = lookup;
  const entriesOf = ({ specifier }: Provenance): Pick<Start, 'entry' | 'browserEntry'> => ({
    entry: packages.entryOf(specifier),
    browserEntry: packages.browserEntryOf(specifier),
  });
  const imported = provenanceOfImport(callee);
  if (imported) return yield { ...entriesOf(imported), links: imported.links };
  const [declaration] = callee.declarations;
  const name = declaredName(declaration);
  if (!declaration || name === undefined) return;
  // `f.call(object)` gives a method another object than the one that it was read from.
  const isReadFrom =
    receiver.kind === 'node' &&
    ts.isPropertyAccessExpression(receiver.node.parent) &&
    receiver.node.parent.name.text === name;
  const traced = isReadFrom ? lookup.provenances.at(receiver.node as ts.Expression) : undefined;
  if (traced) yield { ...entriesOf(traced), links: [...traced.links, get(name)] };

  const holder =
    ts.isClassLike(declaration.parent) || ts.isInterfaceDeclaration(declaration.parent)
      ? declaration.parent
      : undefined;
  const isTopLevel = ts.isFunctionDeclaration(declaration) || ts.isClassDeclaration(declaration);
  const found = holder ? declaredName(holder) : isTopLevel ? name : undefined;
  if (found === undefined) return;
  const accessPath: AccessStep[] = [
    { to: 'find', name: found },
    ...(holder && !isStatic(declaration) ? [{ to: 'instance' } as const] : []),
  ];
  const isSubclassed =
    receiver.kind === 'node' &&
    (receiver.node.kind === ts.SyntaxKind.ThisKeyword ||
      !!symbols.typeAt(receiver.node).symbol?.declarations?.some(symbols.hasSource));
  const isDoubtful = !!holder && (ts.isInterfaceDeclaration(holder) || isSubclassed || !isReadFrom);
  const file = declaration.getSourceFile().fileName;
  const home = packageOf(file)?.name;
  // Where a package describes itself, a bare interface names no class, and loading it all to look for one is costly.
  const isTypeOnly = !!holder?.name && !((symbols.symbolAt(holder.name)?.flags ?? 0) & ts.SymbolFlags.Value);
  if (isTypeOnly && !home?.startsWith('@types/')) return;
  for (const specifier of home
    ? [withoutTypesPrefix(home), `./${path.basename(file).replace(/\.d\.([cm]?)ts$/, '.$1js')}`]
    : [])
    yield {
      entry: packages.resolve(
        specifier,
        file,
        file.endsWith('.d.cts') ? 'require' : file.endsWith('.d.mts') ? 'import' : packages.usualLoading(),
      ),
      accessPath,
      links: holder ? [get(name)] : [],
      isDoubtful,
    };
}

/** `declarations` are those of the callee of `main`. */
function accessPathAlong(
  argumentShapes: ArgumentShapes,
  links: readonly Link[],
  main?: CallStep,
  declarations: readonly ts.Node[] = [],
): AccessStep[] {
  return links.map((link, at): AccessStep => {
    if (link.kind === 'get') return { to: 'get', name: link.name };
    if (link.kind !== 'call' && link.kind !== 'construct') return { to: link.kind as 'await' | 'wait' };
    const before = links[at - 1];
    const callee = link === main ? declarations : before?.kind === 'get' ? before.declarations : [];
    return { to: link.kind, ...argumentShapes.ofArguments(link.args.list, callee) };
  });
}
