import { ts } from 'ts-morph';
import { isWithin } from '../files/paths.js';
import { perSnapshot } from '../project/package-scope.js';
import type { Snapshot } from '../project/snapshot.js';
import { localImportsOf, type LocalImport } from './local-imports.js';

const EXTENSION = /\.[cm]?[jt]sx?$/;

const importsOfProject = perSnapshot((snapshot) =>
  snapshot.sources.flatMap((file) => localImportsOf(file, snapshot)),
);

/** `@/util/a` for `route`, the relative way to `target`, where the file or else the project would spell it so. */
export function aliasFor(
  target: string,
  route: string,
  file: ts.SourceFile,
  snapshot: Snapshot,
): string | undefined {
  const climbs = route.startsWith('../');
  const isAlias = ({ literal }: LocalImport): boolean => !literal.text.startsWith('.');
  // Many projects import a neighbour by `./` and everything else by an alias.
  const showsHabit = (each: LocalImport): boolean =>
    isAlias(each) || !climbs || each.literal.text.startsWith('../');
  const own = localImportsOf(file, snapshot).filter(showsHabit);
  const samples = own.length > 0 ? own : importsOfProject(snapshot).filter(showsHabit);
  const aliased = samples.filter(isAlias);
  if (aliased.length === 0 || aliased.length * 2 < samples.length) return undefined;
  const guesses = new Set(
    [...aliased, ...importsOfProject(snapshot).filter(isAlias)].flatMap((sample) =>
      guessesFrom(sample, target),
    ),
  );
  return [...guesses].find((guess) => resolves(guess, target, file, snapshot));
}

/** `@/a/b` for `src/a/b.ts` suggests that `@/` stands for `src/`, or `@/a/` for `src/a/`. */
function guessesFrom({ literal, target: sample }: LocalImport, target: string): string[] {
  const suffix = EXTENSION.exec(literal.text)?.[0];
  const words = literal.text.replace(EXTENSION, '').split('/');
  const folders = sample.fileName.replace(EXTENSION, '').split('/');
  if (folders.at(-1) === 'index' && words.at(-1) !== 'index') folders.pop();
  const extension = EXTENSION.exec(target)?.[0] ?? '';
  const ending = suffix?.includes('t')
    ? extension
    : suffix || /^\.[cm]/.test(extension)
      ? extension.replace('t', 'j')
      : '';
  const guesses: string[] = [];
  do {
    const folder = folders.join('/');
    if (isWithin(folder, target))
      guesses.push([...words, target.slice(folder.length + 1).replace(EXTENSION, ending)].join('/'));
  } while (words.length > 0 && words.pop() === folders.pop());
  return guesses;
}

function resolves(
  specifier: string,
  target: string,
  file: ts.SourceFile,
  { program, files }: Snapshot,
): boolean {
  const host = { ...files, fileExists: (path: string) => path === target || files.fileExists(path) };
  const { resolvedModule } = ts.resolveModuleName(
    specifier,
    file.fileName,
    program.getCompilerOptions(),
    host,
    undefined,
    undefined,
    file.impliedNodeFormat,
  );
  return resolvedModule?.resolvedFileName === target;
}
