/** Well-typed calls of the platform's functions with awkward values. */
import type { ts } from 'ts-morph';
import { ANYTHING, awkwardValuesIn, VALUES } from '../../support/awkward-values.js';
import { snapshotOf, sourceOf } from '../../support/project.js';
import { IMPORTS, calleeOf, callOf, isConstructor } from './calls.js';

const POOL = [...VALUES, 'new events.EventEmitter()', 'new stream.PassThrough()'];
/** Elsewhere `any` means "any object". */
const TAKES_ANYTHING = /^console\.|^util\.(format|inspect|isDeep|types)|^Object\.is$|^Array\.(isArray|of)$/;

export function awkwardCalls(keys: string[]): Map<string, string[]> {
  const lines = [...POOL, ...keys.map((key) => calleeOf(key))].map(
    (code, index) => `let value${index} = ${code};`,
  );
  const text = `${IMPORTS}\n{\n${lines.join('\n')}\n}`;
  const snapshot = snapshotOf({ 'calls.js': text }, { types: ['node'], lib: ['esnext', 'dom'] });
  const checker = snapshot.program.getTypeChecker();
  const block = sourceOf(snapshot, 'calls.js').statements.at(-1) as ts.Block;
  const types = block.statements.map((statement) =>
    checker.getTypeAtLocation((statement as ts.VariableStatement).declarationList.declarations[0].name),
  );
  const pool = new Map(POOL.map((code, index) => [code, types[index]]));

  return new Map(
    keys.map((key, index) => {
      const { argumentListsOf } = awkwardValuesIn(
        checker,
        pool,
        TAKES_ANYTHING.test(key) ? ANYTHING : undefined,
      );
      const type = types[POOL.length + index].getNonNullableType();
      const signatures = isConstructor(key) ? type.getConstructSignatures() : type.getCallSignatures();
      const lists = new Set(signatures.flatMap(argumentListsOf));
      return [key, [...lists].map((args) => callOf(key, args))];
    }),
  );
}
