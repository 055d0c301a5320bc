/** Builds well-typed calls with awkward values, from the signatures in the platform's declarations. */
import { ts } from 'ts-morph';
import { snapshotOf, sourceOf } from '../../support/project.js';
import { IMPORTS, calleeOf, callOf, isConstructor } from './calls.js';

/** Counts its runs. What it returns has the type `any`. */
export const CALLBACK = '(() => JSON.parse(`${spy.runs++}`))';

const VALUES = [
  ...['0', '-1', '1.5', '300', 'NaN', '-Infinity', '-1n', 'true'],
  ...["''", "'1'", "'a'", "'('", "'%'", "'\\ud800'", "'a\\0'", "'en'", '/a/', '/a/g'],
  ...[
    '[]',
    '[NaN, -1]',
    "['', '%']",
    "[['a', 'b']]",
    '({})',
    'new Date(NaN)',
    'new Set([1])',
    'new Int32Array(1)',
    "new URL('file:///%')",
    'new Blob([])',
    "new Event('a')",
    'new events.EventEmitter()',
    '({ raw: [] })',
    "new Error('')",
  ],
  ...['Buffer.alloc(0)', 'Buffer.alloc(3)', '[Buffer.alloc(1)]', 'new ArrayBuffer(3)', 'Symbol()', CALLBACK],
];

/** Where any value will do, these stand for the rest. Most such functions mean "any object". */
const OBJECTS = ['[]', '({})', CALLBACK];

const CALLS_PER_SIGNATURE = 24;

/** A fixed sample of the combinations, in which neighbouring parameters advance at different rates. */
function combine(choices: string[][]): string[] {
  if (choices.some((values) => values.length === 0)) return [];
  const argumentsOf = (turn: number) =>
    choices.map((values, index) => values[(turn + index * Math.floor(turn / 3)) % values.length]).join(', ');
  return Array.from({ length: CALLS_PER_SIGNATURE }, (_, turn) => argumentsOf(turn));
}

export function awkwardCalls(keys: string[]): Map<string, string[]> {
  const lines = [...VALUES, ...keys.map((key) => calleeOf(key))].map(
    (code, index) => `let value${index} = ${code};`,
  );
  const text = `${IMPORTS}\n{\n${lines.join('\n')}\n}`;
  const snapshot = snapshotOf({ 'calls.js': text }, { types: ['node'], lib: ['esnext', 'dom'] });
  const checker = snapshot.program.getTypeChecker();
  const block = sourceOf(snapshot, 'calls.js').statements.at(-1) as ts.Block;
  const types = block.statements.map((statement) =>
    checker.getTypeAtLocation((statement as ts.VariableStatement).declarationList.declarations[0].name),
  );

  function valuesOf(declared: ts.Type): string[] {
    const type = checker.getBaseConstraintOfType(declared) ?? declared;
    if (type.flags & (ts.TypeFlags.Any | ts.TypeFlags.Unknown | ts.TypeFlags.TypeParameter)) return OBJECTS;
    const literals = (type.isUnion() ? type.types : [type]).filter((member) => member.isStringLiteral());
    return [
      ...literals.map(({ value }) => JSON.stringify(value)),
      ...VALUES.filter((_, index) => checker.isTypeAssignableTo(types[index], type)),
    ];
  }

  function argumentListsOf(signature: ts.Signature): string[] {
    const choices = signature.parameters.map((_, index) =>
      valuesOf(signature.getTypeParameterAtPosition(index)),
    );
    const required = signature.parameters.filter(({ valueDeclaration }) => {
      const parameter = valueDeclaration as ts.ParameterDeclaration;
      return !parameter.dotDotDotToken && !checker.isOptionalParameter(parameter);
    }).length;
    return choices
      .flatMap((_, index) => (index < required ? [] : combine(choices.slice(0, index))))
      .concat(combine(choices));
  }

  return new Map(
    keys.map((key, index) => {
      const type = types[VALUES.length + index].getNonNullableType();
      const signatures = isConstructor(key) ? type.getConstructSignatures() : type.getCallSignatures();
      const lists = new Set(signatures.flatMap(argumentListsOf));
      return [key, [...lists].map((args) => callOf(key, args))];
    }),
  );
}
