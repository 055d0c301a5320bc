import ansi from 'ansi-colors';
import { red } from 'colorette';
import { bold } from 'yoctocolors';
import chalk, { Chalk } from 'chalk';
import kleur from 'kleur';
import colors from 'picocolors';
import * as colorette from 'colorette';
import * as yoctocolors from 'yoctocolors';

export const fails = { level: () => new Chalk({ level: 9 as never }) };

export const quiet = {
  chained: () => chalk.red.bold('text', 1, null),
  made: () => new Chalk().hex('nonsense')('text'),
  ansi: () => ansi.red.bold('text'),
  colorette: () => red(NaN),
  yoctocolors: () => bold(''),
  kleur: () => kleur.red().bold('text'),
  picocolors: () => colors.red(undefined),
};

export const subjects = { ansi, chalk, colorette, colors, kleur, yoctocolors };
