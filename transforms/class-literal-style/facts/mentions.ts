import { ts } from 'ts-morph';
import type { Snapshot } from '../../../src/project/snapshot.js';
import { addTo, memoize, memoizeWeakly, once } from '../../../src/maps.js';
import { baseExpressionOf } from '../../../src/syntax/function-shape.js';
import { identifiersIn, isWritten } from '../../../src/syntax/internals.js';
import {
  accessedName,
  dottedName,
  isAccess,
  isStatic,
  memberName,
  outermost,
  type Access,
} from '../../../src/syntax/nodes.js';

/** A place that reads or writes every member of an object, or one that is not named in the code. */
export interface BulkUse {
  /** A `copy` is a spread or a rest pattern, whose type leaves getters out. */
  kind: 'write' | 'list' | 'copy';
  object: ts.Expression;
}

interface MentionIndex {
  /** Accesses, declarations of members, patterns, and the strings that may name a member. */
  named: Map<string, ts.Node[]>;
  bulk: BulkUse[];
}

const WRITES_NAMED =
  /^(?:Object|Reflect)\.(?:defineProperty|set|deleteProperty)$|(?:^|\.)(?:spyOn(?:Property)?|spy|stub|replace(?:Property|Getter)|sinon\.replace|mock\.(?:getter|method|property))$/;
const WRITES_ANY = /^Object\.(?:assign|defineProperties)$/;
const LISTS = /^Object\.(?:keys|values|entries|assign|getOwnPropertyDescriptors?)$/;

/** Finds uses of class members by syntax alone, reading only the files whose text has the name. */
export class Mentions {
  constructor(private readonly snapshot: Snapshot) {}

  readonly named = memoize((name: string): ts.Node[] => {
    const word = name.replace(/^@/, '');
    const files = this.snapshot.sources.filter((file) => file.text.includes(word));
    return withoutRepeats(files.flatMap((file) => indexOf(file).named.get(name) ?? []));
  });

  bulkUsesNear(owner: ts.ClassLikeDeclaration): BulkUse[] {
    const name = ts.getNameOfDeclaration(owner)?.getText();
    const files = (name && this.filesByIdentifier().get(name)) || [owner.getSourceFile()];
    return files.flatMap((file) => indexOf(file).bulk);
  }

  private readonly filesByIdentifier = once(() => {
    const files = new Map<string, ts.SourceFile[]>();
    for (const file of this.snapshot.sources)
      for (const name of identifiersIn(file)) addTo(files, name, file);
    return files;
  });
}

/**
 * A member of a class that extends nothing says only that the name is used elsewhere. Two of a kind say that to every
 * class, and comparing them all would take time in the square of their number.
 */
function withoutRepeats(mentions: ts.Node[]): ts.Node[] {
  const seen = { static: 0, instance: 0 };
  return mentions.filter((mention) => {
    const { parent } = mention;
    if (!ts.isClassElement(mention) || !ts.isClassDeclaration(parent) || baseExpressionOf(parent))
      return true;
    return ++seen[isStatic(mention) ? 'static' : 'instance'] <= 2;
  });
}

/** The object whose member a mention assigns, deletes or redefines. */
export function writtenObject(mention: ts.Node): ts.Expression | undefined {
  if (isAccess(mention)) return isChanged(mention) ? mention.expression : undefined;
  const { parent } = mention;
  if (!ts.isCallExpression(parent) || parent.arguments[1] !== mention) return undefined;
  return WRITES_NAMED.test(dottedName(parent.expression) ?? '') ? parent.arguments[0] : undefined;
}

function isChanged(access: Access): boolean {
  return isWritten(access) || ts.isDeleteExpression(outermost(access).parent);
}

export const indexOf = memoizeWeakly((file: ts.SourceFile): MentionIndex => {
  const index: MentionIndex = { named: new Map(), bulk: [] };
  const nodes: ts.Node[] = [file];
  for (let node = nodes.pop(); node; node = nodes.pop()) {
    const name = mentionedName(node);
    if (name !== undefined) addTo(index.named, name, node);
    index.bulk.push(...bulkUsesOf(node));
    ts.forEachChild(node, (child) => void nodes.push(child));
  }
  return index;
});

function mentionedName(node: ts.Node): string | undefined {
  if (isAccess(node)) return accessedName(node);
  if (ts.isQualifiedName(node)) return node.right.text;
  if (ts.isBindingElement(node)) return memberName(node.propertyName ?? node.name);
  if (ts.isStringLiteralLike(node)) {
    const { parent } = node;
    return ts.isCallExpression(parent) || ts.isIndexedAccessTypeNode(parent.parent) ? node.text : undefined;
  }
  const isMember =
    ts.isClassElement(node) ||
    ts.isTypeElement(node) ||
    ts.isObjectLiteralElementLike(node) ||
    ts.isParameterPropertyDeclaration(node, node.parent);
  return isMember && node.name ? memberName(node.name) : undefined;
}

function bulkUsesOf(node: ts.Node): BulkUse[] {
  if (ts.isElementAccessExpression(node)) {
    const isDynamic = !ts.isLiteralExpression(node.argumentExpression) && isChanged(node);
    return isDynamic ? [{ kind: 'write', object: node.expression }] : [];
  }
  if (ts.isForInStatement(node)) return [{ kind: 'list', object: node.expression }];
  if (ts.isSpreadAssignment(node) || ts.isJsxSpreadAttribute(node))
    return [{ kind: 'copy', object: node.expression }];
  if (ts.isVariableDeclaration(node) && node.initializer && ts.isObjectBindingPattern(node.name)) {
    return node.name.elements.at(-1)?.dotDotDotToken ? [{ kind: 'copy', object: node.initializer }] : [];
  }
  if (!ts.isCallExpression(node) || !ts.isPropertyAccessExpression(node.expression)) return [];

  const callee = dottedName(node.expression) ?? '';
  const key = node.arguments[1];
  const writes =
    WRITES_ANY.test(callee) || (WRITES_NAMED.test(callee) && !!key && !ts.isLiteralExpression(key));
  return node.arguments.flatMap((object, index): BulkUse[] => {
    if (writes && index === 0) return [{ kind: 'write', object }];
    return LISTS.test(callee) ? [{ kind: 'list', object }] : [];
  });
}
