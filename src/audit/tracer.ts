// What the audit reads off traced values: the items of lists, texts, exports and packages.

import { ts } from 'ts-morph';
import { returnedExpressions } from '../syntax/function-shape.js';
import {
  callIn,
  elementsOf,
  functionIn,
  MAX_LIST_NESTING,
  MAX_TRACE_DEPTH,
  nodeIn,
  symbolOf,
  Tracer,
  within,
  type Lookup,
  type Outside,
  type Value,
} from '../analysis/index.js';
import { calleeOf, isAccess } from '../syntax/nodes.js';
import { packageNameIn } from '../project/installed.js';
import type { ProjectModules } from './modules.js';
import { Runs } from './runs.js';

export const UNKNOWN_TEXT = '…';

export class AuditTracer extends Tracer {
  private readonly spelling = new Set<ts.Node>();
  readonly runs: Runs;

  constructor(lookup: Lookup, modules: ProjectModules) {
    super(lookup);
    this.runs = new Runs(this, modules);
  }

  /** As `sources`, with arrays and spreads opened. */
  items(start: Value | ts.Node, depth = 0): Value[] {
    return this.sources(start).flatMap((value) => {
      const elements = elementsOf(value);
      return elements && depth < MAX_LIST_NESTING
        ? elements.flatMap((each) => this.items(each, depth + 1))
        : value;
    });
  }

  /** The texts that a value can be. A part that is not known is `…`. */
  texts(start: Value | ts.Node): string[] {
    const texts = this.items(start).map((value) => {
      const node = nodeIn(value);
      const part = (inner: ts.Node): string => {
        const parts = this.textsOfPart(value, inner);
        return parts.length === 1 ? parts[0]! : UNKNOWN_TEXT;
      };
      if (node && ts.isLiteralExpression(node)) return node.text;
      if (node && ts.isTemplateExpression(node))
        return (
          node.head.text +
          node.templateSpans.map((span) => part(span.expression) + span.literal.text).join('')
        );
      return node && ts.isBinaryExpression(node) ? part(node.left) + part(node.right) : UNKNOWN_TEXT;
    });
    // `process.env.PREFIX ?? '/api'` goes by its default.
    const known = texts.filter((text) => text !== UNKNOWN_TEXT);
    return known.length > 0 ? [...new Set(known)] : [UNKNOWN_TEXT];
  }

  /** What a function returns. */
  results(value: Value): Value[] {
    return returnedExpressions(functionIn(value)!).flatMap((each) => this.sources(within(value, each)));
  }

  /** The sources of an export. In CommonJS the default one is `module.exports`. */
  exported(file: ts.SourceFile, name: string): Value[] {
    const found = this.members(file, name);
    return found.length > 0 || name !== 'default'
      ? found
      : this.sources(file).filter((each) => nodeIn(each) !== file);
  }

  /** Where a file exports a name. */
  exportSite(file: ts.SourceFile, name: string): ts.Node | undefined {
    const exports = symbolOf(file)?.exports;
    const whole = exports?.get(ts.InternalSymbolName.ExportEquals)?.declarations?.[0];
    const own = exports?.get(ts.escapeLeadingUnderscores(name))?.declarations?.[0];
    return own ?? (whole && this.exported(file, name).length > 0 ? whole : undefined);
  }

  exportNames(file: ts.SourceFile): string[] {
    return [...(symbolOf(file)?.exports?.values() ?? [])].map(({ name }) => name);
  }

  /** The package that a value comes from, through any calls and members: `multer` for `upload.single('photo')`. */
  packageOf(value: Value, depth = 0): string | undefined {
    if (value.kind === 'outside') return value.platform ? undefined : packageNameIn(value.name);
    const [node, call] = [nodeIn(value), callIn(value)];
    const base = call ? calleeOf(call) : node && isAccess(node) ? node.expression : undefined;
    if (!base || depth > MAX_TRACE_DEPTH) return undefined;
    const [first, ...others] = this.sources(within(value, base)).map((each) =>
      this.packageOf(each, depth + 1),
    );
    return others.every(Boolean) ? first : undefined;
  }

  /** What a call calls, if that is from outside. */
  outsideCallee(value: Value): Outside | undefined {
    const call = callIn(value);
    return call && this.sources(within(value, calleeOf(call))).find((each) => each.kind === 'outside');
  }

  /** `path = path + '/'` is made of itself. */
  private textsOfPart(context: Value, part: ts.Node): string[] {
    if (this.spelling.has(part)) return [];
    this.spelling.add(part);
    const texts = this.texts(within(context, part));
    this.spelling.delete(part);
    return texts;
  }
}
