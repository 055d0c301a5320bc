// Where the project uses a function, a class or a member: its calls, and whether it is also handed to other code.

import { ts } from 'ts-morph';
import { addTo, memoize } from '../../maps.js';
import { ownerOf } from '../../syntax/function-shape.js';
import { mentionsName } from '../../syntax/internals.js';
import type { Lookup } from './lookup.js';
import { siteOf } from './sites.js';
import {
  assignmentTo,
  declaredName,
  hasModifier,
  isAccess,
  isConst,
  outermost,
  scopeOf,
  walk,
} from '../../syntax/nodes.js';

export type CallOrNew = ts.CallExpression | ts.NewExpression;

export interface Callers {
  calls: CallOrNew[];
  /** Its uses that are not calls, such as the `{ run }` that makes it a method. */
  others: ts.Node[];
  /** Code that is not in `calls` may call it too. */
  isOpen: boolean;
}

/** A name that is used more often than this is not worth following. */
const MAX_USES = 300;

const namesByFile = new WeakMap<ts.SourceFile, Map<string, ts.MemberName[]>>();

function namesIn(file: ts.SourceFile): Map<string, ts.MemberName[]> {
  let names = namesByFile.get(file);
  if (!names) {
    const found = (names = new Map<string, ts.MemberName[]>());
    walk(file, (node) => void (ts.isMemberName(node) && addTo(found, node.text, node)));
    namesByFile.set(file, names);
  }
  return names;
}

const annotationsByFile = new WeakMap<ts.SourceFile, Map<string, ts.Node[]>>();

function annotationsIn(file: ts.SourceFile): Map<string, ts.Node[]> {
  let annotated = annotationsByFile.get(file);
  if (!annotated) {
    const found = (annotated = new Map<string, ts.Node[]>());
    walk(file, (node) => {
      const { type } = node as ts.ParameterDeclaration;
      if (type && ts.isTypeReferenceNode(type)) addTo(found, type.typeName.getText(), node);
    });
    annotationsByFile.set(file, annotated);
  }
  return annotated;
}

/** The call or `new` whose callee this is. */
export function callOf(callee: ts.Node): CallOrNew | undefined {
  const whole = outermost(callee);
  const { parent } = whole;
  return (ts.isCallExpression(parent) || ts.isNewExpression(parent)) && parent.expression === whole
    ? parent
    : undefined;
}

export class Uses {
  constructor(
    private readonly lookup: Lookup,
    private readonly sources: readonly ts.SourceFile[],
  ) {}

  /** Each `name` and `a.name` that is read. Tests count only for what is in a test. */
  named(name: string, declaration: ts.Node, isLocal = false): ts.Expression[] {
    const { doubles } = this.lookup;
    const files = isLocal ? [declaration.getSourceFile()] : this.filesWith(name);
    return files
      .filter((file) => !doubles.isDoubleFor(file, declaration))
      .flatMap((file) => namesIn(file).get(name) ?? [])
      .flatMap((node): ts.Expression | [] => {
        const { parent } = node;
        if (ts.isPropertyAccessExpression(parent) && parent.name === node)
          return assignmentTo(parent) ? [] : parent;
        const isName =
          (parent as ts.NamedDeclaration).name === node && !ts.isShorthandPropertyAssignment(parent);
        return isName ? [] : node;
      });
  }

  /** Every use of a variable within its own file. */
  readonly referencesTo = memoize((variable: ts.NamedDeclaration): ts.Identifier[] => {
    const { pos, end } = scopeOf(variable);
    return (namesIn(variable.getSourceFile()).get(variable.name!.getText()) ?? []).filter(
      (use): use is ts.Identifier => {
        const isName =
          (use.parent as ts.NamedDeclaration).name === use && !ts.isShorthandPropertyAssignment(use.parent);
        return (
          pos <= use.pos &&
          use.end <= end &&
          ts.isIdentifier(use) &&
          !isName &&
          this.lookup.symbols.refersTo(use, variable)
        );
      },
    );
  });

  /** Each `a.name`, in any file. */
  readonly everywhere = memoize((name: string): readonly ts.PropertyAccessExpression[] =>
    this.filesWith(name)
      .flatMap((file) => namesIn(file).get(name) ?? [])
      .map(({ parent }) => parent)
      .filter(ts.isPropertyAccessExpression),
  );

  /** The variables, parameters and functions that are declared with `: name`. */
  annotatedWith(name: string): ts.Node[] {
    return this.filesWith(name).flatMap((file) => annotationsIn(file).get(name) ?? []);
  }

  private readonly filesWith = memoize((name: string) =>
    this.sources.filter((file) => mentionsName(file, name)),
  );

  /** For a function, a method or a class. */
  readonly callersOf = memoize((owner: ts.Node): Callers => {
    const holder = ts.isExpression(owner) ? outermost(owner).parent : owner;
    const name = declaredName(holder) ?? declaredName(owner);
    const isPrivate = this.isPrivate(holder, name);
    const candidates = name === undefined ? [] : this.named(name, owner, isPrivate);
    const uses =
      candidates.length > MAX_USES ? [] : candidates.filter((use) => this.refersTo(use, owner, holder));
    const calls = uses.flatMap((use) => callOf(use) ?? []);
    const others = uses.filter((use) => !callOf(use));
    const isNamedInside = holder !== owner && !!(owner as ts.NamedDeclaration).name;
    const isOpen = !isPrivate || isNamedInside || calls.length === 0 || others.length > 0;
    return { calls: [...calls, ...this.superCalls(owner)], others, isOpen };
  });

  /** All its uses are in its own file, by name. */
  private isPrivate(holder: ts.Node, name: string | undefined): boolean {
    if (name?.startsWith('#')) return true;
    const isVariable = ts.isVariableDeclaration(holder) && isConst(holder);
    if (!isVariable && !ts.isFunctionDeclaration(holder)) return false;
    const file = holder.getSourceFile();
    const isShared =
      !(file as { symbol?: ts.Symbol }).symbol && !ts.findAncestor(holder.parent, ts.isFunctionLike);
    const isExported =
      hasModifier(holder, ts.ModifierFlags.Export) ||
      (namesIn(file).get(name ?? '') ?? []).some(({ parent }) => ts.isExportSpecifier(parent));
    // A component's markup calls its script's functions.
    return !isShared && !isExported && !/\.(?:vue|svelte)\b/.test(file.fileName);
  }

  private refersTo(use: ts.Expression, owner: ts.Node, holder: ts.Node): boolean {
    const { classes, index, symbols } = this.lookup;
    if (classes.declarationAt(use) === owner) return true;
    const step = isAccess(use) ? symbols.stepOf(use) : undefined;
    if (step?.kind !== 'get') return false;
    if (step.declarations.length > 0)
      return step.declarations.some((each) => siteOf(each) === siteOf(holder));
    // A method stays open to other callers, so one on an untyped object can only add to what it may be given.
    const [only, other] = index.membersNamed(step.name);
    return only === siteOf(holder) && !other;
  }

  private superCalls(owner: ts.Node): CallOrNew[] {
    const { classes, hierarchy } = this.lookup;
    const found: CallOrNew[] = [];
    for (const subtype of ts.isClassLike(owner) ? hierarchy.subtypesOf(owner) : []) {
      if (!ts.isClassLike(subtype) || classes.declared(subtype).parent?.declaration !== owner) continue;
      const constructor = subtype.members.find((member) => ownerOf(member) === subtype);
      if (!constructor) found.push(...this.callersOf(subtype).calls);
      else
        walk(constructor, (node) => {
          if (node.kind === ts.SyntaxKind.SuperKeyword && callOf(node)) found.push(callOf(node)!);
        });
    }
    return found;
  }
}
