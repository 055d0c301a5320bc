import { describe, expect, it } from 'vitest';
import { parseSource } from '../../src/edits/parse.js';
import type { Decider, Decision, Offer } from '../../src/migration/decider.js';
import { Interrupted } from '../../src/files/interruption.js';
import { loadDecisions } from '../../src/store/decisions.js';
import {
  codeStage,
  commentStage,
  contentsOf,
  laterCodeStage,
  packageOf,
  read,
  runStages,
} from '../support/migration.js';

const SOURCE = 'export const a: number = 1;\nexport const b: number = 2;\nexport const c: number = 3;\n';

const all = (offer: Offer, decision: Decision) => new Map(offer.changes.map((change) => [change, decision]));

describe('a run', () => {
  it('reports the lines that are on disk, whatever earlier stages inserted', async () => {
    const root = packageOf({ 'a.ts': SOURCE });
    const stages = [
      codeStage(['1;', '1;\n\n\n']),
      laterCodeStage(['2;', '2;\n\n']),
      commentStage(['3;', '3; // x']),
    ];
    expect((await runStages(root, stages)).changes.map(({ line }) => line)).toEqual([1, 2, 3]);
  });

  it('previews exactly what it would write', async () => {
    const root = packageOf({ 'a.ts': SOURCE });
    const before = contentsOf(root);
    const stages = [codeStage(['1', '4'], ['2', '5', { safe: false }]), laterCodeStage(['5', '6'])];
    expect((await runStages(root, stages, { write: false })).statuses).toEqual({ 1: 'proposed', 2: 'held' });
    expect(contentsOf(root)).toEqual(before);
    expect((await runStages(root, stages)).statuses).toEqual({ 1: 'applied', 2: 'held' });
    expect((await runStages(root, stages, { unsafe: true })).statuses).toEqual({
      2: 'applied',
      5: 'applied',
    });
  });

  it('honours a stored rejection, even with --unsafe', async () => {
    const root = packageOf({ 'a.ts': SOURCE });
    const decisions = loadDecisions(root);
    decisions.reject({
      transform: 'return-await',
      file: `${root}/a.ts`,
      anchor: '1',
      line: 1,
      edits: [],
      safe: true,
      message: '',
    });
    decisions.save();
    const { statuses } = await runStages(root, [codeStage(['1', '4'], ['2', '5'])], { unsafe: true });
    expect(statuses).toEqual({ 1: 'rejected', 2: 'applied' });
  });

  it('repeats a stage until nothing is accepted, and reports each change once', async () => {
    const root = packageOf({ 'a.ts': '// one\n// other\nexport {};\n' });
    const stage = commentStage(['one', 'two'], ['two', 'three'], ['other', '', { safe: false }]);
    const { changes } = await runStages(root, [{ ...stage, repeats: true }]);
    expect(changes.map(({ status }) => status)).toEqual(['applied', 'applied', 'held']);
    expect(read(root, 'a.ts')).toContain('three');
  });

  it('lets later stages change a file that an earlier one created', async () => {
    const root = packageOf({ 'a.ts': SOURCE });
    const newFiles = [{ path: `${root}/helper.ts`, text: 'export const h = 0;\n' }];
    await runStages(root, [codeStage(['1', '4', { newFiles }]), commentStage(['0;', '0; // x'])]);
    expect(read(root, 'helper.ts')).toBe('export const h = 0; // x\n');
  });

  it('goes on past a file that a transform cannot parse', async () => {
    const root = packageOf({ 'a.ts': SOURCE, 'b.ts': SOURCE });
    const [inner] = codeStage(['1', '4']).transforms;
    const propose: typeof inner.propose = (source, ...rest) => {
      if (source.path.endsWith('a.ts')) parseSource({ ...source, text: 'let a = ;' });
      return inner.propose(source, ...rest);
    };
    const report = await runStages(root, [{ title: 'code', transforms: [{ ...inner, propose }] }]);
    expect(report.files).toEqual(['b.ts']);
    expect(report.skipped).toMatchObject([
      { file: 'a.ts', reason: expect.stringContaining('Unexpected token') },
    ]);
  });
});

describe('a decider', () => {
  it('is not asked twice when the gate makes the run replay', async () => {
    const root = packageOf({ 'a.ts': SOURCE });
    const asked: string[] = [];
    const decider: Decider = {
      async decide(offer) {
        asked.push(...offer.changes.map(({ message }) => message));
        return { decisions: all(offer, 'accept') };
      },
    };
    const { statuses } = await runStages(
      root,
      [codeStage(['1', 'null'], ['2', '5']), laterCodeStage(['3', '6'])],
      { decider },
    );
    expect(statuses).toEqual({ 1: 'dropped', 2: 'applied', 3: 'applied' });
    expect(asked).toEqual(['1', '2', '3']);
  });

  it('can quit, and what it accepted is still checked and written', async () => {
    const root = packageOf({ 'a.ts': SOURCE });
    const decider: Decider = { decide: async (offer) => ({ decisions: all(offer, 'accept'), quit: true }) };
    const { statuses } = await runStages(
      root,
      [codeStage(['1', 'null'], ['2', '5']), laterCodeStage(['3', '6'])],
      { decider },
    );
    expect(statuses).toEqual({ 1: 'dropped', 2: 'applied' });
  });

  it('can start over', async () => {
    const root = packageOf({ 'a.ts': SOURCE });
    const script = ['accept', 'restart', 'reject', 'accept'];
    const decider: Decider = {
      async decide(offer) {
        const step = script.shift();
        return step === 'restart'
          ? { decisions: new Map(), restart: true }
          : { decisions: all(offer, step as Decision) };
      },
    };
    const { statuses } = await runStages(root, [codeStage(['1', '4']), laterCodeStage(['3', '6'])], {
      decider,
    });
    expect(statuses).toEqual({ 1: 'rejected', 3: 'applied' });
  });

  it('can try an edit at the gate, and have it applied', async () => {
    const root = packageOf({ 'a.ts': SOURCE });
    const problems: string[][] = [];
    const decider: Decider = {
      async decide({ changes: [change], problemsWith }) {
        const [bad, good] = ['null', '9'].map((text) => ({
          ...change,
          edits: [{ ...change.edits[0], text }],
        }));
        problems.push(await problemsWith(bad), await problemsWith(good));
        return { decisions: new Map([[change, { edited: good }]]) };
      },
    };
    await runStages(root, [codeStage(['1', '4'])], { decider });
    expect(problems).toEqual([[expect.stringContaining('TS2322')], []]);
    expect(read(root, 'a.ts')).toBe(SOURCE.replace('1', '9'));
  });

  it('chooses transforms by their counts', async () => {
    const root = packageOf({ 'a.ts': SOURCE });
    let seen;
    const decider: Decider = {
      async chooseTransforms(counts) {
        seen = Object.fromEntries(counts);
        return ['wrap-awaits'];
      },
      decide: async (offer) => ({ decisions: all(offer, 'accept') }),
    };
    const { statuses } = await runStages(
      root,
      [codeStage(['1', '4'], ['2', '5']), laterCodeStage(['3', '6'])],
      { decider },
    );
    expect(seen).toEqual({ 'return-await': 2, 'wrap-awaits': 1 });
    expect(statuses).toEqual({ 3: 'applied' });
  });

  it('writes nothing if it is interrupted', async () => {
    const root = packageOf({ 'a.ts': SOURCE });
    const decider: Decider = {
      async decide(offer) {
        if (offer.changes[0].message === '3') throw new Interrupted();
        return { decisions: all(offer, 'accept') };
      },
    };
    await expect(
      runStages(root, [codeStage(['1', '4']), laterCodeStage(['3', '6'])], { decider }),
    ).rejects.toThrow(Interrupted);
    expect(read(root, 'a.ts')).toBe(SOURCE);
  });
});
