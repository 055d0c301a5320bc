import { forTerminal } from './escape.js';
import type { Problem } from './problems.js';

/** Workflow commands, which GitHub Actions shows as annotations. */
export function githubAnnotations(problems: readonly Problem[]): string {
  return problems
    .map(({ level, file, line, rule, message }) => {
      const properties = `file=${asProperty(file)},line=${line},title=${asProperty(`throws-migrate ${rule}`)}`;
      return `::${level === 'note' ? 'notice' : level} ${properties}::${asData(message)}\n`;
    })
    .join('');
}

function asData(text: string): string {
  return forTerminal(text.replace(/[%\r\n]/g, encodeURIComponent));
}

function asProperty(text: string): string {
  return asData(text).replace(/[:,]/g, encodeURIComponent);
}
