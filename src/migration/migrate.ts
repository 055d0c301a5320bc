import { pathOnDisk } from '../files/paths.js';
import type { Decisions } from '../store/decisions.js';
import type { ChangeRecord } from './change-record.js';
import type { Decider, Decision } from './decider.js';
import { Journal } from '../store/journal.js';
import { withLock } from '../store/lock.js';
import { assertFormatterInstalled, formatFiles } from './format/format.js';
import type { Plan } from './plan.js';
import { Planner } from './planner.js';
import { chosenTransforms, type MigrateRequest } from './request.js';
import { loadStages, narrowStages, type Stage } from './stages.js';
import type { TransformName } from './transform-list.js';
import { settleUnusedIgnores } from './unused-ignores.js';
import { Workspace } from './workspace.js';
import { applyPlan, type Applied } from './write/apply-plan.js';
import { dirtyAmong, refuseDirty } from './write/uncommitted.js';

export interface Migration extends Plan, Applied {
  cwd: string;
  root: string;
  transforms: TransformName[];
  covers(file: string): boolean;
}

export interface Machinery {
  /** Lets a person decide, in place of `unsafe`. `finish` is called once the result is on disk. */
  review?(workspace: Workspace, decisions: Decisions): Decider & { finish?(): void };
  stages?: readonly Stage[];
  /** In place of all transforms. */
  repairs?: readonly Stage[];
}

export async function runMigration(request: MigrateRequest, machinery: Machinery = {}): Promise<Migration> {
  const transforms = chosenTransforms(request);
  const workspace = new Workspace(request);
  const { cwd, project } = workspace;
  const decisions = workspace.decisionsIn(project.root);
  const stages =
    machinery.repairs ??
    (machinery.stages ? narrowStages(machinery.stages, transforms) : await loadStages(transforms));
  const planner = new Planner(workspace, stages);
  const byPolicy = policy(request.unsafe ?? false);

  assertFormatterInstalled(workspace);

  async function planWith(decider: Decider): Promise<Migration> {
    const plan = await planner.plan(decider);
    const { files, notices } = await formatFiles(
      plan.files,
      workspace,
      request.write ? 'before writing' : 'preview',
    );
    const about = { cwd, root: project.root, transforms, notices: [...project.notices(), ...notices] };
    const findings = settleUnusedIgnores(plan.findings, plan.skipped, transforms);
    return {
      ...plan,
      ...about,
      findings,
      covers: (file) => workspace.covers(file),
      files,
      leftAlone: [],
      failedCommands: [],
    };
  }

  if (!request.write) return planWith(byPolicy);
  return withLock(project.root, async () => {
    const journal = new Journal(project.root);
    const review = machinery.review?.(workspace, decisions);
    if (review && !request.allowDirty) await guardEarly(planner, journal, cwd);

    const planned = await planWith(review ?? byPolicy);
    const applied = await applyPlan(planned.files, workspace, journal, request.allowDirty);
    const isUndone = applied.failedCommands.some(({ option }) => option === 'verify');
    if (applied.leftAlone.length === 0 && !isUndone) review?.finish?.();
    const written = new Set(applied.files.map(({ path }) => path));
    const changes = planned.changes.map((change): ChangeRecord =>
      change.status === 'proposed' && written.has(change.file) ? { ...change, status: 'applied' } : change,
    );
    return { ...planned, ...applied, changes, notices: [...planned.notices, ...applied.notices] };
  });
}

function policy(unsafe: boolean): Decider {
  const decisionOn = (safe: boolean): Decision => (safe || unsafe ? 'accept' : 'skip');
  return {
    decide: async ({ changes }) => ({
      decisions: new Map(changes.map((change) => [change, decisionOn(change.safe)])),
    }),
  };
}

/** Refuses before a review begins, rather than after someone has spent time on it. */
function guardEarly(planner: Planner, journal: Journal, cwd: string): Promise<void> {
  return planner.survey(
    (changes) => refuseDirty([...new Set(changes.map(({ file }) => pathOnDisk(file)))], cwd),
    (files) => {
      const dirty = new Set(dirtyAmong(files.map(pathOnDisk), journal));
      return files.filter((file) => dirty.has(pathOnDisk(file)));
    },
  );
}
