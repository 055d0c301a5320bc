import path from 'node:path';
import { ts } from 'ts-morph';
import { baseExpressionOf } from '../../../src/syntax/function-shape.js';
import { isAccess, isStatic } from '../../../src/syntax/nodes.js';
import { memoize } from '../../../src/maps.js';
import { perSnapshot } from '../../../src/project/package-scope.js';
import type { Snapshot } from '../../../src/project/snapshot.js';
import type { Candidate } from './candidate.js';
import { indexOf, writtenObject } from './mentions.js';
import { placeOf } from './obstacles.js';

const outsideFilesOf = perSnapshot((snapshot) => ({
  texts: snapshot.otherSources().map((file) => ({ file, text: snapshot.files.readFile(file) ?? '' })),
  treeOf: memoize(({ file, text }: { file: string; text: string }) =>
    ts.createSourceFile(file, text, ts.ScriptTarget.Latest, true),
  ),
}));

/**
 * Why a file outside the compilation, such as a test, rules the change out. There are no types to go by, so a use
 * counts if its file names the class or the class's module.
 */
export function obstacleOutside(candidate: Candidate, name: string, snapshot: Snapshot): string | undefined {
  const { owner } = candidate;
  const { texts, treeOf } = outsideFilesOf(snapshot);
  const signs = [
    ts.getNameOfDeclaration(owner)?.getText(),
    `/${path.parse(owner.getSourceFile().fileName).name}`,
  ];
  for (const source of texts.filter(({ text }) => text.includes(name.replace(/^@/, '')))) {
    const knowsClass = signs.some((sign) => sign && source.text.includes(sign));
    if (!knowsClass && !/spy|stub|Getter|mock/.test(source.text)) continue;
    for (const mention of indexOf(treeOf(source)).named.get(name) ?? []) {
      // A spy may get its object from anywhere.
      if (writtenObject(mention) && (knowsClass || !isAccess(mention)))
        return `It may be written at ${placeOf(mention)}.`;
      if (knowsClass && isInSubclass(mention, candidate))
        return `A subclass may define it or read it through super, at ${placeOf(mention)}.`;
    }
  }
  return undefined;
}

function isInSubclass(mention: ts.Node, candidate: Candidate): boolean {
  if (isAccess(mention)) return mention.expression.kind === ts.SyntaxKind.SuperKeyword;
  const holder = ts.isParameter(mention) ? mention.parent.parent : mention.parent;
  return ts.isClassLike(holder) && !!baseExpressionOf(holder) && isStatic(mention) === candidate.isStatic;
}
