import type { ESLint, Linter, Rule } from 'eslint';
import { packageVersion } from '../files/install.js';
import { RECOMMENDED, RULES } from './rules.js';

const NAME = 'throws-migrate';

interface ThrowsPlugin extends ESLint.Plugin {
  rules: Record<string, Rule.RuleModule>;
  configs: { recommended: Linter.Config };
}

const recommended: Linter.Config = { name: `${NAME}/recommended` };
const plugin: ThrowsPlugin = {
  meta: { name: NAME, namespace: NAME, version: packageVersion() },
  rules: RULES,
  configs: { recommended },
};

recommended.plugins = { [NAME]: plugin };
// As in `--check`, a missing tag fails and a finding warns.
recommended.rules = Object.fromEntries(
  RECOMMENDED.filter((rule) => rule in RULES).map((rule) => [
    `${NAME}/${rule}`,
    rule === 'require-throws' ? 'error' : 'warn',
  ]),
);

export = plugin;
