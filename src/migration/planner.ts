import type { Change } from '../edits/change.js';
import type { Bug } from './bug.js';
import type { Decider } from './decider.js';
import { NO_CHANGES, type Draft } from './draft.js';
import { TypeGate } from './gate/type-gate.js';
import { Ledger, Restart } from './ledger.js';
import type { Plan } from './plan.js';
import { propose, type StageProposal } from './propose.js';
import { narrowStages, type Stage } from './stages.js';
import { TRANSFORM_NAMES } from './transform-list.js';
import { UnitPass } from './unit-pass.js';
import type { Workbench } from './workbench.js';
import type { Workspace } from './workspace.js';

/** Takes a project through the stages, package by package and in memory. */
export class Planner {
  private readonly stages: readonly Stage[];

  constructor(
    private readonly workspace: Workspace,
    stages: readonly Stage[],
  ) {
    this.stages = stages.filter(({ transforms }) =>
      transforms.some((each) => each.isWanted?.(workspace.options) ?? true),
    );
  }

  /** Shows each package as it is on disk, with what each transform alone would propose for the files wanted. */
  async survey(
    visit: (changes: Change[], bench: Workbench, bugs: Bug[]) => void,
    narrow: (files: string[]) => string[] = (files) => files,
  ): Promise<void> {
    const { workspace, stages } = this;
    const { project, onProgress } = workspace;
    for (const unit of project.units) {
      const bench = workspace.load(unit);
      const wanted = new Set(narrow([...bench.targets.keys()]));
      const trees = bench.treesOf(NO_CHANGES).filter(({ fileName }) => wanted.has(fileName));
      const proposals: StageProposal[] = [];
      for (const stage of stages) {
        const quiet = { ...stage, withFindings: false };
        proposals.push(
          await propose(quiet, trees, bench.contextOf(NO_CHANGES), {
            recall: bench.recallOf(NO_CHANGES),
            onProgress,
          }),
        );
      }
      const open = proposals
        .flatMap(({ changes }) => changes)
        .filter((change) => !workspace.isRejected(change));
      visit(
        open,
        bench,
        proposals.flatMap(({ bugs }) => bugs),
      );
    }
  }

  async plan(decider: Decider): Promise<Plan> {
    const stages = await this.stagesChosenBy(decider);
    const isRejected = (change: Change): boolean => this.workspace.isRejected(change);
    let ledger: Ledger | undefined;
    for (;;) {
      try {
        ledger ??= new Ledger(decider, isRejected, await this.firstRound(stages, decider, isRejected));
        const plan = await this.attempt(stages, ledger);
        if (plan) return plan;
      } catch (error) {
        if (!(error instanceof Restart)) throw error;
        ledger = undefined;
      }
    }
  }

  /** Offers the unsafe changes alone, if the decider wants that. Returns what was asked about. */
  private async firstRound(
    stages: readonly Stage[],
    decider: Decider,
    isRejected: (change: Change) => boolean,
  ): Promise<Set<string>> {
    if (!decider.takesUnsafeFirst) return new Set();
    const ledger = new Ledger(unsafeOnly(decider), isRejected);
    await this.attempt(stages, ledger);
    return ledger.filesAsked;
  }

  private async stagesChosenBy(decider: Decider): Promise<readonly Stage[]> {
    const { stages } = this;
    if (!decider.chooseTransforms) return stages;
    const names = TRANSFORM_NAMES.filter((name) => narrowStages(stages, [name]).length > 0);
    const counts = new Map<string, number>(names.map((name) => [name, 0]));
    await this.survey((changes) => {
      for (const { transform } of changes) counts.set(transform, (counts.get(transform) ?? 0) + 1);
    });
    return narrowStages(stages, await decider.chooseTransforms(counts));
  }

  /** Returns undefined if a package made the gate drop a change to an earlier one, whose plan is then void. */
  private async attempt(stages: readonly Stage[], ledger: Ledger): Promise<Plan | undefined> {
    const { project } = this.workspace;
    const plans: Plan[] = [];
    let draft = NO_CHANGES;
    for (const unit of project.units) {
      const result = await this.planUnit(this.workspace.load(unit, draft), stages, ledger);
      if (!result) return undefined;
      plans.push(result.plan);
      draft = result.draft;
    }
    return {
      changes: plans.flatMap(({ changes }) => changes),
      skipped: plans.flatMap(({ skipped }) => skipped),
      findings: plans.flatMap(({ findings }) => findings),
      awaitsOutOfScope: plans.reduce((sum, plan) => sum + plan.awaitsOutOfScope, 0),
      skippedFiles: [...project.skipped, ...plans.flatMap(({ skippedFiles }) => skippedFiles)],
      bugs: plans.flatMap(({ bugs }) => bugs),
      files: plans.flatMap(({ files }) => files),
    };
  }

  private async planUnit(
    bench: Workbench,
    stages: readonly Stage[],
    ledger: Ledger,
  ): Promise<{ plan: Plan; draft: Draft } | undefined> {
    const { cwd, project, onProgress } = this.workspace;
    const gate = new TypeGate(bench, cwd, onProgress);
    for (;;) {
      const pass = new UnitPass({ project, bench, gate, ledger, onProgress });
      const culprits = await pass.run(stages);
      if (culprits.size === 0) return { plan: pass.plan, draft: pass.draft };
      for (const [change, problem] of culprits) ledger.drop(change, problem);
      if ([...culprits.keys()].some(({ file }) => !bench.targets.has(file))) return undefined;
    }
  }
}

/** Skips the safe changes unseen. They alter no behaviour, so the unsafe ones come out as they will in the end. */
function unsafeOnly(decider: Decider): Decider {
  return {
    async decide(offer) {
      const changes = offer.changes.filter(({ safe }) => !safe);
      return changes.length > 0 ? decider.decide({ ...offer, changes }) : { decisions: new Map() };
    },
  };
}
