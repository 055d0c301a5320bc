import type { Options } from '../config/options.js';
import type { Change } from '../edits/change.js';
import type { Project, Unit } from '../project/project.js';
import type { Decider } from './decider.js';
import { NO_CHANGES, type Draft } from './draft.js';
import { TypeGate } from './gate/type-gate.js';
import { Ledger, Restart } from './ledger.js';
import type { Plan } from './plan.js';
import type { ProgressListener } from './progress.js';
import { propose } from './propose.js';
import { narrowStages, type Stage } from './stages.js';
import { TRANSFORM_NAMES } from './transform-list.js';
import { UnitPass } from './unit-pass.js';
import { Workbench } from './workbench.js';

export interface PlannerInput {
  cwd: string;
  project: Project;
  options: Options;
  stages: readonly Stage[];
  isRejected(change: Change): boolean;
  onProgress?: ProgressListener;
}

/** Takes a project through the stages, package by package and in memory. */
export class Planner {
  /** The package that was loaded last. A survey, the run after it and a replay all start from the same load. */
  private latest?: { unit: Unit; bench: Workbench };

  constructor(private readonly input: PlannerInput) {}

  /** Shows each package as it is on disk, with what each transform alone would propose for the files wanted. */
  async survey(
    visit: (changes: Change[], bench: Workbench) => void,
    narrow: (files: string[]) => string[] = (files) => files,
  ): Promise<void> {
    const { project, stages, isRejected, onProgress } = this.input;
    for (const unit of project.units) {
      const bench = this.load(unit, NO_CHANGES);
      const wanted = new Set(narrow([...bench.targets.keys()]));
      const trees = bench.treesOf(NO_CHANGES).filter(({ fileName }) => wanted.has(fileName));
      let changes: Change[] = [];
      for (const stage of stages) {
        const quiet = { ...stage, withFindings: false };
        changes = changes.concat(
          (await propose(quiet, trees, bench.contextOf(NO_CHANGES), onProgress)).changes,
        );
      }
      visit(
        changes.filter((change) => !isRejected(change)),
        bench,
      );
    }
  }

  async plan(decider: Decider): Promise<Plan> {
    const stages = await this.stagesChosenBy(decider);
    let ledger = new Ledger(decider, this.input.isRejected);
    for (;;) {
      try {
        const plan = await this.attempt(stages, ledger);
        if (plan) return plan;
      } catch (error) {
        if (!(error instanceof Restart)) throw error;
        ledger = new Ledger(decider, this.input.isRejected);
      }
    }
  }

  private async stagesChosenBy(decider: Decider): Promise<readonly Stage[]> {
    const { stages } = this.input;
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
    const { project } = this.input;
    const plans: Plan[] = [];
    let draft = NO_CHANGES;
    for (const unit of project.units) {
      const result = await this.planUnit(this.load(unit, draft), stages, ledger);
      if (!result) return undefined;
      plans.push(result.plan);
      draft = result.draft;
    }
    return {
      changes: plans.flatMap(({ changes }) => changes),
      skipped: plans.flatMap(({ skipped }) => skipped),
      findings: plans.flatMap(({ findings }) => findings),
      skippedFiles: [...project.skipped, ...plans.flatMap(({ skippedFiles }) => skippedFiles)],
      files: plans.flatMap(({ files }) => files),
    };
  }

  private async planUnit(
    bench: Workbench,
    stages: readonly Stage[],
    ledger: Ledger,
  ): Promise<{ plan: Plan; draft: Draft } | undefined> {
    const { cwd, project, onProgress } = this.input;
    const gate = new TypeGate(bench, cwd, onProgress);
    for (;;) {
      const pass = new UnitPass({ project, bench, gate, ledger, onProgress });
      const culprits = await pass.run(stages);
      if (culprits.size === 0) return { plan: pass.plan, draft: pass.draft };
      for (const [change, problem] of culprits) ledger.drop(change, problem);
      if ([...culprits.keys()].some(({ file }) => !bench.targets.has(file))) return undefined;
    }
  }

  private load(unit: Unit, base: Draft): Workbench {
    if (this.latest?.unit !== unit || this.latest.bench.base !== base) {
      // Lets go of one package before the next takes its memory.
      this.latest = undefined;
      this.input.onProgress?.({ title: `Loading ${unit.name}` });
      this.latest = { unit, bench: new Workbench(unit, base, this.input.options) };
    }
    return this.latest.bench;
  }
}
