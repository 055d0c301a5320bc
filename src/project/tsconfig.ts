import path from 'node:path';
import { ts } from 'ts-morph';
import { memoize } from '../maps.js';
import { effectiveOptions } from './compiler-options.js';
import { isFile, readText, realPath } from '../files/disk.js';
import { absolute, isJavaScript, isSource, isWithin, relative } from '../files/paths.js';
import { parseWithJavaScript, wouldInclude } from './tsconfig-globs.js';

export interface Tsconfig {
  file: string;
  folder: string;
  options: ts.CompilerOptions;
  /** What it includes, with the JavaScript that lies among its TypeScript. */
  files: Set<string>;
  /** Whether the project's own compiler would take a file at this path. */
  wouldInclude(file: string): boolean;
  references: string[];
  outputFolders: string[];
  /** What was wrong with it and was worked around. */
  notices: string[];
  /** Why it cannot be used at all. */
  fault?: string;
}

const MISSING_BASE_CODES = new Set([5083, 6053]);
const CIRCULAR_BASE_CODE = 18000;
const WRONG_TYPE_CODE = 5024;

export function readTsconfig(file: string, root: string): Tsconfig {
  const folder = path.dirname(file);
  const text = readText(file);
  const { config, error } = ts.parseConfigFileTextToJson(file, text ?? '');

  const parsed = parseWithJavaScript(config ?? {}, file);
  const { outDir, declarationDir, outFile } = parsed.options;
  const outputFolders = [outDir, declarationDir]
    .flatMap((output) => (output ? [absolute(output)] : []))
    .filter((output) => !isWithin(output, folder));
  const isOutput = (name: string): boolean =>
    name === outFile || (isJavaScript(name) && outputFolders.some((output) => isWithin(output, name)));

  const name = relative(root, file);
  const syntaxError = error ?? parsed.errors.find(({ code }) => code < 2000);
  const unreadable = text === undefined ? `${name} cannot be read` : undefined;
  return {
    file,
    folder,
    options: effectiveOptions(
      parsed.options,
      file,
      parsed.errors.some(({ code }) => MISSING_BASE_CODES.has(code)),
    ),
    files: new Set(parsed.fileNames.filter((each) => isSource(each) && !isOutput(each)).map(realPath)),
    wouldInclude: memoize((candidate) => wouldInclude(config ?? {}, file, candidate)),
    references: (parsed.projectReferences ?? [])
      .map(ts.resolveProjectReferencePath)
      .filter(isFile)
      .map(realPath),
    outputFolders,
    notices: parsed.errors.flatMap((problem) => noticeOf(problem, name)),
    fault: unreadable ?? (syntaxError && describeSyntaxError(syntaxError, name, root)),
  };
}

/** Unknown options pass in silence: they belong to another version of the compiler. */
function noticeOf(problem: ts.Diagnostic, name: string): string[] {
  const message = ts.flattenDiagnosticMessageText(problem.messageText, ' ');
  if (MISSING_BASE_CODES.has(problem.code)) {
    const base = /'(.*)'/.exec(message)?.[1];
    return [
      `${name} extends ${base}, which was not found, so its options are missing. Install the dependencies.`,
    ];
  }
  const isWorthSaying = problem.code === CIRCULAR_BASE_CODE || problem.code === WRONG_TYPE_CODE;
  return isWorthSaying ? [`${name}: ${message}`] : [];
}

function describeSyntaxError(
  { file, start, messageText }: ts.Diagnostic,
  name: string,
  root: string,
): string {
  const place = file
    ? `${relative(root, file.fileName)}:${file.getLineAndCharacterOfPosition(start ?? 0).line + 1}`
    : name;
  return `${place} is not valid: ${ts.flattenDiagnosticMessageText(messageText, ' ').replace(/\.$/, '')}`;
}
