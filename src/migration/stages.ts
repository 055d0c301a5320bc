import type { StageName, Transform } from '../edits/transform.js';

/** Transforms that see the same text, and whose changes are decided together. */
export interface Stage {
  title: string;
  transforms: readonly Transform[];
  commentsOnly?: boolean;
  /** Accepting a change can give rise to more, so the stage runs until none is accepted. */
  repeats?: boolean;
  /** It needs to know of the stage before only which awaits that removed, so the two can share a checker. */
  carriesOver?: boolean;
  /** The findings of the analysis are taken from the code as this stage sees it. */
  withFindings?: boolean;
}

/** In the order of a run: code first, so that the tags describe the code as it ends up. */
export const STAGES: Record<StageName, Omit<Stage, 'transforms'>> = {
  code: { title: 'Checking returns, switches and classes' },
  awaits: { title: 'Finding awaits that can reject', carriesOver: true },
  catches: { title: 'Looking for catches that guard one await' },
  'error-types': { title: 'Typing the errors of wrapped awaits' },
  'stale-tags': { title: 'Looking for stale tags', commentsOnly: true, repeats: true },
  tags: { title: 'Working out what each function throws', commentsOnly: true, withFindings: true },
};

/** Loads these transforms, and sorts their passes into stages. */
export async function loadStages(names: readonly string[]): Promise<Stage[]> {
  const passes: Transform[] = [];
  for (const name of names) {
    const file = `../../transforms/${name}/transform.js`;
    passes.push(...((await import(file)) as { passes: Transform[] }).passes);
  }
  return Object.entries(STAGES)
    .map(([name, stage]) => ({ ...stage, transforms: passes.filter((pass) => pass.stage === name) }))
    .filter(({ transforms }) => transforms.length > 0);
}

/** The stages with only these transforms in them. */
export function narrowStages(stages: readonly Stage[], names: readonly string[]): Stage[] {
  return stages
    .map((stage) => ({ ...stage, transforms: stage.transforms.filter(({ name }) => names.includes(name)) }))
    .filter(({ transforms }) => transforms.length > 0);
}
