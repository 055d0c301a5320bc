import type { Machinery } from '../migration/migrate.js';
import type { ProgressListener } from '../migration/progress.js';
import { failure } from './failure.js';
import type { ParsedCommand, Output } from './parsed-command.js';

/** Each command loads only what it needs: `undo` no compiler, `analyze` no jscodeshift. */
export async function execute(
  parsed: ParsedCommand,
  onProgress?: ProgressListener,
  machinery?: Machinery,
): Promise<Output> {
  try {
    switch (parsed.command) {
      case 'init':
        return await (await import('./commands/init.js')).init(parsed);
      case 'undo':
        return await (await import('./commands/undo.js')).undo(parsed);
      case 'analyze':
      case 'explain':
      case 'status':
        return await (await import('./commands/inspect.js'))[parsed.command](parsed, onProgress);
      default:
        return await (await import('./commands/run.js')).run(parsed, parsed.command, onProgress, machinery);
    }
  } catch (error) {
    return failure(error);
  }
}
