// Handlers that a host finds for itself: by the names of files and exports, or by a directive.

import { ts } from 'ts-morph';
import { hasBody, walk } from '../../syntax/nodes.js';
import { callIn, functionIn, nameOf, nodeIn, nodeValue, within, type Value } from '../../analysis/index.js';
import { fallback, type EntryDraft } from '../draft.js';
import type { Fallback, Titled } from '../frameworks/framework.js';
import { FILE_CONVENTIONS, SERVER_ACTIONS } from '../frameworks/frameworks.js';
import { faultsOfHandler, handlersIn } from './handlers.js';
import type { Tools } from '../tools.js';
import { joinPaths } from './url-paths.js';

type Heading = Pick<EntryDraft, 'kind' | 'name' | 'node'>;

export function hostedEntriesIn(tools: Tools, file: ts.SourceFile): EntryDraft[] {
  return [...exportedIn(tools, file), ...actionsIn(tools, file)];
}

function entry(tools: Tools, host: Titled<Fallback>, heading: Heading, values: readonly Value[]): EntryDraft {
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
    const { dependencies, exports, holder, unless } = convention;
    const match = convention.file.exec(modules.pathInPackage(file));
    if (!match || dependencies?.every((name) => !modules.declares(name, file))) return [];
    const [, folder] = match;
    return Object.entries(exports).flatMap(([name, verb]) => {
      if (name !== 'default' && !file.text.includes(holder ?? name)) return [];
      const node = tracer.exportSite(file, holder ?? name);
      if (!node) return [];
      const exported = tracer.exported(file, holder ?? name);
      const values = holder ? exported.flatMap((each) => membersOf(tools, each, name)) : exported;
      if (!values.some((value) => functionIn(value) ?? callIn(value))) return [];
      if (folder !== undefined) {
        // A folder in parentheses only groups routes.
        const path = joinPaths(folder.replace(/\/\([^/]*\)/g, ''));
        return entry(tools, convention, { kind: 'route', name: `${verb} ${path}`, node }, values);
      }
      // With no dependency to go by, a handler is one that only the host can be calling.
      const isOther =
        (unless && tracer.exportSite(file, unless)) || (!dependencies && modules.importsOf(file).length > 0);
      return isOther ? [] : entry(tools, convention, { kind: 'function', name, node }, values);
    });
  });
}

function membersOf({ tracer }: Tools, holder: Value, name: string): Value[] {
  const node = nodeIn(holder);
  const all = name === '*' && node && ts.isObjectLiteralExpression(node) ? node.properties : undefined;
  return all?.flatMap((each) => tracer.sources(within(holder, each))) ?? tracer.members(holder, name);
}

/** `'use server'`, at the top of a file or of a function. */
function actionsIn(tools: Tools, file: ts.SourceFile): EntryDraft[] {
  const host = SERVER_ACTIONS.find(
    ({ directive, dependency }) => file.text.includes(directive) && tools.modules.declares(dependency, file),
  );
  if (!host) return [];
  const isMarked = ({ statements }: ts.Block | ts.SourceFile): boolean =>
    statements.some(
      (each) =>
        ts.isExpressionStatement(each) &&
        ts.isStringLiteral(each.expression) &&
        each.expression.text === host.directive,
    );
  const action = (name: string, node: ts.Node, values: Value[]): EntryDraft =>
    entry(tools, host, { kind: 'action', name, node }, values);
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
