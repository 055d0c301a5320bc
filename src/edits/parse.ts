import { parse, type ParserPlugin } from '@babel/parser';
import type * as t from '@babel/types';
import j, { type ASTNode, type ASTPath, type Collection } from 'jscodeshift';
import type { SourceText } from './transform.js';

/** A Babel node as the parser makes it: its offsets are always set. They exclude any parentheses around it. */
export type Located<Node = t.Node> = Node & { start: number; end: number };

export type NodeOfType<Type extends t.Node['type']> = Extract<t.Node, { type: Type }>;

/** A jscodeshift path, typed with the Babel nodes that it really holds. */
export interface NodePath<Node extends t.Node = t.Node> {
  node: Located<Node>;
  parent: NodePath | null;
}

export interface ParsedSource {
  root: Collection;
  program: t.Program;
  /** In source order. */
  comments: Located<t.Comment>[];
  /** The nodes that start at an offset, outermost first. */
  pathsAt(start: number): NodePath[];
  /** The outermost node of one of these types that starts at an offset. */
  pathAt<Type extends t.Node['type']>(
    start: number,
    ...types: Type[]
  ): NodePath<NodeOfType<Type>> | undefined;
  /** Every node of a type, in source order. Unlike `root.find`, it costs no further walk and sees decorators. */
  nodesOfType<Type extends t.Node['type']>(type: Type): Located<NodeOfType<Type>>[];
  pathOf<Node extends t.Node>(node: Node): NodePath<Node>;
}

/** How a node is reached from its parent. */
interface Link {
  node: Located;
  parent?: Link;
  key: string;
  index?: number;
}

let latest: (SourceText & { parsed: ParsedSource }) | undefined;

/** Only the latest result is kept, so finish with one file before the next. Throws Babel's error for bad syntax. */
export function parseSource({ path, text }: SourceText): ParsedSource {
  if (latest?.path !== path || latest.text !== text) {
    latest = { path, text, parsed: indexFile(parseFile(path, text)) };
  }
  return latest.parsed;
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

function indexFile(file: t.File): ParsedSource {
  const root = j(file as ASTNode);
  const byStart = new Map<number, Link[]>();
  const byType = new Map<string, Located[]>();
  for (const link of walk(file.program)) {
    append(byStart, link.node.start, link);
    append(byType, link.node.type, link.node);
  }

  function toPath({ parent, key, index }: Link): ASTPath {
    const holder: ASTPath = (parent ? toPath(parent) : root).get(key);
    return index === undefined ? holder : holder.get(index);
  }

  function findPath<Node extends t.Node>(
    start: number,
    matches: (node: t.Node) => boolean,
  ): NodePath<Node> | undefined {
    const link = byStart.get(start)?.find(({ node }) => matches(node));
    return link && (toPath(link) as unknown as NodePath<Node>);
  }

  function pathOf<Node extends t.Node>(node: Node): NodePath<Node> {
    const path = findPath<Node>(located(node).start, (candidate) => candidate === node);
    if (!path) throw new Error(`This ${node.type} belongs to another file.`);
    return path;
  }

  return {
    root,
    program: file.program,
    comments: (file.comments ?? []) as Located<t.Comment>[],
    pathOf,
    pathsAt: (start) => (byStart.get(start) ?? []).map(({ node }) => pathOf<t.Node>(node)),
    pathAt: (start, ...types) => findPath(start, (node) => (types as string[]).includes(node.type)),
    nodesOfType: <Type extends t.Node['type']>(type: Type) =>
      (byType.get(type) ?? []).toSorted((a, b) => a.start - b.start) as Located<NodeOfType<Type>>[],
  };
}

/** Every node, parents before their children. */
function walk(program: t.Program): Link[] {
  const links: Link[] = [{ node: located(program), key: 'program' }];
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

function append<Key, Value>(map: Map<Key, Value[]>, key: Key, value: Value): void {
  const values = map.get(key);
  if (values) values.push(value);
  else map.set(key, [value]);
}
