import type { Machinery } from '../migration/migrate.js';
import type { ProgressListener } from '../migration/progress.js';
import { withCachedOutput } from './cached.js';
import { failure } from './failure.js';
import type { ParsedCommand, Output } from './parsed-command.js';

export function execute(
  parsed: ParsedCommand,
  onProgress?: ProgressListener,
  machinery?: Machinery,
): Promise<Output> {
  return withCachedOutput(parsed, (memory) => dispatch({ ...parsed, memory }, onProgress, machinery)).catch(
    failure,
  );
}

/** Each command loads only what it needs: `undo` no compiler, `analyze` no jscodeshift. */
async function dispatch(
  parsed: ParsedCommand,
  onProgress?: ProgressListener,
  machinery?: Machinery,
): Promise<Output> {
  switch (parsed.command) {
    case 'init':
      return (await import('./commands/init.js')).init(parsed, onProgress);
    case 'undo':
      return (await import('./commands/undo.js')).undo(parsed);
    case 'audit':
      return (await import('./commands/audit.js')).audit(parsed, onProgress);
    case 'record-crashes':
      return (await import('./commands/baseline.js')).recordCrashes(parsed, onProgress);
    case 'record-findings':
      return (await import('./commands/baseline.js')).recordFindings(parsed, onProgress);
    case 'status':
      return (await import('./commands/status.js')).status(parsed, onProgress);
    case 'analyze':
    case 'explain':
      return (await import('./commands/inspect.js'))[parsed.command](parsed, onProgress);
    default:
      return (await import('./commands/run.js')).run(parsed, parsed.command, onProgress, machinery);
  }
}
