// Which code an edit can affect. It goes by names, as the analysis does, and in doubt says all.

import { ts } from 'ts-morph';
import { findAll } from '../../edits/compiler-nodes.js';
import { specifiersIn } from '../../edits/local-imports.js';
import { isInNodeModules, isJavaScript } from '../../files/paths.js';
import { memoize, once } from '../../maps.js';
import type { Snapshot } from '../../project/snapshot.js';
import { fragmentsGivenValuesBy } from './value-flow.js';
import { isSpecifier, fragmentsOf, type Fragment } from './fragments.js';

/** Past these, following the edits costs more than it saves. */
const MAX_FILES = 50;
const MAX_FRAGMENTS = 400;

const WORD = /[\p{ID_Continue}$]+/gu;
/** Stands for any member, in code such as `handlers[kind]()`. */
const ANY_MEMBER = '[]';
/** Stands for the code that runs when a module is loaded. */
const LOADING = 'import()';
/** Comments that declare something, or speak for more than the code that they stand above. */
const REACHES_FURTHER =
  /throws-migrate-ignore|eslint|@(?:typedef|callback|import|jsx\w*|ts-nocheck)\b|\/\/\/\s*</;

/** Unchanged files keep their fragments from one snapshot to the next. */
const knownWords = new WeakMap<Fragment, Set<string>>();

/** `edited` has the earlier text of each file that has changed. Undefined means all of every file. */
export function fragmentsAffectedByEdits(
  edited: ReadonlyMap<string, string>,
  snapshot: Snapshot,
): Set<Fragment> | undefined {
  if (edited.size > MAX_FILES) return undefined;
  const reached = new Set<Fragment>();
  for (const tree of snapshot.sources.filter(({ fileName }) => edited.has(fileName))) {
    const old = ts.createSourceFile(tree.fileName, edited.get(tree.fileName)!, ts.ScriptTarget.Latest, true);
    if (!isModule(old) || !isModule(tree)) return undefined;
    const changed = differing(fragmentsOf(old), fragmentsOf(tree));
    for (const fragment of changed) reached.add(fragment);
    if (reached.size > MAX_FRAGMENTS || changed.some(({ text }) => REACHES_FURTHER.test(text)))
      return undefined;
  }

  const wordsOf = (fragment: Fragment): Set<string> => {
    if (!knownWords.has(fragment)) knownWords.set(fragment, wordsIn(fragment, snapshot));
    return knownWords.get(fragment)!;
  };
  const fragments = once(() => snapshot.sources.flatMap(fragmentsOf));
  const readersOf = memoize((word: string) => fragments().filter((fragment) => wordsOf(fragment).has(word)));
  const offering = memoize((name: string) =>
    readersOf(name).filter((fragment) => fragment.offers().includes(name)),
  );
  for (const fragment of reached) {
    if (reached.size > MAX_FRAGMENTS || fragment.isNameless() || isGlobal(fragment)) return undefined;
    for (const reader of wordsOffered(fragment).flatMap(readersOf)) reached.add(reader);
    for (const fed of fragmentsGivenValuesBy(fragment, offering, snapshot.program)) reached.add(fed);
  }
  return reached;
}

/** All between the first difference and the last, on both sides, since order can matter too. */
function differing(old: readonly Fragment[], current: readonly Fragment[]): Fragment[] {
  const shorter = Math.min(old.length, current.length);
  let [head, tail] = [0, 0];
  while (head < shorter && old[head]?.text === current[head]?.text) head++;
  while (head + tail < shorter && old.at(-1 - tail)?.text === current.at(-1 - tail)?.text) tail++;
  return [...old.slice(head, old.length - tail), ...current.slice(head, current.length - tail)];
}

function wordsIn({ text, node }: Fragment, { program }: Snapshot): Set<string> {
  const moduleAt = (specifier: ts.Node): string | undefined => {
    const home = program
      .getTypeChecker()
      .getSymbolAtLocation(specifier)
      ?.declarations?.[0]?.getSourceFile().fileName;
    return home !== undefined && !isInNodeModules(home) ? home : undefined;
  };
  const words = new Set(text.match(WORD));
  if (/[\w$)\]]\s*(?:\?\.)?\[[^\]\d][^\]]*\]|\bObject\.(?:values|entries)\b/.test(text))
    words.add(ANY_MEMBER);
  const loads = /\b(?:import|require)\s*\(/.test(text) ? specifiersIn(node.getSourceFile()) : [];
  if (loads.some((each) => node.pos <= each.pos && each.end <= node.end && moduleAt(each)))
    words.add(LOADING);
  if (ts.isImportDeclaration(node) && node.importClause?.name) words.add('default');
  if (
    (ts.isImportDeclaration(node) || ts.isExportDeclaration(node)) &&
    node.moduleSpecifier &&
    text.includes('*')
  ) {
    words.add(moduleAt(node.moduleSpecifier) ?? '');
  }
  return words;
}

/** A file's path stands for its namespace as a whole. */
function wordsOffered(fragment: Fragment): string[] {
  const { node, file } = fragment;
  const runsOnLoad =
    !ts.isFunctionLike(node) &&
    !ts.isInterfaceDeclaration(node) &&
    !ts.isTypeAliasDeclaration(node) &&
    !isSpecifier(node) &&
    !ts.isToken(node);
  const holdsMembers = ts.isClassElement(node) || findAll(node, ts.isObjectLiteralExpression).length > 0;
  return [
    ...fragment.offers(),
    ...(ts.isToken(node) ? [] : [file]),
    ...(runsOnLoad ? [LOADING] : []),
    ...(holdsMembers ? [ANY_MEMBER] : []),
  ];
}

function isModule(tree: ts.SourceFile): boolean {
  return (
    tree.statements.some((each) => /^(?:import|export)\b/.test(each.getText())) ||
    (isJavaScript(tree.fileName) && /\bexports\b|\brequire\(/.test(tree.text))
  );
}

function isGlobal({ node }: Fragment): boolean {
  return ts.isModuleDeclaration(node) && (ts.isStringLiteral(node.name) || node.name.text === 'global');
}
