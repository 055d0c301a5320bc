import { ts } from 'ts-morph';
import { anchorOf } from '../../../src/edits/anchor.js';
import type { FactContext } from '../../../src/edits/transform.js';
import { isJavaScript } from '../../../src/files/paths.js';
import type { Snapshot } from '../../../src/project/snapshot.js';
import { encloses, walk } from '../../../src/syntax/nodes.js';
import { memoizeWeakly } from '../../../src/maps.js';
import { candidateOf, type Candidate } from './candidate.js';
import { ClassFamily } from './family.js';
import { findEarlyCode, findEarlyRead, hasLateTag } from './initialisation.js';
import { annotationFor } from './literal-type.js';
import { Mentions } from './mentions.js';
import { obstacleAt, obstacleInBulkUse, obstacleInClass, placeOf } from './obstacles.js';
import { obstacleOutside } from './outside-files.js';

export interface Conversion {
  anchor: string;
  /** Where `get` or `readonly` is. */
  keywordStart: number;
  /** The type to add, so that the member keeps the one that it had. */
  annotation?: string;
  /** The place of code that lists a static member's siblings. */
  listedAt?: string;
  /** The place of code that runs before a static field has its value. */
  earlyCodeAt?: string;
}

/** The offsets of the member and of its name, brackets included. */
export type LiteralMember = { start: number; nameStart: number; nameEnd: number } & (
  Conversion | { obstacle: string }
);

const projectMentions = memoizeWeakly((snapshot: Snapshot) => new Mentions(snapshot));

export function collectLiteralMembers(
  file: ts.SourceFile,
  { snapshot, options }: FactContext,
): LiteralMember[] | undefined {
  const keyword = options.classLiteralStyle === 'fields' ? /\bget[\s[#'"/]/ : /\breadonly\b/;
  if (!file.text.includes('class') || !keyword.test(file.text)) return undefined;

  const members: LiteralMember[] = [];
  walk(file, (node) => {
    const candidate = candidateOf(node, options.classLiteralStyle);
    if (!candidate) return;
    const { name } = candidate.member;
    const outcome = examine(candidate, snapshot);
    const place = { start: node.getStart(), nameStart: name.getStart(), nameEnd: name.end };
    members.push({ ...place, ...(typeof outcome === 'string' ? { obstacle: outcome } : outcome) });
  });
  return members.length > 0 ? members : undefined;
}

/** The conversion, or the reason against it. The searches through the project come last. */
function examine(candidate: Candidate, snapshot: Snapshot): Conversion | string {
  const { member, owner, name = '' } = candidate;
  const checker = snapshot.program.getTypeChecker();
  const family = new ClassFamily(candidate, checker);
  const inClass = obstacleInClass(candidate, family, checker);
  if (inClass) return inClass;

  const project = projectMentions(snapshot);
  const isPrivate = ts.isPrivateIdentifier(member.name);
  const mentions = namesOf(candidate, checker)
    .flatMap(project.named)
    .filter((mention) => !isPrivate || encloses(owner, mention));
  const bulkUses = name.startsWith('#') ? [] : project.bulkUsesNear(owner);
  const obstacle =
    mentions.map((mention) => obstacleAt(mention, candidate, family)).find(Boolean) ??
    bulkUses.map((use) => obstacleInBulkUse(use, candidate, family)).find(Boolean) ??
    (isPrivate ? undefined : obstacleOutside(candidate, name, snapshot));
  if (obstacle) return obstacle;

  const toField = ts.isGetAccessorDeclaration(member);
  const earlyRead = toField && findEarlyRead(candidate, mentions, family);
  if (earlyRead) return `It is read at ${placeOf(earlyRead)}, above where the field would be initialised.`;
  if (toField && hasLateTag(candidate, checker)) return 'Its tag is defined after the field would call it.';

  const isTyped = !isJavaScript(member.getSourceFile().fileName);
  const annotation = isTyped ? annotationFor(candidate, mentions, family, checker) : {};
  if (annotation === 'impossible')
    return 'Its uses need both its literal type and the wider one, and a getter has only one.';

  const listing = candidate.isStatic ? bulkUses.find(({ object }) => family.includes(object)) : undefined;
  const earlyCode = candidate.isStatic ? findEarlyCode(candidate, snapshot.program) : undefined;
  return {
    anchor: anchorOf(member),
    keywordStart: keywordOf(member).getStart(),
    annotation: annotation.type,
    listedAt: listing && placeOf(listing.object),
    earlyCodeAt: earlyCode && placeOf(earlyCode),
  };
}

/** `[KEY]` can also be reached by the value of `KEY`. */
function namesOf({ member, name = '' }: Candidate, checker: ts.TypeChecker): string[] {
  const key = ts.isComputedPropertyName(member.name)
    ? checker.getTypeAtLocation(member.name.expression)
    : undefined;
  return key?.isStringLiteral() && key.value !== name ? [name, key.value] : [name];
}

function keywordOf(member: Candidate['member']): ts.Node {
  const keyword = ts.isGetAccessorDeclaration(member)
    ? member.getChildren().find(({ kind }) => kind === ts.SyntaxKind.GetKeyword)
    : member.modifiers?.find(({ kind }) => kind === ts.SyntaxKind.ReadonlyKeyword);
  return keyword ?? member;
}
