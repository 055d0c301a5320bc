// Async functions and generators as TypeScript, Babel and esbuild write them for older engines. Their helpers pass
// every value and error through one loop, which would mix them all up, so they are recognised and not read.

import { ts } from 'ts-morph';
import { isFunction, unwrap, walk } from '../../../syntax/nodes.js';
import { callValue } from '../calls.js';
import { enter, nativeFunction, spelledName } from '../functions.js';
import { bind } from '../patterns.js';
import { execute } from '../statements.js';
import { iterate, newGenerator } from '../iteration.js';
import { promiseOf } from '../promises.js';
import { inOrder, listingOf, newArray } from '../arrays.js';
import {
  allOf,
  ANYTHING,
  argumentAt,
  isNullish,
  isObject,
  join,
  joinOver,
  NOTHING,
  UNDEFINED,
  type Atoms,
  type Sequence,
} from '../../machine/atoms.js';
import { stepsOf } from '../../machine/bindings.js';
import type { HeapObject, Native } from '../../machine/heap.js';
import type { Machine } from '../../machine/machine.js';
import { getProperty, newObject } from '../properties.js';
import { defineAccessor, defineProperty } from '../property-writes.js';
import { taking } from './define.js';
import { exportStar } from './objects.js';
import { holding } from './functions.js';

const MAX_HELPER_SIZE = 2_500;
const helpers = new WeakMap<ts.Node, Native | undefined>();

/** They are known by their text, because bundlers rename them. */
export function compiledHelper(node: ts.Node): Native | undefined {
  if (!helpers.has(node)) helpers.set(node, recognise(node));
  return helpers.get(node);
}

function recognise(node: ts.Node): Native | undefined {
  if (!isFunction(node) || node.end - node.getStart() > MAX_HELPER_SIZE) return undefined;
  if (spelledName(node) === '__exportStar' && node.parameters.length === 2) return exportStar;
  const text = node.getText();
  const count = node.parameters.length;
  if (
    count === 2 &&
    /\btrys\b/.test(text) &&
    /\bops\b/.test(text) &&
    /\blabel\b/.test(text) &&
    !/exports/.test(text)
  )
    return taking((machine, self, body) => compiledGenerator(machine, body, self, undefined));
  if (
    !/\.apply\(/.test(text) ||
    !/["'.]throw\b/.test(text) ||
    !/new \(?\w/.test(text) ||
    /exports/.test(text)
  )
    return undefined;
  // `__awaiter(this, arguments, Promise, function* () {})`, and `__async` without the `Promise`.
  if ((count === 3 || count === 4) && /\.done\b/.test(text) && /\.then\(/.test(text)) {
    return (machine, { args }) => {
      const list = argumentAt(args, 1).filter((atom) => !isNullish(atom));
      const given = list.length > 0 ? inOrder(listingOf(machine, list)) : { items: [] };
      return drive(machine, argumentAt(args, count - 1), argumentAt(args, 0), given);
    };
  }
  // `_asyncToGenerator(function* () {})`
  if (count === 1 && /new Promise\b/.test(text) && /["']next["']/.test(text)) {
    return taking((machine, body) => [
      holding(machine, 'async', [body], ([held], _, { self, args }) => drive(machine, held!, self, args)),
    ]);
  }
  return undefined;
}

/** Runs a generator function as an async one. */
function drive(machine: Machine, body: Atoms, self: Atoms, args: Sequence): Atoms {
  const { result, thrown } = machine.attempt(() =>
    machine.repeatedly(() => callValue(machine, body, { self, args })),
  );
  return promiseOf(machine, [result, thrown], ([generators, errors]) => {
    machine.raise(errors!);
    return joinOver(generators!, (each) =>
      isObject(each) && each.resume ? each.resume(true) : machine.runUnknown(),
    );
  });
}

/** `regeneratorRuntime.wrap(function (context) { while (1) switch (context.prev = context.next) { … } })` */
export function isRegeneratorCall(node: ts.Node): node is ts.CallExpression {
  if (!ts.isCallExpression(node) || !node.arguments[0]) return false;
  const callee = unwrap(node.expression);
  const isWrap = ts.isPropertyAccessExpression(callee) && /^(?:wrap|w)$/.test(callee.name.text);
  return isWrap && !!stepsOf(unwrap(node.arguments[0]));
}

export function runRegeneratorMachine(machine: Machine, node: ts.CallExpression, args: Sequence): Atoms {
  return compiledGenerator(machine, argumentAt(args, 0), argumentAt(args, 2), node);
}

/** Each `try` with a `catch`, as the steps where the two start. */
function handlersIn(
  root: ts.Node,
  regenerator: ts.CallExpression | undefined,
): [start: number, handler: number][] {
  const found: [number, number][] = [];
  walk(regenerator?.arguments[3] ?? root, (node) => {
    if (!ts.isArrayLiteralExpression(node)) return;
    const isListed = regenerator
      ? node !== regenerator.arguments[3]
      : ts.isCallExpression(node.parent) && /\.trys\.push$/.test(node.parent.expression.getText());
    const [start, handler] = node.elements.map((each) =>
      ts.isNumericLiteral(each) ? Number(each.text) : undefined,
    );
    if (isListed && start !== undefined && handler !== undefined) found.push([start, handler]);
  });
  return found.sort((a, b) => b[0] - a[0] || a[1] - b[1]);
}

function compiledGenerator(
  machine: Machine,
  body: Atoms,
  self: Atoms,
  regenerator: ts.CallExpression | undefined,
): Atoms {
  const run = (onYield: (value: Atoms) => Atoms): Atoms =>
    joinOver(body, (each) =>
      isObject(each) && each.closure
        ? new StepRunner(machine, each, self, regenerator, onYield).run()
        : machine.runUnknown(),
    );
  return [newGenerator(machine, false, run)];
}

/** Runs each step of a compiled generator on its own, and takes its errors to the `catch` that covers it. */
class StepRunner {
  /** Holds what has been sent in, what each `catch` gets, what has been returned, and Babel's temporaries. */
  private readonly shared: HeapObject;
  private readonly handlers: [number, number][];

  constructor(
    private readonly machine: Machine,
    private readonly body: HeapObject,
    private readonly self: Atoms,
    private readonly regenerator: ts.CallExpression | undefined,
    private readonly onYield: (value: Atoms) => Atoms,
  ) {
    this.shared = newObject(machine, `steps${body.id}`);
    this.handlers = handlersIn(body.closure!.node, regenerator);
  }

  run(): Atoms {
    const { machine } = this;
    const { node } = this.body.closure!;
    const clauses = stepsOf(node)?.caseBlock.clauses;
    const runs = clauses?.map((clause) => ({ label: labelOf(clause), statements: clause.statements })) ?? [
      { label: 0, statements: ((node as ts.FunctionExpression).body as ts.Block).statements },
    ];
    for (const { label, statements } of runs) {
      const invocation = { self: this.self, args: { items: [[this.stateAt(label)]] } };
      const frame = enter(machine, this.body, node, this.body.closure!.environment, invocation);
      const [parameter] = (node as ts.FunctionExpression).parameters;
      if (parameter) bind(frame, parameter.name, invocation.args.items[0]!);
      let location = label;
      for (const statement of statements) {
        location = tryStartedBy(statement) ?? location;
        const { thrown } = machine.attempt(() => {
          frame.returned = NOTHING;
          if (frame.locals) machine.perhaps(() => execute(frame, statement));
          this.obey(frame.returned);
        });
        const handler = this.handlers.find(([start, end]) => start <= location && location < end)?.[1];
        if (handler === undefined) machine.raise(thrown);
        else this.keep(`caught${handler}`, thrown);
      }
    }
    return join(this.held('returned'), UNDEFINED);
  }

  private held(name: string): Atoms {
    return this.machine.read(
      this.machine.slotIn(this.shared.properties, `\0${name}`, this.shared.birth, NOTHING),
    );
  }

  private keep(name: string, value: Atoms): Atoms {
    this.machine.add(
      this.machine.slotIn(this.shared.properties, `\0${name}`, this.shared.birth, NOTHING),
      value,
    );
    return [this.shared];
  }

  private send(yielded: Atoms): void {
    if (yielded.length > 0) this.keep('sent', this.onYield(yielded));
  }

  private delegate(iterable: Atoms): Atoms {
    this.send(allOf(iterate(this.machine, iterable)));
    return this.keep('sent', ANYTHING);
  }

  /** Babel's steps return what they yield. TypeScript's return `[4, yielded]`, `[5, delegate]` or `[2, returned]`. */
  private obey(returned: Atoms): void {
    if (this.regenerator) return this.send(returned.filter((atom) => atom !== this.shared));
    for (const instruction of returned) {
      const [code, value] = ['0', '1'].map((key) => getProperty(this.machine, [instruction], key)) as [
        Atoms,
        Atoms,
      ];
      if (code.includes(4)) this.send(value);
      if (code.includes(5)) this.delegate(value);
      if (code.includes(2)) this.keep('returned', value);
    }
  }

  /** The object that a step talks to. It has the members of all the runtimes. */
  private stateAt(label: number): HeapObject {
    const { machine, shared } = this;
    const state = machine.allocate('object', [shared], `${label} ${shared.id}`);
    const method = (name: string, run: (first: Atoms, second: Atoms) => Atoms): Atoms => [
      nativeFunction(
        machine,
        `${name} ${state.id}`,
        taking((_, first, second) => run(first, second)),
      ),
    ];
    const isHandler = this.handlers.some(([, handler]) => handler === label);
    const received = method('sent', () => this.held(isHandler ? `caught${label}` : 'sent'));
    const abrupt = method('abrupt', (kind, value) =>
      this.keep('returned', kind.includes('return') || kind.includes(2) ? value : NOTHING),
    );
    const delegate = method('delegate', (iterable) => this.delegate(iterable));
    const goesOn = method('other', () => [shared]);
    const methods = {
      catch: received,
      abrupt,
      a: abrupt,
      delegateYield: delegate,
      d: delegate,
      stop: goesOn,
      finish: goesOn,
      f: goesOn,
    };
    for (const [name, value] of Object.entries(methods)) defineProperty(machine, state, name, value, true);
    defineProperty(machine, state, 'trys', [newArray(machine, { items: [] }, 'trys')], true);
    if (!this.regenerator) defineProperty(machine, state, 'sent', received, true);
    for (const name of this.regenerator ? ['sent', 'v'] : [])
      defineAccessor(machine, state, name, { get: received }, false);
    // Temporaries such as `t0` are written in one step and read in another.
    for (const name of new Set(this.regenerator?.getText().match(/(?<=\.)t\d+\b/g))) {
      const parts = {
        get: method(`get ${name}`, () => this.held(name)),
        set: method(`set ${name}`, (value) => this.keep(name, value)),
      };
      defineAccessor(machine, state, name, parts, false);
    }
    return state;
  }
}

const labelOf = (clause: ts.CaseOrDefaultClause): number =>
  ts.isCaseClause(clause) && ts.isNumericLiteral(clause.expression) ? Number(clause.expression.text) : -1;

/** Babel marks the start of a `try` in the middle of a step: `context.prev = 4`. */
function tryStartedBy(statement: ts.Statement): number | undefined {
  const start = /^(?:return |if ?\()?\w+\.(?:prev|p) ?= ?(\d+)/.exec(statement.getText().slice(0, 60))?.[1];
  return start === undefined ? undefined : Number(start);
}
