import { flagName, OPTION_KEYS, OPTION_TABLE, valueOfFlag } from '../config/option-table.js';
import type { Options } from '../config/options.js';
import { didYouMean } from '../config/suggest.js';
import type { ScopeRequest } from '../migration/request.js';
import { UserError } from '../user-error.js';

/** The runner's own flags, and whatever others it was given. */
export type RunnerOptions = Record<string, unknown>;

const OWN_FLAGS = ['config', 'project', 'unsafe'];
const RUNNER_FLAGS =
  /^(?:transform|cpus|verbose|dry|print|babel|extensions|ignore\w+|gitignore|runInBand|silent|parser\w*|failOnError|stdin)$/;

/** Options are flags in either spelling: `--return-await` or `--returnAwait`. */
export function requestOf(given: RunnerOptions, cwd: string): ScopeRequest {
  const known = [...OWN_FLAGS, ...OPTION_KEYS, ...OPTION_KEYS.map(flagName)];
  for (const flag of Object.keys(given).filter((key) => !known.includes(key) && !RUNNER_FLAGS.test(key))) {
    const suggestion = didYouMean(flag, known.map(flagName));
    if (suggestion) throw new UserError(`Unknown option --${flag}.${suggestion}`);
  }
  const overrides = Object.fromEntries(
    OPTION_KEYS.map((key) => [key, optionValue(key, given[key] ?? given[flagName(key)])]),
  );
  const text = (value: unknown): string | undefined => (value === undefined ? undefined : String(value));
  return { cwd, config: text(given.config), project: text(given.project), options: overrides };
}

/** The runner has already parsed any value that is JSON, and made a list of a flag that is repeated. */
function optionValue(key: keyof Options, value: unknown): unknown {
  if (OPTION_TABLE[key].kind === 'list' && Array.isArray(value)) {
    return value.flatMap((item) => valueOfFlag(key, String(item)));
  }
  return typeof value === 'string' ? valueOfFlag(key, value) : value;
}
