import { ts } from 'ts-morph';
import type { Snapshot } from '../../../src/project/snapshot.js';
import { withoutParentheses } from '../../../src/edits/compiler-nodes.js';
import { perSnapshot } from '../../../src/project/package-scope.js';
import { addTo } from '../../../src/maps.js';
import { functionNamedBy } from './helper.js';
import { hasDirective, lastNameOf } from './syntax.js';

/** Calls that send a function to a browser page or a worker as text. */
const SENDERS =
  /^(?:evaluate(?:Handle|All|OnNewDocument)?|\$\$?eval|addInitScript|waitForFunction|execute(?:Async)?Script|executeAsync|runOnUI)$/;
const SENDERS_BY_RECEIVER =
  /\b(?:(?:browser|driver)\.execute|\w*[pP]ool\.exec|cy\.origin|ClientFunction|greenlet)$/;
const HOISTED_MOCKS = /^(?:vi|vitest|jest)\.(?:mock|hoisted)$/;

/** A place where a value is turned into text. */
interface Sink {
  value: ts.Expression;
  /** Names the place in a reason. */
  by: string;
  /** Whether only a function would be put there, and not any value that is to be shown. */
  takesFunctions: boolean;
}

/** The functions that cannot see their file's imports, each with the reason. */
const detachedIn = perSnapshot((snapshot) => {
  const checker = snapshot.program.getTypeChecker();
  const { sinks, calls, asyncNames } = scan(snapshot);
  const reasons = new Map<ts.Node, string>();
  const followed = new Set<ts.Node>();

  for (const sink of sinks) {
    const value = withoutParentheses(sink.value);
    const name = lastNameOf(value);
    const mayBeNamed = name !== undefined && (sink.takesFunctions || asyncNames.has(name));
    const target = ts.isFunctionLike(value)
      ? value
      : mayBeNamed
        ? functionNamedBy(value, checker)
        : undefined;
    if (target)
      reasons.set(target, `The function is sent as text by ${sink.by}, so it cannot use an import.`);

    // function inPage(script) { return page.evaluate(script); }
    const parameter = sink.takesFunctions ? parameterNamedBy(value) : undefined;
    if (!parameter || followed.has(parameter)) continue;
    followed.add(parameter);
    const wrapper = nameOfFunction(parameter.parent) ?? '';
    for (const call of calls.get(wrapper) ?? []) {
      const argument = call.arguments[parameter.parent.parameters.indexOf(parameter)];
      if (argument && !callsLibrary(call, snapshot.program))
        sinks.push({ value: argument, by: `\`${wrapper}\``, takesFunctions: true });
    }
  }
  return reasons;
});

/** Why an import would not be there when this await runs, if that is so. */
export function whyDetached(node: ts.AwaitExpression, snapshot: Snapshot): string | undefined {
  for (let holder: ts.Node = node; holder.parent; holder = holder.parent) {
    const reason = detachedIn(snapshot).get(holder);
    if (reason) return reason;
    if (hasDirective(holder, 'worklet'))
      return 'A worklet is sent to another thread as text, so it cannot use an import.';
    const callee =
      ts.isCallExpression(holder) && ts.isPropertyAccessExpression(holder.expression) && holder.expression;
    if (callee && HOISTED_MOCKS.test(callee.getText())) {
      return `\`${callee.getText()}\` is moved above the imports, so its function cannot use one.`;
    }
  }
  return undefined;
}

interface Scan {
  sinks: Sink[];
  /** The calls that have arguments, by the callee's last name. */
  calls: Map<string, ts.CallExpression[]>;
  /** The names of functions that may hold an await. */
  asyncNames: Set<string>;
}

function scan({ sources }: Snapshot): Scan {
  const found: Scan = { sinks: [], calls: new Map(), asyncNames: new Set() };
  const visit = (node: ts.Node): void => {
    if (ts.isCallExpression(node)) {
      const name = lastNameOf(node.expression) ?? '';
      if (name) addTo(found.calls, name, node);
      found.sinks.push(...sinksOfCall(node, name));
    } else if (ts.isTemplateSpan(node) && !ts.isTaggedTemplateExpression(node.parent.parent)) {
      found.sinks.push({ value: node.expression, by: 'a template', takesFunctions: false });
    } else if (ts.isBinaryExpression(node) && node.operatorToken.kind === ts.SyntaxKind.PlusToken) {
      for (const value of [node.left, node.right])
        found.sinks.push({ value, by: '`+`', takesFunctions: false });
    } else if (ts.isAwaitExpression(node)) {
      for (let { parent } = node; parent; parent = parent.parent) {
        if (ts.isFunctionLike(parent)) found.asyncNames.add(nameOfFunction(parent) ?? '');
      }
    }
    ts.forEachChild(node, visit);
  };
  sources.forEach(visit);
  return found;
}

function sinksOfCall({ expression: callee, arguments: values }: ts.CallExpression, name: string): Sink[] {
  const by = `\`${name}\``;
  if (name === 'String') return values.map((value) => ({ value, by, takesFunctions: false }));
  if (name === 'toString' && ts.isPropertyAccessExpression(callee) && values.length === 0) {
    return [{ value: callee.expression, by, takesFunctions: true }];
  }
  const isMethod = ts.isPropertyAccessExpression(callee);
  const mayBeSender = /^(?:exec|origin$|ClientFunction$|greenlet$)/.test(name);
  if (!(isMethod && SENDERS.test(name)) && !(mayBeSender && SENDERS_BY_RECEIVER.test(callee.getText())))
    return [];
  // chrome.scripting.executeScript({ func })
  const members = values.filter(ts.isObjectLiteralExpression).flatMap(({ properties }) => [...properties]);
  const inOptions = members.flatMap((member) => {
    if (ts.isPropertyAssignment(member)) return [member.initializer];
    return ts.isSpreadAssignment(member) ? [] : [member.name as ts.Expression];
  });
  return [...values, ...inOptions].map((value) => ({ value, by, takesFunctions: true }));
}

/** Calls are matched to a wrapper by name, which `Array.prototype.map` may share. */
function callsLibrary({ expression }: ts.CallExpression, program: ts.Program): boolean {
  const declarations = program.getTypeChecker().getSymbolAtLocation(expression)?.declarations;
  return !!declarations?.every((node) => program.isSourceFileDefaultLibrary(node.getSourceFile()));
}

function parameterNamedBy(node: ts.Node): ts.ParameterDeclaration | undefined {
  if (!ts.isIdentifier(node)) return undefined;
  const isIt = ({ name }: ts.ParameterDeclaration): boolean =>
    ts.isIdentifier(name) && name.text === node.text;
  const owner = ts.findAncestor(node, (each) => ts.isFunctionLike(each) && each.parameters.some(isIt));
  return (owner as ts.SignatureDeclaration | undefined)?.parameters.find(isIt);
}

function nameOfFunction(node: ts.SignatureDeclaration): string | undefined {
  const name = ts.getNameOfDeclaration(node);
  return name && lastNameOf(name);
}
