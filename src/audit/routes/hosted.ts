// Handlers that a host finds for itself: by the names of files and exports, by a directive, or by a call of its package.

import { ts } from 'ts-morph';
import { hasBody, walk } from '../../syntax/nodes.js';
import { nameOf, nodeValue, type Value } from '../../analysis/index.js';
import { calledName, callsByName } from '../calls.js';
import { fallback, type EntryDraft, type Fallback } from '../draft.js';
import { FILE_CONVENTIONS, FUNCTION_PLATFORMS, SERVER_ACTIONS } from '../frameworks/framework.js';
import { faultsOfHandler, handlersIn } from './handlers.js';
import type { Tools } from '../tools.js';
import { callIn, functionIn, nodeIn } from '../traced-values.js';
import { joinPaths } from './url-paths.js';

type Heading = Pick<EntryDraft, 'kind' | 'name' | 'node'>;

export function hostedEntriesIn(tools: Tools, file: ts.SourceFile): EntryDraft[] {
  return [...exportedIn(tools, file), ...actionsIn(tools, file), ...registeredIn(tools, file)];
}

function entry(tools: Tools, host: Fallback, heading: Heading, values: readonly Value[]): EntryDraft {
  const handlers = values.flatMap((value) => handlersIn(tools, value));
  const found = handlers.flatMap(({ value }) => Object.values(faultsOfHandler(tools, value)));
  return {
    ...heading,
    framework: host.title,
    endings: found
      .flatMap(({ faults }) => faults)
      .map((fault) =>
        fallback(tools, host, fault, 'Catch it, and give an answer that says what went wrong.'),
      ),
    unknown: found.flatMap(({ unknown }) => unknown),
    // A package's wrapper may raise errors of its own, or answer these.
    gaps: values
      .flatMap((value) => callIn(value) ?? [])
      .filter(() => handlers.some(({ wrapper }) => wrapper !== undefined)),
    handlers: handlers.map(({ value }) => value),
  };
}

/** `export async function GET() {}` in `app/pets/route.ts`, and `exports.handler = …` */
function exportedIn(tools: Tools, file: ts.SourceFile): EntryDraft[] {
  const { modules, tracer } = tools;
  return FILE_CONVENTIONS.flatMap((convention) => {
    const { dependency, exports, holder, unless } = convention;
    const match = convention.file.exec(modules.pathInPackage(file));
    if (!match || (dependency && !modules.declares(dependency, file))) return [];
    const [, folder] = match;
    return Object.entries(exports).flatMap(([name, verb]) => {
      if (name !== 'default' && !file.text.includes(name)) return [];
      const node = tracer.exportSite(file, holder ?? name);
      if (!node) return [];
      const exported = tracer.exported(file, holder ?? name);
      const values = holder ? exported.flatMap((each) => tracer.members(each, name)) : exported;
      if (!values.some((value) => functionIn(value) ?? callIn(value))) return [];
      if (folder !== undefined) {
        // A folder in parentheses only groups routes.
        const path = joinPaths(folder.replace(/\/\([^/]*\)/g, ''));
        return entry(tools, convention, { kind: 'route', name: `${verb} ${path}`, node }, values);
      }
      // With no dependency to go by, a handler is one that only the host can be calling.
      const isOther =
        (unless && tracer.exportSite(file, unless)) || (!dependency && modules.importsOf(file).length > 0);
      return isOther ? [] : entry(tools, convention, { kind: 'function', name, node }, values);
    });
  });
}

/** `'use server'`, at the top of a file or of a function. */
function actionsIn(tools: Tools, file: ts.SourceFile): EntryDraft[] {
  const { directive, dependency } = SERVER_ACTIONS;
  if (!file.text.includes(directive) || !tools.modules.declares(dependency, file)) return [];
  const isMarked = ({ statements }: ts.Block | ts.SourceFile): boolean =>
    statements.some(
      (each) =>
        ts.isExpressionStatement(each) &&
        ts.isStringLiteral(each.expression) &&
        each.expression.text === directive,
    );
  const action = (name: string, node: ts.Node, values: Value[]): EntryDraft =>
    entry(tools, SERVER_ACTIONS, { kind: 'action', name, node }, values);
  if (isMarked(file)) {
    return tools.tracer.exportNames(file).flatMap((name) => {
      const values = tools.tracer.exported(file, name).filter((value) => functionIn(value) ?? callIn(value));
      return values.length > 0 ? action(name, tools.tracer.exportSite(file, name)!, values) : [];
    });
  }
  const found: EntryDraft[] = [];
  walk(file, (node) => {
    if (hasBody(node) && ts.isBlock(node.body!) && isMarked(node.body))
      found.push(action(nameOf(node), node, [nodeValue(node)]));
  });
  return found;
}

/** `onRequest(handler)` and `app.http('name', { handler })` */
function registeredIn(tools: Tools, file: ts.SourceFile): EntryDraft[] {
  const { modules, tracer } = tools;
  return FUNCTION_PLATFORMS.filter((platform) =>
    modules.importersOfPackage(platform.package).includes(file),
  ).flatMap((platform) =>
    [...callsByName(file).values()].flat().flatMap((call) => {
      const [first, last] = [call.arguments?.[0], call.arguments?.at(-1)];
      if (
        !last ||
        !platform.methods.test(calledName(call)) ||
        tracer.packageOf(nodeValue(call)) !== platform.package
      )
        return [];
      const values = tracer
        .sources(last)
        .flatMap((each) =>
          nodeIn(each)?.kind === ts.SyntaxKind.ObjectLiteralExpression
            ? tracer.members(each, 'handler')
            : each,
        );
      const held = nameOf(call);
      const name =
        held !== 'anonymous' ? held : first && ts.isStringLiteralLike(first) ? first.text : calledName(call);
      return entry(tools, platform, { kind: 'function', name, node: call }, values);
    }),
  );
}
