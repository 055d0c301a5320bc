// One pass over a package's file: which variable each name means, and what its functions assign.

import { ts } from 'ts-morph';
import { isFunction, requiredModule, unwrap } from '../../syntax/nodes.js';
import { LateWrites, type LateWrite } from './late-writes.js';

const { SyntaxKind } = ts;

/** `name` is `*` for the whole module. */
export interface ImportTarget {
  specifier: string;
  name: string;
  by: 'import' | 'require';
}

export interface ShippedVariable {
  name: string;
  /** The function, field initialiser or file that declares it. */
  owner: ts.Node;
  /** Its owner, or the loop that makes it anew on each turn. */
  home: ts.Node;
  /** Its place among the locals of its owner. */
  index: number;
  declaration?: ts.Node;
  /** An inner function uses it. */
  isCaptured: boolean;
  /** Other functions may change it at any time, so its owner cannot follow it from line to line. */
  isShared: boolean;
  isAssigned: boolean;
  /** A function adds to the collection that it holds. */
  isGrown: boolean;
  lateWrites: LateWrite[];
  imported?: ImportTarget;
}

interface Block {
  node: ts.Node;
  parent?: Block;
  owner: ts.Node;
  home: ts.Node;
  names?: Map<string, ShippedVariable>;
}

/** What a function that is not an arrow gets without declaring it. `super` holds the function itself. */
export type Implicit = 'this' | 'arguments' | 'new.target' | 'super';

export class Bindings {
  readonly lateWrites = new LateWrites(this);
  /** Loops whose variables are captured. */
  readonly capturingLoops = new Set<ts.Node>();
  private readonly variables = new Map<ts.Node, ShippedVariable>();
  private readonly counts = new Map<ts.Node, number>();
  private readonly implicits = new Map<ts.Node, Map<Implicit, ShippedVariable>>();
  private readonly borrowed = new Map<ts.Node, Map<ShippedVariable, number>>();
  private readonly references: [ts.Node, Block][] = [];
  private readonly changes: ts.Node[] = [];

  constructor(file: ts.SourceFile) {
    const top: Block = { node: file, owner: file, home: file };
    this.visitChildren(file, top);
    for (const [node, block] of this.references) this.resolve(node, block);
    for (const node of this.changes.splice(0)) this.lateWrites.record(node);
    for (const [node, { owner }] of this.references.splice(0)) this.borrow(node, owner);
  }

  /** Undefined for a global. */
  variableAt(node: ts.Node): ShippedVariable | undefined {
    return this.variables.get(node);
  }

  localCount(owner: ts.Node): number {
    return this.counts.get(owner) ?? 0;
  }

  /** The outer variables that a function tests, each with a place among its locals for what the test shows. */
  borrowedBy(owner: ts.Node): ReadonlyMap<ShippedVariable, number> | undefined {
    return this.borrowed.get(owner);
  }

  /** Only those that its code mentions. */
  implicitsOf(owner: ts.Node): ReadonlyMap<Implicit, ShippedVariable> | undefined {
    return this.implicits.get(owner);
  }

  /** `this` or `super`, as seen from a node. */
  implicitAt(node: ts.Node, name: Implicit): ShippedVariable | undefined {
    const owner = ts.findAncestor(node.parent, hasOwnThis);
    return owner && this.implicits.get(owner)?.get(name);
  }

  private visitChildren(node: ts.Node, block: Block): void {
    ts.forEachChild(node, (child) => {
      (child as { parent: ts.Node }).parent = node;
      this.visit(child, block);
    });
  }

  private visit(node: ts.Node, block: Block): void {
    const { parent } = node;
    switch (node.kind) {
      case SyntaxKind.Identifier:
        return this.visitName(node as ts.Identifier, block);
      case SyntaxKind.ThisKeyword:
      case SyntaxKind.SuperKeyword:
      case SyntaxKind.MetaProperty:
        return void this.references.push([node, block]);
      case SyntaxKind.BinaryExpression: {
        const operator = (node as ts.BinaryExpression).operatorToken.kind;
        if (operator >= SyntaxKind.FirstAssignment && operator <= SyntaxKind.LastAssignment)
          this.changes.push(node);
        break;
      }
      case SyntaxKind.CallExpression:
      case SyntaxKind.DeleteExpression:
      case SyntaxKind.PrefixUnaryExpression:
      case SyntaxKind.PostfixUnaryExpression:
        this.changes.push(node);
        break;
      case SyntaxKind.Block:
        if (!isFunction(parent)) block = { ...block, node, parent: block, names: undefined };
        break;
      case SyntaxKind.CaseBlock:
      case SyntaxKind.CatchClause:
      case SyntaxKind.ClassExpression:
        block = { ...block, node, parent: block, names: undefined };
        break;
      default:
        if (ts.isIterationStatement(node, false))
          block = { node, parent: block, owner: block.owner, home: node };
        else if (hasOwnThis(node) || ts.isArrowFunction(node))
          block = { node, parent: block, owner: node, home: node };
    }
    this.visitChildren(node, block);
  }

  private visitName(name: ts.Identifier, block: Block): void {
    const parent = name.parent as ts.Node & { name?: ts.Node; propertyName?: ts.Node; label?: ts.Node };
    if (ts.isExportSpecifier(parent) || ts.isShorthandPropertyAssignment(parent))
      return void this.references.push([name, block]);
    if (parent.propertyName === name || parent.label === name) return;
    if (parent.name !== name) return void this.references.push([name, block]);
    const home = declaringBlock(parent, block);
    if (!home) return;
    const known = (home.names ??= new Map()).get(name.text);
    const variable = known ?? this.declare(name.text, home, parent);
    if (known) variable.isAssigned = true;
    home.names.set(name.text, variable);
    this.variables.set(name, variable);
  }

  private declare(name: string, { owner, home }: Block, declaration?: ts.Node): ShippedVariable {
    const isShared = ts.isSourceFile(owner);
    const index = this.localCount(owner);
    if (!isShared) this.counts.set(owner, index + 1);
    const imported = declaration && importOf(declaration);
    const flags = { isCaptured: isShared, isShared, isAssigned: false, isGrown: false };
    return { name, owner, home, index, declaration, imported, lateWrites: [], ...flags };
  }

  private resolve(node: ts.Node, from: Block): void {
    if (ts.isMetaProperty(node) && node.keywordToken === SyntaxKind.ImportKeyword) return;
    let variable: ShippedVariable | undefined;
    if (ts.isIdentifier(node)) {
      for (let block: Block | undefined = from; block && !variable; block = block.parent)
        variable = block.names?.get(node.text);
      if (!variable && node.text === 'arguments') variable = this.implicit('arguments', from);
    } else if (node.kind === SyntaxKind.SuperKeyword) {
      for (const name of ['this', 'new.target'] as const) this.use(this.implicit(name, from), from);
      variable = this.implicit('super', from);
    } else variable = this.implicit(ts.isMetaProperty(node) ? 'new.target' : 'this', from);
    if (variable) this.variables.set(node, variable);
    this.use(variable, from);
  }

  private use(variable: ShippedVariable | undefined, from: Block): void {
    if (!variable || variable.owner === from.owner) return;
    variable.isCaptured = true;
    if (variable.home !== variable.owner) this.capturingLoops.add(variable.home);
  }

  private borrow(reference: ts.Node, user: ts.Node): void {
    const variable = this.variables.get(reference);
    if (!variable || variable.owner === user || ts.isSourceFile(variable.owner) || !isTested(reference))
      return;
    // A compiled generator keeps its variables in the function around it.
    if (variable.isAssigned && !stepsOf(user)) return;
    const known = this.borrowed.get(user) ?? new Map<ShippedVariable, number>();
    if (known.has(variable)) return;
    this.borrowed.set(user, known.set(variable, this.localCount(user)));
    this.counts.set(user, this.localCount(user) + 1);
  }

  private implicit(name: Implicit, from: Block): ShippedVariable | undefined {
    let block: Block | undefined = from;
    while (block && !hasOwnThis(block.node)) block = block.parent;
    if (!block) return undefined;
    const known = this.implicits.get(block.node) ?? new Map<Implicit, ShippedVariable>();
    this.implicits.set(block.node, known);
    if (!known.has(name)) known.set(name, this.declare(name, block));
    return known.get(name);
  }
}

function isTested({ parent }: ts.Node): boolean {
  const use = ts.isPropertyAccessExpression(parent) ? parent.parent : parent;
  return (
    ts.isBinaryExpression(use) ||
    ts.isTypeOfExpression(use) ||
    ts.isPrefixUnaryExpression(use) ||
    ts.isIfStatement(use) ||
    ts.isConditionalExpression(use)
  );
}

/** The `switch` over numbered steps that a compiler has made of a generator's body. */
export function stepsOf(body: ts.Node): ts.SwitchStatement | undefined {
  let last = isFunction(body) && body.body && ts.isBlock(body.body) ? body.body.statements.at(-1) : undefined;
  if (last && ts.isIterationStatement(last, false)) last = last.statement;
  if (last && ts.isBlock(last)) last = last.statements[0];
  const steps = last && ts.isSwitchStatement(last) ? last : undefined;
  const state = (body as ts.FunctionExpression).parameters?.[0]?.name.getText();
  const tested =
    steps && ts.isFunctionExpression(body)
      ? steps.expression.getText().replace(/[()]|.*= ?/g, '')
      : undefined;
  return ['label', 'next', 'n'].some((name) => tested === `${state}.${name}`) ? steps : undefined;
}

function hasOwnThis(node: ts.Node): boolean {
  return (
    (isFunction(node) && !ts.isArrowFunction(node)) ||
    ts.isPropertyDeclaration(node) ||
    ts.isClassStaticBlockDeclaration(node)
  );
}

/** The block in which a node's name is declared. `block` is the one that the name itself is in. */
function declaringBlock(declaration: ts.Node, block: Block): Block | undefined {
  const topOf = (inner: Block): Block => (inner.node === inner.owner ? inner : topOf(inner.parent!));
  switch (declaration.kind) {
    case SyntaxKind.VariableDeclaration:
    case SyntaxKind.BindingElement: {
      const root = ts.findAncestor(
        declaration,
        (node) => ts.isVariableDeclaration(node) || ts.isParameter(node),
      )!;
      const isVar =
        ts.isVariableDeclarationList(root.parent) && !(root.parent.flags & ts.NodeFlags.BlockScoped);
      return isVar ? topOf(block) : block;
    }
    case SyntaxKind.FunctionDeclaration: {
      // Outside strict mode, a function in a block is seen after the block too.
      const top = topOf(block.parent!);
      const name = (declaration as ts.FunctionDeclaration).name!.text;
      return top.names?.has(name) ? block.parent : top;
    }
    case SyntaxKind.FunctionExpression:
    case SyntaxKind.Parameter:
    case SyntaxKind.ClassDeclaration:
    case SyntaxKind.ClassExpression:
    case SyntaxKind.ImportClause:
    case SyntaxKind.ImportSpecifier:
    case SyntaxKind.NamespaceImport:
      return block;
    default:
      return undefined;
  }
}

/** `import { a } from 'b'`, `const b = require('b')` and `const { a } = require('b')` */
function importOf(declaration: ts.Node): ImportTarget | undefined {
  if (
    ts.isImportClause(declaration) ||
    ts.isImportSpecifier(declaration) ||
    ts.isNamespaceImport(declaration)
  ) {
    const { moduleSpecifier } = ts.findAncestor(declaration, ts.isImportDeclaration)!;
    const whole = ts.isImportClause(declaration) ? 'default' : '*';
    const name = ts.isImportSpecifier(declaration)
      ? (declaration.propertyName ?? declaration.name).text
      : whole;
    return { specifier: (moduleSpecifier as ts.StringLiteral).text, name, by: 'import' };
  }
  const variable = ts.isBindingElement(declaration) ? declaration.parent.parent : declaration;
  const isAtTop =
    ts.isVariableDeclaration(variable) && ts.isSourceFile(variable.parent.parent.parent ?? variable);
  const specifier = isAtTop && variable.initializer && requiredModule(unwrap(variable.initializer))?.text;
  if (!specifier) return undefined;
  if (!ts.isBindingElement(declaration)) return { specifier, name: '*', by: 'require' };
  const key = declaration.propertyName ?? declaration.name;
  const isPlain =
    ts.isObjectBindingPattern(declaration.parent) && !declaration.initializer && !declaration.dotDotDotToken;
  return isPlain && ts.isIdentifier(key) ? { specifier, name: key.text, by: 'require' } : undefined;
}
