// A function's errors with the places that let them out, less those that the options leave untagged.

import {
  lineage,
  type CausedOrigin,
  type EscapingError,
  type ThrowCause,
} from '../../../src/analysis/index.js';
import type { Options } from '../../../src/config/options.js';

export interface TracedError extends EscapingError {
  places: CausedOrigin[];
}

export const traceFully = (error: EscapingError): TracedError => ({ ...error, places: error.origins() });

/** The errors that deserve a tag, each with only the places and causes that do. */
export function traceForTags(errors: readonly EscapingError[], options: Options): TracedError[] {
  const { allowErrorBubbling, checkedErrors, tagDetail } = options;
  const isChecked = ({ errorClass }: EscapingError): boolean =>
    checkedErrors.length === 0 || lineage(errorClass).some(({ name }) => checkedErrors.includes(name));
  const takesAll = allowErrorBubbling && tagDetail === 'full';
  return errors.filter(isChecked).flatMap((error) => {
    const allowed = error.origins().filter(({ direct }) => allowErrorBubbling || direct);
    const places =
      tagDetail === 'full'
        ? allowed
        : allowed
            .map((place) => ({
              ...place,
              causes: place.causes.filter(({ cause }) => isWorthHandling(cause)),
            }))
            .filter(({ causes }) => causes.length > 0);
    return takesAll || places.length > 0 ? { ...error, places } : [];
  });
}

/** What the project throws is always carried up, since its author meant it to be seen. */
const isWorthHandling = ({ isOwn, trigger, isRare }: ThrowCause): boolean =>
  isOwn || (trigger !== 'misuse' && !isRare);

export const isThrownHere = ({ places }: TracedError): boolean => places.some(({ direct }) => direct);
