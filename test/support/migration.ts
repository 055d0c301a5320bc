import fs from 'node:fs';
import path from 'node:path';
import type { Change } from '../../src/edits/change.js';
import { indexLines } from '../../src/edits/lines.js';
import type { Transform } from '../../src/edits/transform.js';
import type { Decider } from '../../src/migration/decider.js';
import { runMigration } from '../../src/migration/migrate.js';
import type { MigrateRequest } from '../../src/migration/request.js';
import type { Stage } from '../../src/migration/stages.js';
import type { TransformName } from '../../src/migration/transform-list.js';
import { runReport } from '../../src/report/json.js';
import { scratchFolder, type Files } from './project.js';

/** A small package on disk. Its one library keeps the checker quick. */
export function packageOf(files: Files, compilerOptions: object = {}): string {
  const defaults = { strict: true, target: 'es2022', module: 'preserve', lib: ['es2022'], types: [] };
  const tsconfig = { compilerOptions: { ...defaults, ...compilerOptions } };
  return scratchFolder({ 'package.json': { private: true }, 'tsconfig.json': tsconfig, ...files });
}

/** Every file of a project, apart from git's and the tool's own, with one character for each byte. */
export function contentsOf(root: string): Record<string, string> {
  const names = fs.readdirSync(root, { recursive: true, encoding: 'utf8' });
  const files = names.filter(
    (name) => !/^\.(?:git|throws-migrate)\//.test(name) && fs.statSync(path.join(root, name)).isFile(),
  );
  return Object.fromEntries(files.map((name) => [name, fs.readFileSync(path.join(root, name), 'latin1')]));
}

export const read = (root: string, file: string) => fs.readFileSync(path.join(root, file), 'utf8');

export type Replacement = [find: string, replace: string, extra?: Partial<Change>];

/** A transform that replaces the first occurrence of each text. A change's message is the text that it finds. */
export function replacing(name: TransformName, replacements: Replacement[]): Transform {
  return {
    name,
    collectFacts: () => true,
    propose({ path: file, text }) {
      const changes = replacements.flatMap(([find, replace, extra]): Change[] => {
        const start = text.indexOf(find);
        if (start < 0) return [];
        const edits = [{ start, end: start + find.length, text: replace }];
        const line = indexLines(text).lineAt(start);
        return [{ transform: name, file, line, edits, safe: true, message: find, anchor: find, ...extra }];
      });
      return { changes, skipped: [], findings: [] };
    },
  };
}

export function codeStage(...replacements: Replacement[]): Stage {
  return { title: 'code', transforms: [replacing('return-await', replacements)] };
}

export function laterCodeStage(...replacements: Replacement[]): Stage {
  return { title: 'later code', transforms: [replacing('wrap-awaits', replacements)] };
}

export function commentStage(...replacements: Replacement[]): Stage {
  return { title: 'comments', transforms: [replacing('add-throws', replacements)], commentsOnly: true };
}

/** Runs these stages in place of the real ones, and writes unless told otherwise. */
export async function runStages(
  cwd: string,
  stages: Stage[],
  { decider, ...request }: MigrateRequest & { decider?: Decider } = {},
) {
  const review = decider && (() => decider);
  const report = runReport(await runMigration({ cwd, write: true, ...request }, { stages, review }));
  const statuses = Object.fromEntries(report.changes.map(({ message, status }) => [message, status]));
  return { ...report, statuses };
}
