import { TRANSFORM_NAMES } from '../migration/transform-list.js';

export const DESCRIPTION = `Works out what each function can throw, and migrates code to explicit errors.
Without a command or a mode, it previews the changes and writes nothing.

Transforms: ${TRANSFORM_NAMES.join(', ')}`;

export const EXAMPLES = `
Examples:
  throws-migrate src/db                     preview the changes to one directory
  throws-migrate src/db --interactive       review them one by one
  throws-migrate --write --only add-throws  write the @throws tags
  throws-migrate --check --format github    fail CI where something is pending
  throws-migrate --format diff | git apply  apply the preview as a patch
  throws-migrate explain src/db/repo.ts:42  see why a function throws
  throws-migrate undo                       take back the last run that wrote

Exit codes: 0 success, 1 --check or verify failed, 2 usage, config or I/O
error or a bug, 130 interrupted.`;
