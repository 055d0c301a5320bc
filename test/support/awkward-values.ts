/** Builds well-typed argument lists of awkward values, from the signatures in declarations. */
import { ts } from 'ts-morph';

/** Counts its runs. What it returns has the type `any`. */
export const CALLBACK = '(() => JSON.parse(`${spy.runs++}`))';

const CYCLE = '((holder = { self: {} }) => (holder.self = holder))()';

/** Each is both JavaScript and TypeScript. */
export const VALUES = [
  ...['0', '-1', '1.5', '300', 'NaN', '-Infinity', '-1n', 'true'],
  ...[
    "''",
    "'1'",
    "'a'",
    "'('",
    "'%'",
    "'%j'",
    "'%d'",
    "'\\ud800'",
    "'a\\0'",
    "'en'",
    "'1.0.0'",
    "'>1'",
    '/a/',
    '/a/g',
  ],
  ...[
    '[]',
    '[NaN, -1]',
    '[1, 1n]',
    '[Symbol(), 1]',
    "['', '%']",
    "['1.0.0', 'a']",
    "[['a', 'b']]",
    '({})',
    '({ a: 1n })',
    CYCLE,
  ],
  ...[
    'new Date(NaN)',
    'new Set([1])',
    'new Int32Array(1)',
    "new URL('file:///%')",
    'new Blob([])',
    "new Event('a')",
  ],
  ...[
    '({ raw: [] })',
    "new Error('')",
    'Buffer.alloc(0)',
    'Buffer.alloc(3)',
    '[Buffer.alloc(1)]',
    'new ArrayBuffer(3)',
  ],
  ...['Symbol()', CALLBACK],
];

/** Where any value will do, these stand for the rest. Most such functions mean "any object". */
const OBJECTS = ['[]', '({})', CALLBACK, '({ a: 1n })', CYCLE, '({ [Symbol()]: 1 })'];

const CALLS_PER_SIGNATURE = 32;

/** A fixed sample of the combinations, in which neighbouring parameters advance at different rates. */
function combine(choices: string[][]): string[] {
  if (choices.some((values) => values.length === 0)) return [];
  const argumentsOf = (turn: number) =>
    choices.map((values, index) => values[(turn + index * Math.floor(turn / 3)) % values.length]).join(', ');
  return Array.from({ length: CALLS_PER_SIGNATURE }, (_, turn) => argumentsOf(turn));
}

/** `pool` holds the type of each value, by its code. */
export function awkwardValuesIn(checker: ts.TypeChecker, pool: Map<string, ts.Type>, objects = OBJECTS) {
  function valuesOf(declared: ts.Type): string[] {
    const type = checker.getBaseConstraintOfType(declared) ?? declared;
    if (type.flags & (ts.TypeFlags.Any | ts.TypeFlags.Unknown | ts.TypeFlags.TypeParameter)) return objects;
    const literals = (type.isUnion() ? type.types : [type]).filter((member) => member.isStringLiteral());
    return [
      ...literals.map(({ value }) => JSON.stringify(value)),
      ...[...pool].filter(([, own]) => checker.isTypeAssignableTo(own, type)).map(([code]) => code),
    ];
  }

  function argumentListsOf(signature: ts.Signature): string[] {
    const parameters = signature.parameters.map(
      ({ valueDeclaration }) => valueDeclaration as ts.ParameterDeclaration | undefined,
    );
    // A rest parameter gets two values.
    const count = parameters.length + (parameters.at(-1)?.dotDotDotToken ? 1 : 0);
    const choices = Array.from({ length: count }, (_, index) =>
      valuesOf(signature.getTypeParameterAtPosition(index)),
    );
    const required = parameters.filter(
      (each) => !each || (!each.dotDotDotToken && !checker.isOptionalParameter(each)),
    ).length;
    return choices
      .flatMap((_, index) => (index < required ? [] : combine(choices.slice(0, index))))
      .concat(combine(choices));
  }

  return { valuesOf, argumentListsOf };
}

/** For functions that are meant to take any value. */
export const ANYTHING = [...OBJECTS, "'%j'", "'%d'", '-1n', 'Symbol()', 'null', 'Object.create(null)'];
