// The syntax of calls: `f(a)`, `a.f()`, `f?.()`, `new C()`, `super()`, `import()` and tagged templates.

import { ts } from 'ts-morph';
import { isAccess, unwrap } from '../../syntax/nodes.js';
import { newArray } from './arrays.js';
import {
  argumentAt,
  isNullish,
  isObject,
  isVague,
  join,
  joinOver,
  NOTHING,
  STRING,
  UNDEFINED,
  type Atoms,
  type Sequence,
} from '../machine/atoms.js';
import { importName } from './modules.js';
import { getProperty } from './properties.js';
import { defineProperty } from './property-writes.js';
import { runRegeneratorMachine, isRegeneratorCall } from './natives/compiled-async.js';
import { callUntyped } from './natives/unknown-code.js';
import { callValue, construct } from './calls.js';
import { runSuper } from './classes.js';
import { evaluate, evaluateList } from './expressions.js';
import { writeVariable, type CallFrame } from './frame.js';
import { implicitValue, referenceAt } from './patterns.js';
import { promiseOf } from './promises.js';

const { SyntaxKind } = ts;

type Call = ts.CallExpression | ts.NewExpression | ts.TaggedTemplateExpression;

export function evaluateCall(frame: CallFrame, node: Call): Atoms {
  const { machine } = frame;
  const callee = unwrap(ts.isTaggedTemplateExpression(node) ? node.tag : node.expression);
  const withArguments = (run: (args: Sequence) => Atoms): Atoms => {
    const args = argumentsOf(frame, node);
    return args ? machine.at(node, () => run(args)) : NOTHING;
  };
  if (callee.kind === SyntaxKind.SuperKeyword) return withArguments((args) => callSuper(frame, callee, args));
  if (callee.kind === SyntaxKind.ImportKeyword) return withArguments((args) => importLater(frame, args));
  if (isRegeneratorCall(node)) return withArguments((args) => runRegeneratorMachine(machine, node, args));

  const reference = isAccess(callee) ? referenceAt(frame, callee) : undefined;
  const found = reference ? reference.read() : evaluate(frame, callee);
  if (found.length === 0) return NOTHING;
  if (ts.isNewExpression(node)) return withArguments((args) => construct(machine, found, args));
  const isOptional = ts.isOptionalChain(node);
  const callees = isOptional ? found.filter((atom) => !isNullish(atom)) : found;
  const isSkipped = isOptional && (callees.length < found.length || callees.some(isVague));
  const call = (args: Sequence): Atoms => {
    const [name, other] = reference?.keys ?? [];
    const isInherited = isAccess(callee) && callee.expression.kind === SyntaxKind.SuperKeyword;
    if (!reference || isInherited || typeof name !== 'string' || other !== undefined)
      return callValue(machine, callees, { self: reference?.targets ?? UNDEFINED, args });
    return callMethod(frame, reference.targets, name, callees, args);
  };
  const result = callees.length > 0 ? machine.perhaps(() => withArguments(call), isSkipped) : NOTHING;
  return isSkipped ? join(result, UNDEFINED) : result;
}

/** Each method is called only on the objects that have it. */
function callMethod(
  { machine }: CallFrame,
  targets: Atoms,
  name: string,
  methods: Atoms,
  args: Sequence,
): Atoms {
  const self = targets.some(isNullish) ? targets.filter((atom) => !isNullish(atom)) : targets;
  const callable = methods.filter((atom) => isObject(atom) || isVague(atom));
  const guessed = self.some(isVague) ? callUntyped(machine, self.filter(isVague), name, args) : NOTHING;
  if (self.length < 2 || callable.length < 2)
    return join(callValue(machine, methods, { self, args }), guessed);
  const held = self.map((target) => getProperty(machine, [target], name));
  const results = joinOver(callable, (method) => {
    const owners = self.filter((_, at) => held[at]!.includes(method));
    return machine.perhaps(() =>
      callValue(machine, [method], { self: owners.length > 0 ? owners : self, args }),
    );
  });
  return join(results, guessed);
}

function argumentsOf(frame: CallFrame, node: Call): Sequence | undefined {
  if (!ts.isTaggedTemplateExpression(node)) return evaluateList(frame, node.arguments ?? []);
  const { template } = node;
  const spans = ts.isTemplateExpression(template) ? template.templateSpans : [];
  const texts = [
    ts.isTemplateExpression(template) ? template.head : template,
    ...spans.map(({ literal }) => literal),
  ];
  const strings = newArray(frame.machine, { items: texts.map(({ text }) => [text]) }, '', template);
  const raw = newArray(frame.machine, { items: texts.map(() => STRING) }, 'raw', template);
  defineProperty(frame.machine, strings, 'raw', [raw], true, true);
  const values = evaluateList(
    frame,
    spans.map(({ expression }) => expression),
  );
  return values && { items: [[strings], ...values.items] };
}

function callSuper(frame: CallFrame, keyword: ts.Node, args: Sequence): Atoms {
  const invocation = {
    self: implicitValue(frame, keyword, 'this'),
    args,
    newTarget: implicitValue(frame, keyword, 'new.target'),
  };
  const self = joinOver(implicitValue(frame, keyword, 'super').filter(isObject), (type) =>
    runSuper(frame.machine, type, invocation),
  );
  if (self.length > 0)
    writeVariable(frame, frame.environment.module.bindings.implicitAt(keyword, 'this')!, self);
  return self;
}

function importLater({ machine, environment: { module } }: CallFrame, args: Sequence): Atoms {
  return promiseOf(machine, [argumentAt(args, 0)], ([specifiers]) =>
    joinOver(specifiers!, (specifier) =>
      typeof specifier === 'string'
        ? importName(machine, module, { specifier, name: '*', by: 'import' }, true)
        : machine.runUnknown(),
    ),
  );
}
