// Finds the error class behind a declaration, an expression, a static type or a name.

import { ts } from 'ts-morph';
import { BUILTIN_ERRORS } from '../../knowledge/builtins/table.js';
import type { ErrorClass } from '../model/error-class.js';
import type { Outside } from '../model/values.js';
import type { ClassName } from '../../packages/question.js';
import { baseExpressionOf, parametersOf, returnedExpressions } from '../../syntax/function-shape.js';
import { resolveName } from '../../syntax/internals.js';
import { addTo, memoize, once } from '../../maps.js';
import { withoutTypesPrefix } from './outside-names.js';
import { packageOf } from '../../project/installed.js';
import type { Symbols } from './symbols.js';
import {
  assignmentTo,
  declaredName,
  hasBody,
  isAccess,
  isAssignment,
  isFunction,
  outermost,
  unwrap,
} from '../../syntax/nodes.js';
import type { Types } from './types.js';
import type { WriteIndex } from './write-index.js';

const PRIMITIVES = new Set(['string', 'number', 'boolean', 'bigint', 'symbol', 'null', 'undefined']);
const MAX_ALIASES = 20;

/** Classes and ES5 constructors by declaration, with what they extend. */
export class Classes {
  private nextId = 0;
  private readonly byDeclaration = new Map<ts.Node, ErrorClass>();
  private readonly byLineage = new Map<string, ErrorClass>();

  constructor(
    private readonly symbols: Symbols,
    private readonly types: Types,
    private readonly index: WriteIndex,
  ) {}

  /** A platform class, a primitive, or a class of which only the name is known. */
  readonly named: (name: string) => ErrorClass = memoize((name: string): ErrorClass => {
    const parent = Object.hasOwn(BUILTIN_ERRORS, name) ? BUILTIN_ERRORS[name] : undefined;
    const primitive = PRIMITIVES.has(name);
    const known = primitive || name === 'Object' || Object.hasOwn(BUILTIN_ERRORS, name);
    return {
      id: this.nextId++,
      name,
      primitive,
      parent: parent ? this.named(parent) : undefined,
      unknownParent: !known,
    };
  });

  /** For a class, a constructor function, or a variable that holds what a class factory made. */
  declared(declaration: ts.Node): ErrorClass {
    const known = this.byDeclaration.get(declaration);
    if (known) return known;
    const created: ErrorClass = {
      id: this.nextId++,
      name: this.typeNameOf(declaration) ?? classNameOf(declaration),
      declaration,
      package: this.symbols.hasSource(declaration)
        ? undefined
        : packageNameOf(this.symbols.outsideValue(declaration)),
      primitive: false,
      unknownParent: false,
    };
    this.byDeclaration.set(declaration, created);
    const base = this.baseOf(declaration) ?? this.baseFromFactory(declaration);
    created.parent = base && this.at(base);
    created.unknownParent = base ? !created.parent : !ts.isClassLike(declaration) && !isFunction(declaration);
    if (created.unknownParent && this.looksLikeError(declaration)) created.parent = this.named('Error');
    return created;
  }

  /** Callers know a factory's class by the type of its instances, where the project declares one. */
  private typeNameOf(declaration: ts.Node): string | undefined {
    if (!isClassFactoryResult(declaration)) return undefined;
    const instance = this.symbols.typeAt(declaration).getConstructSignatures()[0]?.getReturnType().symbol;
    const named = instance?.declarations?.find(ts.isInterfaceDeclaration);
    return named && this.symbols.hasSource(named) ? named.name.text : undefined;
  }

  baseOf(declaration: ts.Node): ts.Expression | undefined {
    return ts.isClassLike(declaration)
      ? baseExpressionOf(declaration)
      : this.prototypeBases().get(declaration);
  }

  /** The `Base` of a factory that returns `class extends Base`, or the argument that it is given for that. */
  private baseFromFactory(declaration: ts.Node): ts.Expression | undefined {
    const call = factoryCallOf(declaration);
    const factory = call && this.declarationAt(call.expression);
    const [returned, other] = factory && hasBody(factory) ? returnedExpressions(factory) : [];
    const made = returned && !other ? this.declarationAt(returned) : undefined;
    const base = made && ts.isClassLike(made) ? baseExpressionOf(made) : undefined;
    const parameter = base && this.symbols.symbolAt(base)?.valueDeclaration;
    if (!parameter || !ts.isParameter(parameter)) return base;
    return parameter.parent === factory
      ? (call!.arguments[parametersOf(factory).indexOf(parameter)] ?? parameter.initializer)
      : undefined;
  }

  ofOutside(value: Outside): ErrorClass {
    const declaration = value.platform ? undefined : value.declarations.find(ts.isClassLike);
    if (declaration) return this.declared(declaration);
    const name = value.localName ?? value.name.split(/[./]/).at(-1)!;
    return value.platform ? this.named(name) : this.ofLineage([{ name, package: packageNameOf(value) }]);
  }

  /** A dependency's class that is known by its name and those of its ancestors. */
  ofLineage([own, ...ancestors]: readonly ClassName[]): ErrorClass {
    if (!own!.package) return this.named(own!.name);
    const key = JSON.stringify(
      [own, ...ancestors].map((each) => [each!.name, each!.package, each!.alias, each!.isUnexported]),
    );
    if (!this.byLineage.has(key)) {
      const parent = ancestors.length > 0 ? this.ofLineage(ancestors) : undefined;
      this.byLineage.set(key, {
        id: this.nextId++,
        ...own!,
        primitive: false,
        parent,
        unknownParent: !parent,
      });
    }
    return this.byLineage.get(key)!;
  }

  /** The class that an expression names, as after `extends` or `instanceof`. */
  at(expression: ts.Expression): ErrorClass | undefined {
    const declaration = this.declarationAt(expression);
    if (declaration) return this.declared(declaration);
    const value = this.symbols.spelledValue(expression);
    if (value) return this.ofOutside(value);
    const aliased = this.symbols.typeAt(expression).getConstructSignatures()[0]?.getReturnType().symbol?.name;
    return ts.isIdentifier(expression) &&
      aliased &&
      Object.hasOwn(BUILTIN_ERRORS, aliased) &&
      this.isConstant(expression)
      ? this.named(aliased)
      : undefined;
  }

  private isConstant(name: ts.Identifier): boolean {
    const declaration = this.symbols.symbolAt(name)?.valueDeclaration;
    return (
      !!declaration &&
      ts.isVariableDeclaration(declaration) &&
      !!declaration.initializer &&
      ts.isIdentifier(declaration.initializer)
    );
  }

  /** Follows imports, exports and aliases to the class or function itself. */
  declarationAt(expression: ts.Expression): ts.Node | undefined {
    let node: ts.Node | undefined = expression;
    for (let hops = 0; node && hops < MAX_ALIASES; hops++) {
      if (ts.isClassLike(node) || isFunction(node)) return this.isPlatform(node) ? undefined : node;
      if (isClassFactoryResult(node)) return node;
      node = this.aliasedBy(node);
    }
    return undefined;
  }

  private isPlatform(node: ts.Node): boolean {
    return !this.symbols.hasSource(node) && this.symbols.outsideValue(node).platform;
  }

  private aliasedBy(node: ts.Node): ts.Node | undefined {
    if (ts.isVariableDeclaration(node) || ts.isPropertyAssignment(node) || ts.isPropertyDeclaration(node))
      return node.initializer;
    if (ts.isShorthandPropertyAssignment(node)) return node.name;
    if (ts.isExportAssignment(node)) return node.expression;
    if (isAssignment(node)) return isClassFactoryResult(node.left) ? node.left : node.right;
    if (ts.isBindingElement(node)) {
      const name = declaredName(node.propertyName ? undefined : node) ?? node.propertyName?.getText();
      return name === undefined ? undefined : this.symbols.memberOf(node.parent, name).declarations[0];
    }
    if (!ts.isExpression(node)) return undefined;
    if (unwrap(node) !== node) return unwrap(node);
    if (!ts.isIdentifier(node) && !isAccess(node)) return undefined;
    const assigned = assignmentTo(node);
    if (assigned) return assigned.right;
    const symbol = this.symbols.symbolAt(node);
    return symbol && this.symbols.declarationsOf(symbol)[0];
  }

  /** The classes of a static type, or nothing if some part of it is not a class or primitive. */
  ofType(type: ts.Type): ErrorClass[] | undefined {
    const classes: ErrorClass[] = [];
    for (const part of this.types.partsOf(type)) {
      const primitive = this.types.primitiveName(part);
      if (primitive === 'nullish') continue;
      const found = primitive ? this.named(primitive) : this.ofObjectType(part);
      if (!found) return undefined;
      classes.push(found);
    }
    return classes.length > 0 ? [...new Set(classes)] : undefined;
  }

  private ofObjectType(type: ts.Type): ErrorClass | undefined {
    const declaration = type.symbol?.valueDeclaration;
    if (declaration && type.getConstructSignatures().length === 0) {
      if (this.isPlatform(declaration) && /^(?!Object$|Function$)[A-Z]/.test(type.symbol.name))
        return this.named(type.symbol.name);
      if (type.symbol.flags & ts.SymbolFlags.Class || isClassFactoryResult(declaration))
        return this.declared(declaration);
    }
    const bases = type.isIntersection()
      ? type.types
      : (((type as ts.TypeReference).target ?? type).getBaseTypes() ?? []);
    return bases.map((base) => this.ofObjectType(base)).find(Boolean);
  }

  /** The class that a tag or an option names: the one in scope, else the project's only one of that name. */
  forName(spelled: string, location?: ts.Node): ErrorClass {
    const name = spelled.split('.').at(-1)!;
    const symbol =
      location && name === spelled ? resolveName(this.symbols.checker, name, location) : undefined;
    const inScope =
      symbol && this.symbols.declarationsOf(symbol).find((node) => ts.isClassLike(node) || isFunction(node));
    if (inScope && !this.isPlatform(inScope)) return this.declared(inScope);
    const [only, ...others] = Object.hasOwn(BUILTIN_ERRORS, name)
      ? []
      : (this.classesByName().get(name) ?? []);
    return only && others.length === 0 ? this.declared(only) : this.named(name);
  }

  /** `class A extends makeError('A')` is an `Error` if its type says so. */
  private looksLikeError(declaration: ts.Node): boolean {
    const type = this.symbols.typeAt(declaration);
    const instance = type.getConstructSignatures()[0]?.getReturnType() ?? type;
    return ['stack', 'message'].every((name) => instance.getProperty(name));
  }

  private readonly classesByName = once(() => {
    const groups = new Map<string, ts.Node[]>();
    for (const subtype of this.index.collect('subtypes'))
      if (ts.isClassLike(subtype)) addTo(groups, classNameOf(subtype), subtype);
    return groups;
  });

  readonly prototypeBases = once(() => {
    const bases = new Map<ts.Node, ts.Expression>();
    for (const { subtype, base } of this.index.collect('inheritances')) {
      const declaration = this.declarationAt(subtype);
      if (declaration) bases.set(declaration, base);
    }
    return bases;
  });
}

/** `const NotFound = defineError('NotFound')`: the variable is the nearest thing to a declaration that the class has. */
export function isClassFactoryResult(node: ts.Node): boolean {
  return !!factoryCallOf(node);
}

/** Also `{ NotFound: defineError('NotFound') }` and `exports.NotFound = defineError('NotFound')`, outside functions. */
export function factoryCallOf(node: ts.Node): ts.CallExpression | undefined {
  const isMember = ts.isPropertyAssignment(node) || ts.isPropertyDeclaration(node) || isAccess(node);
  if (
    isMember
      ? !/^[A-Z]/.test(declaredName(node) ?? '') || ts.findAncestor(node, isFunction)
      : !ts.isVariableDeclaration(node) || !ts.isSourceFile(node.parent.parent.parent)
  )
    return undefined;
  const written = isAccess(node) ? assignmentTo(node)?.right : (node as ts.VariableDeclaration).initializer;
  const value = written && unwrap(written);
  return value && ts.isCallExpression(value) && value.expression.getText() !== 'require' ? value : undefined;
}

/** The `pg` of `pg.Client` and of `pg/lib/client`. A package's own name may have a dot, as `big.js` does. */
function packageNameOf({ name, imported, declarations }: Outside): string {
  const installed = declarations[0] && packageOf(declarations[0].getSourceFile().fileName)?.name;
  const spelled = imported?.specifier.text ?? name.replace(/(?!\.js\b)[.#].*/, '');
  return installed ? withoutTypesPrefix(installed) : /^(?:@[^/]+\/)?[^/]*/.exec(spelled)![0];
}

function classNameOf(declaration: ts.Node): string {
  const holder = ts.isExpression(declaration) ? outermost(declaration).parent : undefined;
  const variable = holder && ts.isVariableDeclaration(holder) ? holder : undefined;
  const name = declaredName(variable ?? declaration);
  if (name !== undefined && name !== 'exports') return name;
  const base = ts.isClassLike(declaration) ? baseExpressionOf(declaration) : undefined;
  return base && ts.isIdentifier(base) ? base.text : 'Object';
}
