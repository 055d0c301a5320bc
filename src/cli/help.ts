import { TRANSFORM_NAMES } from '../migration/transform-list.js';

export const DESCRIPTION = `Works out what each function can throw, and migrates code to explicit errors.
Without a command or a mode, it previews the changes and writes nothing.

Transforms: ${TRANSFORM_NAMES.join(', ')}`;

export const EXAMPLES = `
Examples:
  throws-migrate audit                      see which errors reach no handler
  throws-migrate src/db                     preview the changes to one directory
  throws-migrate src/db --interactive       review them one by one
  throws-migrate --write --only add-throws  write the @throws tags
  throws-migrate --check --format github    fail CI where something is pending
  throws-migrate --format diff | git apply  apply the preview as a patch
  throws-migrate explain src/db/repo.ts:42  see why a function throws
  throws-migrate undo                       take back the last run that wrote

Exit codes: 0 success, 1 --check or verify failed, 2 usage, config or I/O
error or a bug, 130 interrupted.`;

export const AUDIT_HELP = `\
  --check            exit 1 if an entry can crash or hang
  -i, --interactive  review a repair for each crash and lost error
  --write --unsafe   apply all of the repairs
  --update-baseline  accept today's crashes, so that --check fails only on new ones
  --format           text, json, sarif, github or html

--project, --config, --no-cache and the settings work as in a run.

It needs no migration first. Each error has one outcome:
  crash      nothing handles it: it ends Node, or is uncaught in a browser
  hang       a process-wide listener logs it, and the request is never answered
  framework  the framework's fallback answers, as with a bare 500
  startup    it is thrown while a module loads
  unknown    it is not known who calls the entry
  handled    an error handler takes it, or it chooses its own status

Examples:
  throws-migrate audit                             list what to fix, worst first
  throws-migrate audit src/routes/users.ts         list all of one file
  throws-migrate audit --interactive               repair, one by one
  throws-migrate audit --format html > audit.html  make a page to share
  throws-migrate audit --check --format github     fail CI on a crash

To accept an entry as it is, put "// throws-migrate-ignore audit" above it.`;
