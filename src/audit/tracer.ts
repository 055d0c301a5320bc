// Follows a value back to where it is made. The solver says what a value does; this says which one it is:
// which router a route is added to, and which function a wrapper hands back.

import { ts } from 'ts-morph';
import { returnedExpressions } from '../syntax/function-shape.js';
import { nodeValue, valueKey, type Lookup, type Outside, type Value } from '../analysis/index.js';
import { calleeOf, isAccess } from '../syntax/nodes.js';
import { packageNameIn } from '../project/installed.js';
import type { ProjectModules } from './modules.js';
import { Runs } from './runs.js';
import { StepsBack } from './steps-back.js';
import { callIn, elementsOf, functionIn, nodeIn, symbolOf, within } from './traced-values.js';

/** Bounds the work for one value. What lies beyond stays untraced. */
const MAX_STEPS = 2000;
const MAX_DEPTH = 40;
const MAX_NESTING = 4;
export const UNKNOWN_TEXT = '…';

export class Tracer {
  private underWay = new Set<string>();
  private readonly spelling = new Set<ts.Node>();
  private steps = 0;

  readonly runs: Runs;
  private readonly back: StepsBack;

  constructor(lookup: Lookup, modules: ProjectModules) {
    this.runs = new Runs(this, modules);
    this.back = new StepsBack(this, lookup);
  }

  /** For an answer that is kept, and so must not be cut short by the question that first needed it. */
  afresh<Result>(work: () => Result): Result {
    const { underWay, steps } = this;
    this.underWay = new Set();
    const result = work();
    Object.assign(this, { underWay, steps });
    return result;
  }

  /** Functions, literals, values from outside, and whatever cannot be followed further. */
  sources(start: Value | ts.Node): Value[] {
    const value = 'pos' in start ? nodeValue(start) : start;
    if (value.kind === 'union') return value.members.flatMap((member) => this.sources(member));
    if (value.kind !== 'node') return value.kind === 'absent' ? [] : [value];
    const key = valueKey(value);
    if (this.underWay.has(key)) return [];
    if (this.underWay.size === 0) this.steps = 0;
    if (this.steps++ > MAX_STEPS || this.underWay.size > MAX_DEPTH) return [value];
    this.underWay.add(key);
    const found = this.back.from(value, value.node)?.flatMap((each) => this.sources(each)) ?? [value];
    this.underWay.delete(key);
    return [...new Map(found.map((each) => [valueKey(each), each])).values()];
  }

  /** As `sources`, with arrays and spreads opened. */
  items(start: Value | ts.Node, depth = 0): Value[] {
    return this.sources(start).flatMap((value) => {
      const elements = elementsOf(value);
      return elements && depth < MAX_NESTING
        ? elements.flatMap((each) => this.items(each, depth + 1))
        : value;
    });
  }

  /** The sources of an array's own elements. What is not seen to be an array stands for itself. */
  rows(start: Value | ts.Node, depth = 0): Value[] {
    return this.sources(start).flatMap((value) => {
      const isSpread = (each: Value): boolean =>
        nodeIn(each)?.kind === ts.SyntaxKind.SpreadElement && depth < MAX_NESTING;
      return (
        elementsOf(value)?.flatMap((each) =>
          isSpread(each) ? this.rows(each, depth + 1) : this.sources(each),
        ) ?? value
      );
    });
  }

  /** The sources of a member of an object literal, module, class or instance. */
  members(object: Value | ts.Node, name: string): Value[] {
    return this.sources(object).flatMap((each) =>
      this.back.slots(each, name).flatMap((slot) => this.sources(slot)),
    );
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
    if (!base || depth > MAX_DEPTH) return undefined;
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
