import { ts } from 'ts-morph';
import { encloses } from '../../../src/syntax/nodes.js';
import { findAll, withoutParentheses, withParentheses } from '../../../src/edits/compiler-nodes.js';
import { isAnyAssignment, lastNameOf, mentionsOf } from './syntax.js';

/** Methods that say less about the work than their receiver does. */
const RELAYS = /^(?:then|catch|finally|call|apply|promise|map|flatMap)$/;
const VAGUE = /^(?:res|results?|ret|val|value|data|out|.)$/;
/** Methods that are named after what they give. */
const BODY_READER = /^(?:text|json|blob|bytes|arrayBuffer|formData)$/;
const GETTER =
  /^(?:get|load|fetch|find|create|make|build)(?!(?:One|All|Many|Or|And|By|If|First)(?![a-z]))([A-Z][a-z]{2}\w*?)(?:(?:By|For|From|With)[A-Z]\w*)?$/;

/** Gives out variable names that clash with nothing in the file, nor with each other, whichever of them get used. */
export class Namer {
  private readonly given = new Map<string, ts.Node[]>();

  private readonly spell: (name: string) => string;

  constructor(
    file: ts.SourceFile,
    private readonly checker: ts.TypeChecker,
  ) {
    this.spell = prefersSnakeCase(file) ? toSnakeCase : (name) => name;
  }

  /** A name for the value of an await that moves out of `statement`. */
  resultName(node: ts.AwaitExpression, statement: ts.Statement): string {
    const target = targetNameOf(node);
    const [work] = workNamesOf(node.expression);
    const noun = BODY_READER.test(work ?? '') ? work : GETTER.exec(work ?? '')?.[1];
    const operand = withoutParentheses(node.expression);
    const plural =
      ts.isCallExpression(operand) && /^Promise\.all/.test(operand.expression.getText())
        ? 'results'
        : undefined;
    const forTarget = target && !VAGUE.test(target) ? join(target, 'result') : undefined;
    const wishes = [target, forTarget, plural, noun && lowerFirst(noun), 'result'];
    const last = work && !/result$/i.test(work) ? join(work, 'result') : 'result';
    return this.claim([...wishes.filter((name) => !/result_?result/i.test(name ?? '')), last], statement);
  }

  errorName(node: ts.AwaitExpression, statement: ts.Statement, result?: string): string {
    const target = targetNameOf(node) ?? (/result\d*$/i.test(result ?? '') ? undefined : result);
    const work = workNamesOf(node.expression);
    const stems = target === undefined || (VAGUE.test(target) && work.length > 0) ? work : [target, ...work];
    const names = stems.filter((stem) => !/^err$|^e$|error$/i.test(stem)).map((stem) => join(stem, 'error'));
    if (names.length === 0) return this.claim(['error', 'awaitError'], statement);
    const told = (): string[] =>
      tellingWordsOf(node, statement).map((word) => join(join(work[0] ?? 'await', word), 'error'));
    return this.claim(names, statement, told);
  }

  /** The first wish that is free, or else the first of `others`, or else the last wish with a number. */
  private claim(
    wishes: (string | undefined)[],
    statement: ts.Statement,
    others = (): string[] => [],
  ): string {
    const scope = scopeOf(statement);
    const isFree = (name: string): boolean =>
      canNameVariable(name) &&
      mentionsOf(name, scope).length === 0 &&
      !this.checker.resolveName(name, statement, ts.SymbolFlags.Value | ts.SymbolFlags.Alias, false) &&
      !this.given.get(name)?.some((other) => encloses(other, scope) || encloses(scope, other));

    const names = wishes.filter((wish) => wish !== undefined).map(this.spell);
    const name =
      names.find(isFree) ??
      others().map(this.spell).find(isFree) ??
      numbered(names.at(-1) ?? 'value', isFree);
    this.given.set(name, [...(this.given.get(name) ?? []), scope]);
    return name;
  }
}

/** `name`, `name2`, `name3`…: the first that is free. */
export function numbered(name: string, isFree: (name: string) => boolean): string {
  let candidate = name;
  for (let number = 2; !isFree(candidate); number++) candidate = `${name}${number}`;
  return candidate;
}

/** The declarations in a `try` block may later move out of it. */
function scopeOf({ parent }: ts.Statement): ts.Node {
  if (ts.isCaseOrDefaultClause(parent)) return parent.parent;
  const holder = parent.parent as ts.Node | undefined;
  return holder && ts.isTryStatement(holder) && holder.tryBlock === parent ? holder.parent : parent;
}

function canNameVariable(name: string): boolean {
  const keyword = ts.identifierToKeywordKind(ts.factory.createIdentifier(name));
  const isReserved = keyword !== undefined && keyword <= ts.SyntaxKind.LastFutureReservedWord;
  return !isReserved && !/^(?:await|eval|arguments|undefined)$/.test(name);
}

/** The variable or property that receives the result. */
function targetNameOf(node: ts.Node): string | undefined {
  const outer = withParentheses(node);
  const { parent } = outer;
  if (ts.isAssertionExpression(parent) || ts.isNonNullExpression(parent)) return targetNameOf(parent);
  if (ts.isVariableDeclaration(parent) || ts.isPropertyAssignment(parent))
    return stemOf(lastNameOf(parent.name));
  if (!isAnyAssignment(parent) || parent.right !== outer) return undefined;
  const { left } = parent;
  // `rows.value` and `rows.current` are how a ref is written.
  const isRef = ts.isPropertyAccessExpression(left) && /^(?:value|current)$/.test(left.name.text);
  return stemOf((isRef ? lastNameOf(left.expression) : undefined) ?? lastNameOf(left));
}

/** Words for what is awaited, shortest first: `close` and `cursorClose` for `this.cursor.close()`. */
function workNamesOf(expression: ts.Expression): string[] {
  const node = withoutParentheses(expression);
  if (ts.isAssertionExpression(node) || ts.isNonNullExpression(node)) return workNamesOf(node.expression);
  if (ts.isNewExpression(node)) return workNamesOf(node.expression);
  if (!ts.isCallExpression(node)) return [stemOf(lastNameOf(node))].filter((name) => name !== undefined);
  if (node.expression.kind === ts.SyntaxKind.ImportKeyword) return ['import'];
  if (node.getText().startsWith('expect(')) return ['assertion'];

  const callee = withoutParentheses(node.expression);
  const name = stemOf(lastNameOf(callee))?.replace(/(?<=[a-z])Async$/, '');
  if (!ts.isPropertyAccessExpression(callee)) return name ? [name] : workNamesOf(callee);
  if (lastNameOf(callee.expression) === 'Promise') {
    if (name === 'race') return [name];
    return node.arguments[0] ? workNamesOf(node.arguments[0]) : [];
  }
  const receivers = workNamesOf(callee.expression);
  if (!name || RELAYS.test(name)) return receivers;
  return [name, ...receivers.slice(0, 1).map((receiver) => join(receiver, name))];
}

/** What sets a call apart from the others of its callee nearby: `tag` in `step('commit'); step('tag')`. */
function tellingWordsOf({ expression }: ts.AwaitExpression, statement: ts.Statement): string[] {
  const call = withoutParentheses(expression);
  if (!ts.isCallExpression(call)) return [];
  const callee = call.expression.getText();
  const alike = findAll(
    ts.findAncestor(statement, ts.isFunctionLike) ?? statement.parent,
    ts.isCallExpression,
  ).filter((other) => other.pos < call.pos && other.expression.getText() === callee);
  const common = new Set(alike.flatMap(wordsIn));
  return wordsIn(call)
    .filter((word) => !common.has(word) && !VAGUE.test(word))
    .slice(0, 1);
}

/** The strings and variables that a call is given, also in an options object. Of `'/users'`, `users`. */
function wordsIn(call: ts.CallExpression): string[] {
  const wordsOf = (node: ts.Expression): string[] => {
    if (ts.isObjectLiteralExpression(node))
      return node.properties
        .filter(ts.isPropertyAssignment)
        .flatMap(({ initializer }) => wordsOf(initializer));
    const text = ts.isStringLiteralLike(node) ? node.text.replace(/^\//, '') : lastNameOf(node);
    return text && text !== 'undefined' && /^[a-z]{2,12}$/i.test(text) ? [stemOf(text)!] : [];
  };
  return call.arguments.flatMap(wordsOf);
}

/** A name without its sigils, starting in lower case. */
function stemOf(name: string | undefined): string | undefined {
  const bare = name?.replace(/^[#_$\d]+|[_$]+$/g, '');
  if (!bare) return undefined;
  return bare === bare.toUpperCase() ? bare.toLowerCase() : lowerFirst(bare);
}

function prefersSnakeCase(file: ts.SourceFile): boolean {
  const names = findAll(file, ts.isVariableDeclaration).map(({ name }) => lastNameOf(name) ?? '');
  const count = (pattern: RegExp): number => names.filter((name) => pattern.test(name)).length;
  return count(/^[a-z]+_[a-z]/) > count(/^[a-z]+[A-Z]/);
}

function toSnakeCase(name: string): string {
  return name.replace(/(?<=[a-z\d])[A-Z]/g, '_$&').toLowerCase();
}

function lowerFirst(name: string): string {
  return name.replace(/^[A-Z]+(?![a-z])|^[A-Z]/, (capitals) => capitals.toLowerCase());
}

function join(stem: string, word: string): string {
  return stem.includes('_') ? `${stem}_${word}` : stem + word.charAt(0).toUpperCase() + word.slice(1);
}
