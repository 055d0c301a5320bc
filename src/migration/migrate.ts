import type { Decisions } from '../store/decisions.js';
import type { ChangeRecord } from './change-record.js';
import type { Decider, Decision } from './decider.js';
import { Journal } from '../store/journal.js';
import { withLock } from '../store/lock.js';
import type { Plan } from './plan.js';
import { Planner } from './planner.js';
import { chosenTransforms, type MigrateRequest } from './request.js';
import { loadStages, narrowStages, type Stage } from './stages.js';
import type { TransformName } from './transform-list.js';
import { Workspace } from './workspace.js';
import { dirtyAmong, possiblyDirtyAmong, refuseDirty } from './write/uncommitted.js';
import { writeFiles } from './write/write.js';

export interface Migration extends Plan {
  cwd: string;
  root: string;
  transforms: TransformName[];
  notices: string[];
  /** The files that were not written because they changed on disk during the run. */
  leftAlone: string[];
}

export interface Machinery {
  /** Lets a person decide, in place of `unsafe`. `finish` is called once the result is on disk. */
  review?(workspace: Workspace, decisions: Decisions): Decider & { finish?(): void };
  stages?: readonly Stage[];
}

export async function runMigration(request: MigrateRequest, machinery: Machinery = {}): Promise<Migration> {
  const transforms = chosenTransforms(request);
  const workspace = new Workspace(request);
  const { cwd, project } = workspace;
  const decisions = workspace.decisionsIn(project.root);
  const stages = machinery.stages ? narrowStages(machinery.stages, transforms) : await loadStages(transforms);
  const planner = new Planner(workspace, stages);
  const byPolicy = policy(request.unsafe ?? false);

  async function planAndWrite(): Promise<Plan & Pick<Migration, 'leftAlone'>> {
    const journal = new Journal(project.root);
    const review = machinery.review?.(workspace, decisions);
    if (review && !request.allowDirty) await guardEarly(planner, journal, cwd);

    const plan = await planner.plan(review ?? byPolicy);
    request.onProgress?.({ title: 'Writing' });
    const edited = plan.files.flatMap((file) => (file.before ? file.path : []));
    const dirty = request.allowDirty ? possiblyDirtyAmong(edited, journal) : dirtyAmong(edited, journal);
    if (!request.allowDirty) refuseDirty(dirty, cwd);
    const { files, leftAlone } = writeFiles({
      root: project.root,
      journal,
      files: plan.files,
      dirty: new Set(dirty),
    });
    if (leftAlone.length === 0) review?.finish?.();
    return {
      ...plan,
      files,
      changes: plan.changes.map((change) => afterWrite(change, leftAlone)),
      leftAlone,
    };
  }

  const result = request.write
    ? await withLock(project.root, planAndWrite)
    : { ...(await planner.plan(byPolicy)), leftAlone: [] };
  return { ...result, cwd, root: project.root, transforms, notices: project.notices() };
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
    (changes) => refuseDirty([...new Set(changes.map(({ file }) => file))], cwd),
    (files) => dirtyAmong(files, journal),
  );
}

function afterWrite(change: ChangeRecord, leftAlone: readonly string[]): ChangeRecord {
  if (change.status !== 'proposed' || leftAlone.includes(change.file)) return change;
  return { ...change, status: 'applied' };
}
