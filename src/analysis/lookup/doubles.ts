// Code that stands in for the project's own: test doubles, stubs, and overrides in files that cannot be read.

import { ts } from 'ts-morph';
import { relative } from '../../files/paths.js';
import { memoize, once } from '../../maps.js';
import type { Snapshot } from '../../project/snapshot.js';
import { isTestFile } from '../../project/test-files.js';
import { docHostOf, docOf } from '../../syntax/doc-tags.js';
import type { Lookup } from './lookup.js';
import { declaredName, dottedName, hasModifier, outermost } from '../../syntax/nodes.js';

export function isMarked(declaration: ts.Node, tag: RegExp): boolean {
  const host = docHostOf(declaration);
  const doc = host && docOf(host);
  return !!doc && tag.test(declaration.getSourceFile().text.slice(doc.start, doc.end));
}

export class Doubles {
  constructor(
    private readonly lookup: Lookup,
    private readonly snapshot: Snapshot,
  ) {}

  private readonly isTest = memoize(
    (file: ts.SourceFile) =>
      this.lookup.symbols.hasSource(file) && isTestFile(relative(this.snapshot.root, file.fileName)),
  );

  readonly isInTest = (node: ts.Node): boolean => this.isTest(node.getSourceFile());

  /** What a test defines or assigns does not count for a declaration outside the tests. */
  isDoubleFor(site: ts.Node, declaration: ts.Node): boolean {
    return this.isInTest(site) && !this.isInTest(declaration);
  }

  /** What runs in its place may be something that is not in sight. */
  readonly mayBeReplaced = memoize((member: ts.Node): boolean => {
    const slot = ts.isExpression(member) ? outermost(member).parent : member;
    const site = ts.isBinaryExpression(slot) ? slot.left : slot;
    if (this.isSetAsState(site)) return true;
    const isMember = ts.isClassElement(site) || ts.isTypeElement(site) || ts.isPropertyAccessExpression(site);
    const name = isMember ? declaredName(slot) : undefined;
    if (name === undefined || name.startsWith('#') || hasModifier(slot, ts.ModifierFlags.Private))
      return false;
    return this.isUnimplementedStub(member, site) || this.mayBeOverriddenUnread(site, name);
  });

  /** `state = { onClose() {} }`, where `this.setState({ onClose })` gives another. */
  private isSetAsState(site: ts.Node): boolean {
    const isSetState = (node: ts.Node): boolean =>
      ts.isCallExpression(node) && dottedName(node.expression) === 'this.setState';
    return (
      ts.isObjectLiteralElement(site) &&
      ts.isObjectLiteralExpression(site.parent) &&
      !!ts.findAncestor(site, ts.isClassLike) &&
      this.lookup.index
        .membersNamed(declaredName(site) ?? '')
        .some((other) => other.getSourceFile() === site.getSourceFile() && ts.findAncestor(other, isSetState))
    );
  }

  /** `/** @abstract *\/ run() {}`, or a member of Closure's `@interface`, where nothing overrides it. */
  private isUnimplementedStub(member: ts.Node, site: ts.Node): boolean {
    const { dispatch, hierarchy } = this.lookup;
    const { body } = member as ts.MethodDeclaration;
    if (!body || !ts.isBlock(body) || body.statements.length > 0) return false;
    const holder = hierarchy.holderOf(site);
    if (holder && isMarked(holder, /@(?:interface|record)\b/)) return true;
    return isMarked(member, /@abstract\b/) && dispatch.sitesOf(site).length <= 1;
  }

  /** The text names the class or one of its subtypes, and defines or assigns something of the member's name. */
  private mayBeOverriddenUnread(site: ts.Node, name: string): boolean {
    const { hierarchy } = this.lookup;
    const texts = this.unread().filter(({ defined }) => defined.has(name));
    const holder = texts.length > 0 ? hierarchy.holderOf(site) : undefined;
    if (!holder) return false;
    const family = [holder, ...hierarchy.subtypesOf(holder)].flatMap((each) => [
      declaredName(ts.isTypeLiteralNode(each) ? each.parent : each),
      // A default import may have any name.
      hasModifier(each, ts.ModifierFlags.Default)
        ? /([^/.]+)\.[^/]+$/.exec(each.getSourceFile().fileName)?.[1]
        : undefined,
    ]);
    return texts.some(({ words }) =>
      family.some((each) => each?.split('-').every((word) => words.has(word))),
    );
  }

  private readonly unread = once(() =>
    [...this.snapshot.unreadTexts().values()].map((text) => ({
      words: new Set(text.match(/[\w$]+/g)),
      defined: new Set(text.match(/(?<![.\w$])[\w$]+(?=\s*[(<:=,}])|(?<=\.)[\w$]+(?=\s*=[^=])/g)),
    })),
  );
}
