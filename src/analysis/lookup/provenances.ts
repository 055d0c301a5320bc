// Traces a value in the project back to an import: `schema` in `const schema = z.string().min(1)`.

import { ts } from 'ts-morph';
import { addTo, once } from '../../maps.js';
import { packageNameOf } from '../../project/manifest.js';
import { returnedExpressions } from '../../syntax/function-shape.js';
import type { Lookup } from './lookup.js';
import {
  assignmentTo,
  declaredName,
  hasBody,
  isAsync,
  isConst,
  isGenerator,
  passedTo,
  unwrap,
} from '../../syntax/nodes.js';
import { givesValue, isMember } from './sites.js';
import { AWAIT, call, construct, get, type Step } from '../model/path.js';
import { listOf, OPAQUE, type Outside } from '../model/values.js';
import { ANY_NAME } from '../../packages/question.js';

const MAX_LINKS = 48;

/** `wait`: the value was kept in a variable or a field. */
export type Link = Step | { kind: 'wait' };
const WAIT: Link = { kind: 'wait' };

/** How the project came by a value. */
export interface Provenance {
  specifier: ts.StringLiteralLike;
  links: readonly Link[];
}

export function provenanceOfImport({ imported, platform }: Outside): Provenance | undefined {
  if (!imported || platform) return undefined;
  return { specifier: imported.specifier, links: imported.members.map((name) => get(name)) };
}

/** The names that `Object.assign(target, …)` or `target[key] = …` can write. */
function namesWrittenThrough(target: ts.Expression): string[] {
  const sources = passedTo(target)?.call.arguments?.slice(1) ?? [target];
  return sources.flatMap((source) =>
    ts.isObjectLiteralExpression(source)
      ? source.properties.map((each) => declaredName(each) ?? ANY_NAME)
      : ANY_NAME,
  );
}

/** One step back: the expression that a value comes from, and what is done to that. */
type Source = [origin: ts.Expression | undefined, ...links: Link[]];

export class Provenances {
  private readonly known = new Map<ts.Node, Provenance | undefined>();

  constructor(private readonly lookup: Lookup) {}

  /** Undefined unless there is only one way that the value can have come. */
  at(expression: ts.Expression): Provenance | undefined {
    if (!this.known.has(expression)) this.known.set(expression, this.trace(expression));
    return this.known.get(expression);
  }

  /** The properties that the project assigns on what a package made. */
  namesAssignedIn(packageName: string): string[] {
    return [...new Set(this.assigned().get(packageName))].sort();
  }

  readonly assigned = once(() => {
    const { doubles, index } = this.lookup;
    const names = new Map<string, string[]>();
    for (const write of index.memberWrites()) {
      const isOwn = write.expression.kind === ts.SyntaxKind.ThisKeyword || doubles.isInTest(write);
      const specifier = isOwn ? undefined : this.at(write.expression)?.specifier.text;
      if (specifier) addTo(names, packageNameOf(specifier), write.name.text);
    }
    for (const target of index.collect('extendedObjects').filter((each) => !doubles.isInTest(each))) {
      const specifier =
        target.kind === ts.SyntaxKind.ThisKeyword ? undefined : this.at(target)?.specifier.text;
      for (const name of specifier ? namesWrittenThrough(target) : [])
        addTo(names, packageNameOf(specifier!), name);
    }
    return names;
  });

  private trace(expression: ts.Expression): Provenance | undefined {
    const links: Link[] = [];
    let origin: ts.Expression | undefined = expression;
    while (origin && links.length < MAX_LINKS) {
      const spelled = this.lookup.symbols.spelledValue(origin);
      const start = spelled && provenanceOfImport(spelled);
      if (spelled) return start && { ...start, links: [...start.links, ...links] };
      const [next, ...taken]: Source = this.sourceOf(unwrap(origin));
      links.unshift(...taken);
      origin = next;
    }
    return undefined;
  }

  private sourceOf(node: ts.Expression): Source {
    if (ts.isAwaitExpression(node)) return [node.expression, AWAIT];
    if (ts.isIdentifier(node)) return this.sourceOfName(node);
    if (ts.isCallExpression(node) || ts.isNewExpression(node)) {
      const returned = ts.isCallExpression(node) && this.soleReturn(node.expression);
      const invoke = ts.isNewExpression(node) ? construct : call;
      return returned
        ? [returned, WAIT]
        : [node.expression, invoke({ receiver: OPAQUE, list: listOf(node.arguments ?? []) })];
    }
    if (!ts.isPropertyAccessExpression(node)) return [undefined];
    const { symbols } = this.lookup;
    const step = symbols.stepOf(node);
    const [field, ...others] = step.kind === 'get' ? step.declarations.filter(symbols.hasSource) : [];
    return field
      ? [others.length === 0 ? this.soleValue(field) : undefined, WAIT]
      : [node.expression, get(node.name.text)];
  }

  /** `const client = x` and `const { client } = x` */
  private sourceOfName(name: ts.Identifier): Source {
    const value = this.lookup.symbols.valueOf(name);
    if (value.kind !== 'node' || this.lookup.writes.assignmentsTo(value.node).length > 0) return [undefined];
    const { node } = value;
    if (ts.isVariableDeclaration(node)) return [node.initializer, WAIT];
    if (!ts.isBindingElement(node) || node.dotDotDotToken || node.initializer) return [undefined];
    const [key, whole] = [node.propertyName ?? node.name, node.parent.parent];
    const isPlain =
      ts.isObjectBindingPattern(node.parent) && ts.isIdentifier(key) && ts.isVariableDeclaration(whole);
    return isPlain ? [whole.initializer, get(key.text), WAIT] : [undefined];
  }

  /** The `x` of `client = x` or `this.client = x`, if nothing else gives the field a value. */
  private soleValue(field: ts.Node): ts.Expression | undefined {
    if (ts.isVariableDeclaration(field)) return isConst(field) ? field.initializer : undefined;
    const { dispatch } = this.lookup;
    const [site, ...others] =
      !isMember(field) || dispatch.isSlot(field) ? [] : dispatch.sitesOf(field).filter(givesValue);
    if (!site || others.length > 0) return undefined;
    return ts.isPropertyDeclaration(site) ? site.initializer : assignmentTo(site)?.right;
  }

  /** `function connect() { return new Client(url); }` */
  private soleReturn(callee: ts.Expression): ts.Expression | undefined {
    const { classes, writes } = this.lookup;
    const declaration = ts.isIdentifier(callee) ? classes.declarationAt(callee) : undefined;
    if (!declaration || !hasBody(declaration) || isAsync(declaration) || isGenerator(declaration))
      return undefined;
    const holder = ts.isVariableDeclaration(declaration.parent) ? declaration.parent : declaration;
    const [returned, ...others] = returnedExpressions(declaration);
    return others.length === 0 && writes.assignmentsTo(holder).length === 0 ? returned : undefined;
  }
}
