// The functions of a Vue or Svelte component that its markup or its options hand to the framework.

import { ts } from 'ts-morph';
import { functionIn, nameOf, nodeIn, type Channel } from '../../analysis/index.js';
import { readText } from '../../files/disk.js';
import { pathOnDisk } from '../../files/paths.js';
import { groupBy } from '../../maps.js';
import { declaredName, hasBody, passedTo, unwrap, walk } from '../../syntax/nodes.js';
import { COMPONENTS } from '../frameworks/frameworks.js';
import type { Tools } from '../tools.js';
import { CATCH_INSIDE, type HandedCallback, type Reaction } from './callback.js';

/** A name that stands alone or is called: `save`, `() => save(row)`. */
const HANDLER_NAME = /^\s*([\w$]+)\s*$|(?<![.\w$])([\w$]+)\(/g;

export function componentHandlersIn(tools: Tools, file: ts.SourceFile): HandedCallback[] {
  const path = pathOnDisk(file.fileName);
  const model = COMPONENTS.find(({ extension }) => extension && path.endsWith(extension));
  if (!model) return [];
  const reaction: Reaction = model.catches === 'all' ? model : 'uncaught';
  const reactions: Record<Channel, Reaction> = { throws: reaction, rejects: reaction };
  const handed = (
    callback: ts.Node,
    runner: string,
    kind: 'listener' | 'hook',
    name: string,
  ): HandedCallback => ({
    ...{ site: callback, callback, runner, kind, name },
    ...{ framework: model.title, remedy: CATCH_INSIDE, reactions },
  });

  const functions = functionsByName(file);
  const listeners = [...(readText(path) ?? '').matchAll(model.attribute!)].flatMap(([, event, code]) =>
    [...code!.matchAll(HANDLER_NAME)].flatMap(([, alone, called]) =>
      (functions.get(alone ?? called!) ?? []).map((each) =>
        handed(each, event!, 'listener', `${event} ${alone ?? called}`),
      ),
    ),
  );
  const hooks = optionsOf(file)
    .filter((member) => model.options?.test(declaredName(member) ?? ''))
    .flatMap((member) =>
      functionsOf(tools, member).map((each) => handed(each, declaredName(member)!, 'hook', nameOf(each))),
    );
  return [...listeners, ...hooks];
}

function functionsByName(file: ts.SourceFile): Map<string, ts.Node[]> {
  const found: ts.Node[] = [];
  walk(file, (node) => {
    if (hasBody(node) && !passedTo(node)) found.push(node);
  });
  return groupBy(found, (each) => nameOf(each).replace(/.*\./, ''));
}

/** `export default { … }` and `export default defineComponent({ … })` */
function optionsOf({ statements }: ts.SourceFile): readonly ts.Node[] {
  const exported = statements.find(ts.isExportAssignment)?.expression;
  const options = exported && unwrap((ts.isCallExpression(exported) && exported.arguments[0]) || exported);
  return options && ts.isObjectLiteralExpression(options) ? options.properties : [];
}

/** A hook, or each of the watchers. */
function functionsOf(tools: Tools, member: ts.Node): ts.Node[] {
  return tools.tracer.sources(member).flatMap((value) => {
    const node = nodeIn(value);
    const isGroup = node && ts.isObjectLiteralExpression(node) && node.parent === member;
    return isGroup ? node.properties.flatMap((each) => functionsOf(tools, each)) : (functionIn(value) ?? []);
  });
}
