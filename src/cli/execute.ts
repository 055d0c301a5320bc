import type { Machinery } from '../migration/migrate.js';
import type { ProgressListener } from '../migration/progress.js';
import { failure } from './failure.js';
import type { Invocation, Output } from './invocation.js';

/** Each command loads only what it needs: `undo` no compiler, `analyze` no jscodeshift. */
export async function execute(
  invocation: Invocation,
  onProgress?: ProgressListener,
  machinery?: Machinery,
): Promise<Output> {
  try {
    switch (invocation.command) {
      case 'init':
        return (await import('./commands/init.js')).init(invocation);
      case 'undo':
        return await (await import('./commands/undo.js')).undo(invocation);
      case 'analyze':
      case 'explain':
        return await (await import('./commands/inspect.js'))[invocation.command](invocation, onProgress);
      case 'status':
        return await (await import('./commands/status.js')).status(invocation, onProgress);
      default:
        return await (
          await import('./commands/run.js')
        ).run(invocation, invocation.command, onProgress, machinery);
    }
  } catch (error) {
    return failure(error);
  }
}
