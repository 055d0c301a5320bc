import type { Place } from '../files/place.js';
import type { TransformName } from './transform-list.js';

/** `proposed` is what a run that writes would apply. `held` waits for `--unsafe` or for a review. */
export type ChangeStatus = 'proposed' | 'applied' | 'held' | 'rejected' | 'dropped';

export interface ChangeRecord extends Place {
  transform: TransformName;
  safe: boolean;
  status: ChangeStatus;
  message: string;
  /** Why the gate dropped the change. */
  problem?: string;
}
