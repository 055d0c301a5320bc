// Resolves names and member accesses to declarations, through imports, re-exports and `require`.

import { ts } from 'ts-morph';
import { get, type MemberStep, type Step } from '../model/path.js';
import { nodeValue, OPAQUE, union, type Outside, type Value } from '../model/values.js';
import { memoize } from '../../maps.js';
import { declaredValue, isListed, memberValue, moduleValue, platformValue } from './outside-names.js';
import {
  accessedName,
  callTo,
  declaredName,
  hasBody,
  isConst,
  isFunction,
  literalKey,
  memberName,
  requiredModule,
  unwrap,
  type Access,
} from '../../syntax/nodes.js';
import { unlessTooDeep } from '../../syntax/internals.js';
import { indexOf } from './write-index.js';

const WHOLE_MODULE = '*';

/** Methods that run the function which they are given, whatever object has them. */
const CALLBACK_METHODS =
  /^(?:then|catch|finally|forEach|map|flatMap|filter|reduce|reduceRight|some|every|find|findIndex|findLast|sort)$/;

/** What names refer to. With `Types`, this is where the analysis asks the checker. */
export class Symbols {
  private readonly sources: ReadonlySet<ts.SourceFile>;

  constructor(
    private readonly program: ts.Program,
    sources: readonly ts.SourceFile[],
  ) {
    this.sources = new Set(sources);
  }

  get checker(): ts.TypeChecker {
    return this.program.getTypeChecker();
  }

  get options(): ts.CompilerOptions {
    return this.program.getCompilerOptions();
  }

  get tracksUndefined(): boolean {
    const { strict, strictNullChecks } = this.options;
    return strictNullChecks ?? strict ?? true;
  }

  /** Its code is among the sources that are read. That does not mean that its file may be edited. */
  readonly hasSource = (node: ts.Node): boolean => this.sources.has(node.getSourceFile());
  readonly outsideValue = memoize((declaration: ts.Node) => declaredValue(declaration, this.program));

  symbolAt(node: ts.Node): ts.Symbol | undefined {
    const { parent } = node;
    if (parent && ts.isShorthandPropertyAssignment(parent) && parent.name === node) {
      return this.checker.getShorthandAssignmentValueSymbol(parent);
    }
    return unlessTooDeep(() => this.checker.getSymbolAtLocation(node));
  }

  readonly typeAt = memoize(
    (node: ts.Node): ts.Type =>
      unlessTooDeep(() => this.checker.getTypeAtLocation(node)) ?? this.checker.getAnyType(),
  );

  refersTo(reference: ts.Identifier, declaration: ts.Node): boolean {
    return this.symbolAt(reference)?.declarations?.includes(declaration as ts.Declaration) ?? false;
  }

  readonly valueOf = memoize((name: ts.Identifier): Value => {
    const symbol = this.symbolAt(name);
    // An undeclared name is a global whose types are not installed.
    return symbol?.declarations?.length ? this.valueOfSymbol(symbol) : platformValue(name.text);
  });

  readonly valueOfSymbol = memoize((symbol: ts.Symbol): Value => {
    const declarations = this.declarationsOf(symbol);
    const own = declarations.filter(this.hasSource);
    const imported =
      own.length === 0 || own.every(ts.isVariableDeclaration) || own.every(ts.isBindingElement);
    const value = imported ? this.importedValue(symbol, own.length === 0 ? declarations : []) : undefined;
    if (value) return value;
    if (own.length > 0) return union(own.map((declaration) => nodeValue(declaration)));
    return declarations[0] ? { ...this.outsideValue(declarations[0]), declarations } : OPAQUE;
  });

  /** The declarations that give a symbol its value: through imports, and without overload signatures or types. */
  readonly declarationsOf = memoize((symbol: ts.Symbol): readonly ts.Node[] => {
    const first = symbol.declarations?.[0];
    // The checker takes the `rest` of `const { ...rest } = require('a')` for an export of that name.
    const isAlias = symbol.flags & ts.SymbolFlags.Alias && first && !ts.isExpression(first) && !isRest(first);
    const target = isAlias ? this.checker.getAliasedSymbol(symbol) : symbol;
    const all = (target.declarations ?? []).filter(
      (node) =>
        !ts.isInterfaceDeclaration(node) && !ts.isTypeAliasDeclaration(node) && !ts.isIdentifier(node),
    );
    const isOverload = (node: ts.Node): boolean =>
      ts.isMethodSignature(node)
        ? this.hasSource(node) && all.find((other) => other.parent === node.parent) !== node
        : isFunction(node) &&
          !node.body &&
          all.some((other) => other.parent === node.parent && hasBody(other));
    return all.length > 1 ? all.filter((node) => !isOverload(node)) : all;
  });

  /** A module's value: its file if it is in the project, else its name. */
  moduleAt(specifier: ts.StringLiteralLike): Value {
    const file = this.symbolAt(specifier)?.declarations?.find(ts.isSourceFile);
    if (file && this.hasSource(file)) return nodeValue(file);
    if (specifier.text.startsWith('.')) return OPAQUE;
    return { ...moduleValue(specifier.text), imported: { specifier, members: [] } };
  }

  /** Names an import from outside as the project spells it, which needs no installed types. */
  private importedValue(symbol: ts.Symbol, declarations: readonly ts.Node[]): Outside | undefined {
    const seen = new Set<ts.Symbol>();
    let found: Outside | undefined;
    for (let link: ts.Symbol | undefined = symbol; link && !seen.has(link);) {
      seen.add(link);
      const declaration = link.declarations?.[0];
      const source = declaration && this.hasSource(declaration) ? importSourceOf(declaration) : undefined;
      const module = source && this.moduleAt(source.specifier);
      if (module?.kind === 'outside') {
        const { name } = source!;
        found = name === WHOLE_MODULE ? { ...module, declarations } : memberValue(module, name, declarations);
        if (found.name === module.name && !module.platform) found.localName = symbol.name;
      }
      link = link.flags & ts.SymbolFlags.Alias ? this.checker.getImmediateAliasedSymbol(link) : undefined;
    }
    return found;
  }

  /** The outside value that a chain of names spells out, such as `JSON.parse` or `fs.promises.readFile`. */
  spelledValue(expression: ts.Expression): Outside | undefined {
    const node = unwrap(expression);
    const specifier = requiredModule(node);
    const value = specifier
      ? this.moduleAt(specifier)
      : ts.isIdentifier(node)
        ? this.valueOf(node)
        : undefined;
    if (value) return value.kind === 'outside' ? value : undefined;
    if (!ts.isPropertyAccessExpression(node)) return undefined;
    const base = this.spelledValue(node.expression);
    if (!base) return undefined;
    const member = memberValue(base, node.name.text, []);
    return isListed(member) ? member : { ...member, declarations: this.declarationsAt(node.name) };
  }

  private declarationsAt(name: ts.Node): readonly ts.Node[] {
    const symbol = this.symbolAt(name);
    return symbol ? this.memberDeclarations(symbol) : [];
  }

  private memberDeclarations(symbol: ts.Symbol): readonly ts.Node[] {
    const declarations = this.declarationsOf(symbol);
    return declarations.some(ts.isIndexSignatureDeclaration) || symbol.name === '__index' ? [] : declarations;
  }

  readonly stepOf = memoize((access: Access): Step => {
    if (ts.isPropertyAccessExpression(access)) {
      const declarations = this.declarationsAt(access.name);
      const isPlain = declarations.length > 0 || unwrap(access.expression) === access.expression;
      // `(value as any).name` still has the members of `value`.
      const step = isPlain
        ? get(access.name.text, declarations)
        : this.memberOf(unwrap(access.expression), access.name.text);
      return step.declarations.length > 0 ? step : { ...step, takesCallback: this.takesCallback(access) };
    }
    const key = unwrap(access.argumentExpression);
    if (ts.isNumericLiteral(key)) return { kind: 'element', index: Number(key.text) };
    const keyType = literalKey(key) === undefined ? this.typeAt(key) : undefined;
    if (keyType?.isStringLiteral()) return this.memberOf(access.expression, keyType.value);
    const name = !keyType || keyType.flags & ts.TypeFlags.UniqueESSymbol ? accessedName(access) : undefined;
    return name === undefined ? { kind: 'element' } : this.memberOf(access.expression, name);
  });

  private takesCallback(method: ts.PropertyAccessExpression): boolean {
    const [first] = CALLBACK_METHODS.test(method.name.text) ? (callTo(method)?.arguments ?? []) : [];
    if (!first || /^(?:then|catch|finally)$/.test(method.name.text)) return !!first;
    return isFunction(unwrap(first)) || this.typeAt(first).getCallSignatures().length > 0;
  }

  /** The step to a member, as the static type of `object` declares it. */
  memberOf(object: ts.Node, name: string): MemberStep {
    return get(name, this.declarationsIn(this.typeAt(object), name));
  }

  declarationsIn(type: ts.Type, name: string): readonly ts.Node[] {
    const parts = type.isUnion() ? type.types : [type];
    const declarations = parts.flatMap((part) => {
      const apparent = this.checker.getApparentType(part);
      const property = /^[@#]/.test(name)
        ? apparent.getProperties().find(({ valueDeclaration }) => declaredName(valueDeclaration) === name)
        : apparent.getProperty(name);
      return property ? this.memberDeclarations(property) : [];
    });
    return [...new Set(declarations)];
  }
}

const isRest = (node: ts.Node): boolean => ts.isBindingElement(node) && !!node.dotDotDotToken;

/** The module and export behind an import, a re-export, or a constant that holds a `require`. */
function importSourceOf(declaration: ts.Node): { specifier: ts.StringLiteralLike; name: string } | undefined {
  const named =
    ts.isImportSpecifier(declaration) ||
    ts.isExportSpecifier(declaration) ||
    (ts.isBindingElement(declaration) && !isRest(declaration));
  const whole = ts.isImportClause(declaration) ? 'default' : WHOLE_MODULE;
  const name = named ? memberName(declaration.propertyName ?? declaration.name) : whole;
  let specifier: ts.Node | undefined;
  if (ts.isVariableDeclaration(declaration) || ts.isBindingElement(declaration)) {
    const variable = ts.isBindingElement(declaration) ? declaration.parent.parent : declaration;
    const isFixed =
      isConst(variable) || !indexOf(variable.getSourceFile()).assigned.has(declaration.name.getText());
    if (!ts.isVariableDeclaration(variable) || !variable.initializer || !isFixed) return undefined;
    specifier = requiredModule(unwrap(variable.initializer));
  } else if (ts.isImportEqualsDeclaration(declaration)) {
    const reference = declaration.moduleReference;
    specifier = ts.isExternalModuleReference(reference) ? reference.expression : undefined;
  } else {
    const statement = ts.findAncestor(
      declaration,
      (node) => ts.isImportDeclaration(node) || ts.isExportDeclaration(node),
    );
    specifier = (statement as ts.ImportDeclaration | undefined)?.moduleSpecifier;
  }
  return name !== undefined && specifier && ts.isStringLiteralLike(specifier)
    ? { specifier, name }
    : undefined;
}
