import { addThrows, removeStaleThrows } from '../../transforms/add-throws.js';
import { classLiteralStyle } from '../../transforms/class-literal-style.js';
import { fillSwitch } from '../../transforms/fill-switch.js';
import { returnAwait } from '../../transforms/return-await.js';
import { catchToIf, wrapAwaits } from '../../transforms/wrap-awaits.js';
import type { TransformName } from '../edits/change.js';
import type { Transform } from '../edits/transform.js';

/** Transforms that see the same text, and whose changes are decided together. */
export interface Stage {
  title: string;
  transforms: readonly Transform[];
  commentsOnly?: boolean;
  /** Accepting a change can give rise to more, so the stage runs until none is accepted. */
  repeats?: boolean;
  /** The findings of the analysis are taken from the code as this stage sees it. */
  withFindings?: boolean;
}

/** In the order of a run: code first, so that the tags describe the code as it ends up. */
export const STAGES: readonly Stage[] = [
  {
    title: 'Checking returns, switches and classes',
    transforms: [returnAwait, fillSwitch, classLiteralStyle],
  },
  { title: 'Finding awaits that can reject', transforms: [wrapAwaits] },
  { title: 'Looking for catches that guard one await', transforms: [catchToIf] },
  { title: 'Looking for stale tags', transforms: [removeStaleThrows], commentsOnly: true, repeats: true },
  {
    title: 'Working out what each function throws',
    transforms: [addThrows],
    commentsOnly: true,
    withFindings: true,
  },
];

/** The stages with only these transforms in them. */
export function narrowStages(stages: readonly Stage[], names: readonly TransformName[]): Stage[] {
  return stages
    .map((stage) => ({ ...stage, transforms: stage.transforms.filter(({ name }) => names.includes(name)) }))
    .filter(({ transforms }) => transforms.length > 0);
}
