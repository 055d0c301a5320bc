import { parse, type ParserPlugin } from '@babel/parser';
import type * as t from '@babel/types';
import j, { type ASTNode, type ASTPath } from 'jscodeshift';
import { addTo } from '../maps.js';
import type { SourceText } from './transform.js';

/** A Babel node as the parser makes it: its offsets are always set. They exclude any parentheses around it. */
export type Located<Node = t.Node> = Node & { start: number; end: number };

export type NodeOfType<Type extends t.Node['type']> = Extract<t.Node, { type: Type }>;

/** A jscodeshift path, typed with the Babel nodes that it really holds. */
export interface NodePath<Node extends t.Node = t.Node> {
  node: Located<Node>;
  parent: NodePath | null;
}

/** One of jscodeshift's node types, such as `j.SwitchStatement`. */
type NodeKind = { check(value: unknown): value is { type: string } };
type NodeOfKind<K extends NodeKind> = K extends {
  check(value: unknown): value is { type: infer Type extends t.Node['type'] };
}
  ? NodeOfType<Type>
  : never;

/** Stands in for `root.find`, which walks the whole file for each question and misses decorators. */
export interface ParsedSource extends SourceText {
  program: t.Program;
  /** In source order. */
  comments: Located<t.Comment>[];
  /** The nodes that start at an offset, outermost first. */
  pathsAt(start: number): NodePath[];
  /** The outermost node of one of these types that starts at an offset. Throws if there is none. */
  findAt<K extends NodeKind[]>(start: number, ...kinds: K): NodePath<NodeOfKind<K[number]>>;
  /** Every node of a type, in source order. */
  find<K extends NodeKind>(kind: K): Located<NodeOfKind<K>>[];
}

/** How a node is reached from its parent. */
interface ParentLink {
  node: Located;
  parent?: ParentLink;
  key: string;
  index?: number;
}

let latest: ParsedSource | undefined;

/** Only the latest result is kept, so finish with one file before the next. Throws Babel's error for bad syntax. */
export function parseSource({ path, text }: SourceText): ParsedSource {
  if (latest?.path !== path || latest.text !== text)
    latest = { path, text, ...indexFile(parseFile(path, text)) };
  return latest;
}

/** Narrows a child of a parsed node to its offsets. */
export function located<Node extends t.Node>(node: Node): Located<Node> {
  return node as Located<Node>;
}

/** Babel is called directly because recast, which `j(text)` goes through, shifts offsets at tabs and CRLF. */
function parseFile(path: string, text: string): t.File {
  const isTypeScript = /\.[cm]?tsx?$/i.test(path);
  const plugins: ParserPlugin[] = [
    'decoratorAutoAccessors',
    'deprecatedImportAssert',
    'deferredImportEvaluation',
  ];
  if (isTypeScript) plugins.push('typescript');
  if (!isTypeScript || /x$/i.test(path)) plugins.push('jsx');

  const parseWith = (decorators: ParserPlugin): t.File =>
    parse(text, {
      sourceType: 'unambiguous',
      errorRecovery: true,
      attachComment: false,
      allowAwaitOutsideFunction: true,
      allowReturnOutsideFunction: true,
      allowUndeclaredExports: true,
      plugins: [...plugins, decorators],
    });
  try {
    return parseWith('decorators');
  } catch {
    return parseWith('decorators-legacy');
  }
}

function indexFile(file: t.File): Omit<ParsedSource, keyof SourceText> {
  const root = j(file as ASTNode);
  const byStart = new Map<number, ParentLink[]>();
  const byType = new Map<string, Located[]>();
  for (const link of walk(file.program)) {
    addTo(byStart, link.node.start, link);
    addTo(byType, link.node.type, link.node);
  }

  function toPath({ parent, key, index }: ParentLink): ASTPath {
    const holder: ASTPath = (parent ? toPath(parent) : root).get(key);
    return index === undefined ? holder : holder.get(index);
  }

  const pathsAt = (start: number): NodePath[] =>
    (byStart.get(start) ?? []).map(toPath) as unknown as NodePath[];
  return {
    program: file.program,
    comments: (file.comments ?? []) as Located<t.Comment>[],
    pathsAt,
    findAt(start, ...kinds) {
      const path = pathsAt(start).find(({ node }) => kinds.some((kind) => kind.check(node)));
      if (!path) throw new Error(`No ${kinds.join(' or ')} at offset ${start}.`);
      return path as never;
    },
    find: (kind) => (byType.get(String(kind)) ?? []).toSorted((a, b) => a.start - b.start) as never,
  };
}

/** Every node, parents before their children. */
function walk(program: t.Program): ParentLink[] {
  const links: ParentLink[] = [{ node: located(program), key: 'program' }];
  for (const parent of links) {
    const fields = parent.node as unknown as Record<string, unknown>;
    for (const key of Object.keys(fields)) {
      const value = fields[key];
      if (Array.isArray(value)) {
        value.forEach((node, index) => isNode(node) && links.push({ node, parent, key, index }));
      } else if (isNode(value)) {
        links.push({ node: value, parent, key });
      }
    }
  }
  return links;
}

function isNode(value: unknown): value is Located {
  return typeof value === 'object' && value !== null && 'type' in value;
}
