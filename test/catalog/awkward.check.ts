// Calls all that the catalog says cannot fail with awkward values of the declared types. The `subjects` that a proof
// exports are the modules and objects whose members are tried, with under `made` the functions that calls gave. If the
// proof `isPure`, those that can fail are tried too, and must list the class.

import path from 'node:path';
import { ts } from 'ts-morph';
import { expect, test } from 'vitest';
import { outsideAt } from '../../src/analysis/index.js';
import { ANYTHING, awkwardValuesIn, VALUES } from '../support/awkward-values.js';
import {
  CatalogAnalysis,
  compileProofs,
  failureOf,
  IS_OLDEST,
  namesIn,
  ROOT,
  type Proof,
} from './project.js';

/** `subjects.log.info`, with how it is used. */
interface Member {
  code: string;
  use: 'call' | 'construct' | 'set';
  type: ts.Type;
}

const bare = compileProofs();
const sourceOf = (name: string) => bare.program.getSourceFile(path.join(ROOT, 'proofs', name))!;
const names = namesIn('proofs').filter((name) => sourceOf(name).text.includes('export const subjects'));

/** The proofs with statements added to each, which come back with their nodes. */
function extended(statements: Map<string, string[]>) {
  const snapshot = bare.withTexts(
    new Map(
      [...statements].map(([name, added]) => [
        sourceOf(name).fileName,
        [sourceOf(name).text, ...added].join('\n'),
      ]),
    ),
  );
  const fileOf = (name: string) => snapshot.program.getSourceFile(sourceOf(name).fileName)!;
  const addedTo = (name: string) => fileOf(name).statements.slice(sourceOf(name).statements.length);
  return {
    checker: snapshot.program.getTypeChecker(),
    analysis: new CatalogAnalysis(snapshot),
    fileOf,
    addedTo,
  };
}

function membersOf(name: string): string[] {
  const checker = bare.program.getTypeChecker();
  const exported = checker.getExportsOfModule(checker.getSymbolAtLocation(sourceOf(name))!);
  const subjects = checker.getTypeOfSymbol(exported.find((symbol) => symbol.name === 'subjects')!);
  return subjects.getProperties().flatMap((subject) => {
    const members = checker
      .getTypeOfSymbol(subject)
      .getProperties()
      .filter((member) => /^[a-z$][\w$]*$/i.test(member.name));
    return members.map((member) => `subjects.${subject.name}.${member.name}`);
  });
}

const declared = extended(
  new Map(
    names.map((name) => [
      name,
      [
        ...VALUES.map((code, at) => `let value${at} = ${code};`),
        ...membersOf(name).map((code) => `${code};`),
      ],
    ]),
  ),
);

/** Others may reach for the network, and are proven one by one. */
function claimedIn(name: string, isPure: boolean): Member[] {
  const { checker, analysis, addedTo } = declared;
  return addedTo(name)
    .filter(ts.isExpressionStatement)
    .flatMap(({ expression }): Member[] => {
      const [code, type] = [expression.getText(), checker.getTypeAtLocation(expression).getNonNullableType()];
      const use =
        type.getCallSignatures().length > 0
          ? 'call'
          : type.getConstructSignatures().length > 0
            ? 'construct'
            : 'set';
      const isReadonly = checker
        .getSymbolAtLocation(expression)
        ?.declarations?.some(
          (node) =>
            (!ts.isPropertySignature(node) && !ts.isPropertyDeclaration(node)) ||
            ts.getCombinedModifierFlags(node) &
              (ts.ModifierFlags.Readonly | ts.ModifierFlags.NonPublicAccessibilityModifier),
        );
      if (use === 'set')
        return isReadonly === false &&
          type.flags & (ts.TypeFlags.StringLike | ts.TypeFlags.NumberLike | ts.TypeFlags.Union)
          ? [{ code, use, type }]
          : [];
      const value = outsideAt(analysis.lookup, expression);
      const entry = value && analysis.lookup.catalog.describe(value)?.entry;
      const cannotFail =
        entry &&
        !entry.throws &&
        !entry.rejects?.length &&
        !entry.registers &&
        (!entry.open || entry.hookedBy);
      return cannotFail || (entry && isPure) || code.startsWith('subjects.made.')
        ? [{ code, use, type }]
        : [];
    });
}

function usesIn(name: string, isPure: boolean): string[] {
  const { checker, addedTo } = declared;
  const types = addedTo(name)
    .filter(ts.isVariableStatement)
    .map(({ declarationList }) => checker.getTypeAtLocation(declarationList.declarations[0].name));
  const { valuesOf, argumentListsOf } = awkwardValuesIn(
    checker,
    new Map(VALUES.map((code, at) => [code, types[at]])),
    ANYTHING,
  );
  return claimedIn(name, isPure).flatMap(({ code, use, type }) => {
    // The old value goes back, so that the other uses find the subject as it was.
    if (use === 'set')
      return valuesOf(type).map(
        (value) => `{ const old = ${code}; ${code} = ${value}; try { ${code} = old; } catch {} }`,
      );
    const signatures = use === 'call' ? type.getCallSignatures() : type.getConstructSignatures();
    return [...new Set(signatures.flatMap(argumentListsOf))].map(
      (args) => `{ ${use === 'call' ? '' : 'new '}${code}(${args}); }`,
    );
  });
}

test.for(names)('%s fails on awkward values only as it says', { timeout: 300_000 }, async (name) => {
  const { around = (run: Proof) => run(), subjects, isPure = false } = await import(sourceOf(name).fileName);
  const uses = usesIn(name, isPure);
  const failed: [string, Error][] = [];
  for (const use of uses) {
    const run = new Function('subjects', 'spy', use);
    const failure = await around(() => failureOf(() => run(subjects, { runs: 0 })));
    // Declarations that are published apart can be newer than the oldest code.
    const isAbsent = IS_OLDEST && /^subjects\S* is not a function/.test(failure?.error.message ?? '');
    if (failure && !isAbsent) failed.push([use, failure.error]);
  }
  expect(uses).not.toEqual([]);
  if (failed.length === 0) return;

  const functions = failed.map(([use], at) => `export function awkward${at}() ${use}`);
  const { analysis, fileOf } = extended(
    new Map([[name, ['declare const spy: { runs: number };', ...functions]]]),
  );
  const summaries = new Map(analysis.functionsIn(fileOf(name)).map((summary) => [summary.name, summary]));
  const surprises = failed.filter(([, error], at) => {
    const { complete, throws } = summaries.get(`awkward${at}`)!;
    return complete && (isPure ? !throws.includes(error.name) : throws.length === 0);
  });
  const firstOfEach = new Map(
    surprises
      .reverse()
      .map(([use, error]) => [/subjects[\w.$]*/.exec(use)![0] + error.name, `${use} ${error}`]),
  );
  expect([...firstOfEach.values()]).toEqual([]);
});
