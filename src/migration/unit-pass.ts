import type { ts } from 'ts-morph';
import { keyOf, type Change } from '../edits/change.js';
import { pathOnDisk } from '../files/paths.js';
import type { Place } from '../files/place.js';
import { groupBy, memoize } from '../maps.js';
import type { Project } from '../project/project.js';
import { layerToCarryOver, proposeAcross } from './carry-over.js';
import type { ChangeRecord } from './change-record.js';
import type { Draft } from './draft.js';
import { bisect } from './gate/bisect.js';
import { screen } from './gate/screen.js';
import type { TypeGate } from './gate/type-gate.js';
import type { Ledger, Standing } from './ledger.js';
import type { Plan, PlannedFile } from './plan.js';
import type { ProgressListener } from './progress.js';
import { propose } from './propose.js';
import type { Stage } from './stages.js';
import type { TransformName } from './transform-list.js';
import type { Workbench } from './workbench.js';

export interface PassContext {
  project: Project;
  bench: Workbench;
  gate: TypeGate;
  ledger: Ledger;
  onProgress?: ProgressListener;
}

/** One attempt at all the stages for one package. When the gate drops a change, a new pass starts without it. */
export class UnitPass {
  draft: Draft;
  readonly plan: Plan = {
    changes: [],
    skipped: [],
    findings: [],
    awaitsOutOfScope: 0,
    skippedFiles: [],
    bugs: [],
    files: [],
  };
  /** What the stages so far have reported, which a repeated stage would otherwise report again. */
  private readonly reported = new Set<string>();

  constructor(private readonly context: PassContext) {
    this.draft = context.bench.base;
  }

  /** Returns the changes that add a diagnostic. The pass stands only if there are none. */
  async run(stages: readonly Stage[]): Promise<Map<Change, string>> {
    let layersPassed = 0;
    for (const commentsOnly of [false, true]) {
      for (const stage of stages.filter((one) => Boolean(one.commentsOnly) === commentsOnly)) {
        while ((await this.runStage(stage)) && stage.repeats);
      }
      if (!commentsOnly && this.context.gate.canWait()) continue;
      const culprits = await this.context.gate.culpritsIn(this.draft, this.draft.layers.slice(layersPassed));
      if (culprits.size > 0) return culprits;
      layersPassed = this.draft.layers.length;
      this.context.bench.forgetOldTrees(this.draft);
    }
    this.plan.skippedFiles.push(...this.context.bench.skipped);
    this.plan.files = this.plannedFiles();
    return new Map();
  }

  /** Returns whether any change was accepted. */
  private async runStage(stage: Stage): Promise<boolean> {
    const { bench, ledger, onProgress } = this.context;
    const { draft } = this;
    if (![...bench.filesOf(draft)].some((file) => ledger.caresAbout(stage.title, file))) return false;
    const wanted = ({ fileName }: ts.SourceFile): boolean => ledger.caresAbout(stage.title, fileName);
    const layer = stage.carriesOver && layerToCarryOver(draft, bench);
    const proposal = layer
      ? await proposeAcross(layer, stage, wanted, { bench, draft, onProgress })
      : await propose(stage, bench.treesOf(draft).filter(wanted), bench.contextOf(draft), {
          recall: bench.recallOf(draft),
          onProgress,
        });
    const changes = proposal.changes.filter((change) => !this.reported.has(stage.title + keyOf(change)));

    const textOf = (file: string): string => bench.textOf(draft, file);
    const linesOf = memoize((file: string) => draft.linesOnDisk(file));
    const lineOnDisk = (file: string, line: number): number => linesOf(file)(line);
    const problemsWith = (change: Change): Promise<string[]> => this.problemsWith(change, stage);
    await ledger.ask(stage.title, { changes, textOf, lineOnDisk, problemsWith });

    const standingOf = (change: Change): Standing =>
      ledger.standingOf(change, textOf(change.file)) ?? { status: 'held' };
    const accepted = (): Change[] =>
      changes.map(standingOf).flatMap((standing) => (standing.status === 'accepted' ? standing.change : []));
    for (const [file, own] of groupBy(accepted(), (change) => change.file)) {
      const culprits = await bisect(own, (subset) => this.screen(file, subset, stage));
      for (const [change, problem] of culprits) ledger.drop(change, problem);
    }

    const onDisk = <Item extends Place>(item: Item): Item => ({
      ...item,
      file: pathOnDisk(item.file),
      line: lineOnDisk(item.file, item.line),
    });
    for (const change of changes) {
      const standing = standingOf(change);
      const instead = standing.status === 'dropped' ? change.ifRefused : undefined;
      if (!instead) this.plan.changes.push(onDisk(recordOf(change, standing)));
      proposal.skipped.push(...(instead?.skipped ?? []));
      proposal.findings.push(...(instead?.findings ?? []));
      this.reported.add(stage.title + keyOf(change));
    }
    this.plan.awaitsOutOfScope += proposal.outOfScope?.length ?? 0;
    this.plan.bugs.push(...proposal.bugs);
    this.plan.skipped = this.plan.skipped.concat(this.notYetReported(proposal.skipped.map(onDisk)));
    this.plan.findings = this.plan.findings.concat(this.notYetReported(proposal.findings.map(onDisk)));

    // An explanation holds on to the analysis, and so to its checker.
    const kept = accepted().map((change) => ({ ...change, explain: undefined }));
    this.draft = draft.with(kept, Boolean(stage.commentsOnly), textOf);
    return this.draft !== draft;
  }

  private notYetReported<Item>(items: readonly Item[]): Item[] {
    const fresh = items.filter((item) => !this.reported.has(JSON.stringify(item)));
    for (const item of fresh) this.reported.add(JSON.stringify(item));
    return fresh;
  }

  private screen(file: string, changes: readonly Change[], stage: Stage): string | undefined {
    const { project, bench } = this.context;
    const target = bench.targets.get(file);
    if (!bench.filesOf(this.draft).has(file)) return 'It is in a file that this run may not change.';
    const tree = stage.commentsOnly
      ? bench.contextOf(this.draft).snapshot.program.getSourceFile(file)
      : undefined;
    return screen({ project, target, text: bench.textOf(this.draft, file), keepsCodeOf: tree }, changes);
  }

  private async problemsWith(change: Change, stage: Stage): Promise<string[]> {
    const { bench, gate } = this.context;
    const problem = this.screen(change.file, [change], stage);
    if (problem !== undefined) return [problem];
    const textOf = (file: string): string => bench.textOf(this.draft, file);
    return gate.problemsWithTopOf(this.draft.with([change], Boolean(stage.commentsOnly), textOf));
  }

  private plannedFiles(): PlannedFile[] {
    const { base, targets } = this.context.bench;
    const changes = this.draft.layers.slice(base.layers.length).flatMap((layer) => layer.changes);
    const changesByFile = groupBy(changes, ({ file }) => file);
    return [...this.draft.texts].flatMap(([path, text]) => {
      const target = targets.get(path);
      if (base.texts.has(path) || target?.text === text) return [];
      const needs = changesByFile.get(path)?.flatMap(({ newFiles = [] }) => newFiles.map((one) => one.path));
      const whole = target?.whole(text) ?? text;
      const encode = target?.encode ?? ((content: string): Buffer => Buffer.from(content));
      return {
        path: pathOnDisk(path),
        before: target && { text: target.whole(target.text), bytes: target.bytes },
        after: { text: whole, bytes: encode(whole) },
        encode,
        needs: [...new Set(needs)],
      };
    });
  }
}

function recordOf({ transform, file, line, safe, message }: Change, standing: Standing): ChangeRecord {
  const status = standing.status === 'accepted' ? 'proposed' : standing.status;
  const record = { transform: transform as TransformName, file, line, safe, status, message } as const;
  return standing.status === 'dropped' ? { ...record, problem: standing.problem } : record;
}
