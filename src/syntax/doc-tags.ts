// Finds the doc comment of a function, and reads its throws tags.

import { ts } from 'ts-morph';
import { memoizeWeakly } from '../maps.js';
import type { Span } from '../files/place.js';
import { readBlockTags, THROWS_TAGS } from './doc-lines.js';
import { isAssignment, isFunction, outermost, unwrap } from './nodes.js';

/** A throws tag in the source, from its `@` to the end of its last word. */
export interface DocTag extends Span {
  /** `throws`, `rejects` or another spelling. */
  name: string;
  /** The members of its type as written, without braces: one for a plain tag, none for an untyped one. */
  types: string[];
  /** The class names in `types`, one for each, without `Promise<…>` or `import('…').`. */
  names: string[];
  description: string;
}

export interface Doc extends Span {
  tags: DocTag[];
}

const FILE_HEADER = new RegExp(
  [
    /@(?:license|preserve|file|fileoverview|overview|module|packageDocumentation|copyright)\b/,
    /@(?:jsx\w*|\w+-environment|flow|format|ts-(?:no)?check)\b/,
    /^[\s/*!]*copyright\b|©|\(c\) \d{4}|SPDX-|all rights reserved/,
    /licensed under|\b(?:MIT|BSD|ISC|Apache|GPL|Public) licen[cs]e|permission is hereby granted/,
  ]
    .map(({ source }) => source)
    .join('|'),
  'im',
);
const DECLARES_A_TYPE = /@(?:typedef|callback|import)\b/;

const SOURCE = '(?:`[^`]*`|its own checks|other code|unresolved code)';
const SOURCES = `${SOURCE}(?:(?:,| or) ${SOURCE})*`;
const FROM = new RegExp(String.raw`^From ${SOURCES}(?:\.$|: )`);
const WHATEVER = new RegExp(String.raw`^Whatever ${SOURCES} (?:throws|rejects with|is)\.$`);

const FROM_PARTS = new RegExp(String.raw`^(?:From|(.*?); or from) (${SOURCES})(?:\.$|: (.*)| \((.*)\)$)`);

/** The parts of ``Own words; or from `load`: reasons``, where the own words may be absent. */
export interface FromWording {
  own?: string;
  sources: string;
  detail: string;
}

export function fromWordingOf({ description }: DocTag): FromWording | undefined {
  const [, own, sources, reasons, codes] = FROM_PARTS.exec(description) ?? [];
  return sources === undefined ? undefined : { own, sources, detail: reasons ?? codes ?? '' };
}

/** The descriptions that the tool writes for errors that come from elsewhere. Such tags repeat the analysis, so they never feed it. */
export const isDerivedTag = (tag: DocTag): boolean =>
  FROM.test(tag.description) || isWhateverTag(tag) || isIncidentalTag(tag);
/** ``{unknown} Whatever `fn` throws.`` */
export const isWhateverTag = ({ description }: DocTag): boolean => WHATEVER.test(description);
/** `{Error} Built-in: RangeError or TypeError.` */
export const isIncidentalTag = ({ description }: DocTag): boolean =>
  /^Built-in: \w+(?:(?:,| or) \w+)+\.$/.test(description);

/** The node that a function's doc comment goes above. Inline callbacks have none. */
export function docHostOf(declaration: ts.Node): ts.Node | undefined {
  if (!ts.isFunctionExpression(declaration) && !ts.isArrowFunction(declaration)) return declaration;
  const whole = outermost(declaration);
  let holder = whole.parent;
  if (isAssignment(holder) && holder.right === whole) {
    while (isAssignment(holder.parent) && holder.parent.right === holder) holder = holder.parent;
    holder = holder.parent;
    if (ts.isExpressionStatement(holder)) return holder;
  } else if (
    ts.isPropertyAssignment(holder) ||
    ts.isPropertyDeclaration(holder) ||
    ts.isExportAssignment(holder)
  ) {
    return holder;
  }
  if (!ts.isVariableDeclaration(holder) || !ts.isIdentifier(holder.name)) return undefined;
  const declarations = holder.parent;
  if (!ts.isVariableStatement(declarations.parent) || !ts.isVariableDeclarationList(declarations))
    return undefined;
  const [first, ...others] = declarations.declarations;
  // The doc of a statement is shown for each of its variables.
  const isShared =
    others.some(({ initializer }) => initializer && isFunction(unwrap(initializer))) &&
    !docOf(declarations.parent)?.tags.length;
  return first === holder && !isShared ? declarations.parent : holder;
}

/** The last doc comment before a node, unless it is about the file or declares a type. */
export const docOf = memoizeWeakly(readDoc);

function readDoc(host: ts.Node): Doc | undefined {
  const file = host.getSourceFile();
  const { text } = file;
  const start = ts.skipPartiallyEmittedExpressions(host).getStart(file);
  if (start - host.pos < 5) return undefined;
  // A comment on the line of the token before counts as trailing, but documents this node if that is on the line too.
  const beside = (ts.getTrailingCommentRanges(text, host.pos) ?? []).filter(
    ({ end }) => !text.slice(end, start).includes('\n') || /[{(,]/.test(text[host.pos - 1] ?? ''),
  );
  const comment = [...beside, ...(ts.getLeadingCommentRanges(text, host.pos) ?? [])].findLast(
    ({ pos, end }) => text.startsWith('/**', pos) && end - pos > 4,
  );
  if (!comment) return undefined;
  const body = text.slice(comment.pos, comment.end);
  const tags = readTags(body, comment.pos);
  const detached = /\n\s*\n/.test(text.slice(comment.end, start));
  const describesFunction = tags.length > 0 || /@(?:param|returns?)\b/.test(body);
  const isHeader =
    !describesFunction &&
    (host.pos === 0 || detached) &&
    (FILE_HEADER.test(body) || (host.pos === 0 && detached));
  return isHeader || (DECLARES_A_TYPE.test(body) && detached) || /@callback\b/.test(body)
    ? undefined
    : { start: comment.pos, end: comment.end, tags };
}

function readTags(comment: string, offset: number): DocTag[] {
  if (!/@(?:throw|exception|rejects)/.test(comment)) return [];
  return readBlockTags(comment)
    .filter(({ name }) => THROWS_TAGS.includes(name))
    .map(({ name, start, end }) => {
      const content = comment.slice(start + 1 + name.length, end).replace(/\s*\n[ \t]*\*?[ \t]*/g, ' ');
      return { name, start: offset + start, end: offset + end, ...readType(content.trim()) };
    });
}

function readType(content: string): Pick<DocTag, 'types' | 'names' | 'description'> {
  const link = /^\{\s*@link(?:code|plain)?\s+([\p{L}\p{N}_$.]+)[^}]*\}/u.exec(content);
  if (link) {
    const description = content.slice(link[0].length).trim();
    const further = /^(?:,|\||or|and)[\s,]*(?:or\s+)?(?=\{\s*@link)/.exec(description);
    const others = further ? readType(description.slice(further[0].length)).names : [];
    return { types: [link[1]!], names: [link[1]!, ...others], description };
  }
  const close = content.startsWith('{') ? closingBrace(content) : -1;
  // TSDoc has no types: `never`, `unknown - why`, `` `string` why``.
  const word =
    /^(?:(never|unknown)(?:\.?$|\s+-\s|(?= (?:Whatever|From) ))|`(string|number|boolean|bigint|symbol|null|undefined)`)/.exec(
      content,
    );
  if (word) {
    const names = [word[1] ?? word[2]!];
    return { types: names, names, description: content.slice(word[0].length).trim() };
  }
  if (close < 0) {
    const named = /^`?((?:[A-Z][\w$]*)?(?:Error|Exception))\b/.exec(content)?.[1];
    return { types: [], names: named ? [named] : [], description: content };
  }
  const type = content
    .slice(1, close)
    .trim()
    .replace(/^\((.*)\)$/, '$1');
  const types = splitUnion(type).flatMap((member) => {
    const promised = /^Promise\.?<(.*)>$/.exec(member)?.[1];
    return promised === undefined ? [member] : splitUnion(promised).map((each) => `Promise<${each}>`);
  });
  const names = types.map((each) =>
    each.replace(/^Promise<(.*)>$/, '$1').replace(/^import\([^)]*\)\.|^[!?]|^module:.*[~.]|<.*/g, ''),
  );
  return { types, names, description: content.slice(close + 1).trim() };
}

function closingBrace(text: string): number {
  let depth = 0;
  for (let at = 0; at < text.length; at++) {
    if (text[at] === '{') depth++;
    else if (text[at] === '}' && --depth === 0) return at;
  }
  return -1;
}

function splitUnion(type: string): string[] {
  const members = [''];
  let depth = 0;
  for (const character of type) {
    if ('<({['.includes(character)) depth++;
    else if ('>)}]'.includes(character)) depth--;
    if (character === '|' && depth === 0) members.push('');
    else members[members.length - 1] += character;
  }
  return members.map((member) => member.trim()).filter(Boolean);
}

/** A name that can be a class or primitive, as opposed to `any`, `*`, `never` or an object type. */
export const namesAClass = (name: string): boolean =>
  /^[\p{L}_$][\p{L}\p{N}_$.]*$/u.test(name) && !/^(?:any|unknown|never|void)$/.test(name);
export const saysNever = (tag: DocTag): boolean => tag.names.length === 1 && tag.names[0] === 'never';
/** Without a reason after it, a `never` may be the tool's own. */
export const isBareNever = (tag: DocTag): boolean => saysNever(tag) && tag.description === '';

export function tagsOf(declaration: ts.Node): DocTag[] {
  const host = docHostOf(declaration);
  return (host && docOf(host)?.tags) ?? [];
}
