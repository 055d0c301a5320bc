// The `@throws` tags in a dependency's declarations. Authors list the errors that they think of, so a tag adds to what
// else is known and leaves the call incomplete. Only a described `@throws {never}` vouches.

import { ts } from 'ts-morph';
import {
  docHostOf,
  isBareNever,
  namesAClass,
  saysNever,
  tagsOf,
  type DocTag,
} from '../../../syntax/doc-tags.js';
import { causeInPackage } from '../../../knowledge/triggers.js';
import { asReason } from '../../../syntax/message-text.js';
import { errorAnswer } from '../../model/answers.js';
import { TRUSTED } from '../../model/guards.js';
import { isRejection, isThrown, type CallStep, type Path } from '../../model/path.js';
import type { Outside } from '../../model/values.js';
import type { Flow } from '../../solver/flow.js';
import { returnsPromise } from './externals.js';

/** Adds the callee's tags to what `askOthers` answers. False if the call is still unknown. */
export function withDependencyTags(
  askOthers: () => boolean,
  flow: Flow,
  { platform, declarations }: Outside,
  step: CallStep,
  rest: Path,
): boolean {
  if (platform || (!isThrown(rest) && !isRejection(rest))) return askOthers();
  const signatures = declarations.flatMap(signaturesOf);
  if (signatures.every((each) => tagsAt(each).length === 0)) return askOthers();
  if (
    signatures.every(
      (each) => tagsAt(each).length > 0 && tagsAt(each).every((tag) => saysNever(tag) && !isBareNever(tag)),
    )
  ) {
    flow.guarded(TRUSTED, askOthers);
    return true;
  }
  const rejects = step.kind === 'call' && returnsPromise(flow.lookup, declarations);
  if (rejects === isRejection(rest)) for (const each of signatures) emitTagged(flow, each);
  return askOthers();
}

/** A tag on a class is about using it, not about making one. */
function signaturesOf(declaration: ts.Node): readonly ts.Node[] {
  return ts.isClassLike(declaration)
    ? declaration.members.filter(ts.isConstructorDeclaration)
    : [declaration];
}

const read = new WeakMap<ts.Node, DocTag[]>();

function tagsAt(declaration: ts.Node): DocTag[] {
  let tags = read.get(declaration);
  if (!tags) {
    const host = ts.isVariableDeclaration(declaration) ? declaration.parent.parent : docHostOf(declaration);
    read.set(declaration, (tags = host ? tagsOf(host) : []));
  }
  return tags;
}

export function emitTagged(flow: Flow, declaration: ts.Node): void {
  for (const { names, description } of tagsAt(declaration))
    for (const name of names.filter(namesAClass)) {
      const words = description.replace(/<[^>]*>|\((?:client|server) fault\)|^- /g, '');
      flow.emit(errorAnswer(flow.lookup.catalog.classes.nearest(name, declaration), 'typed'), {
        causes: () => [causeInPackage([name], asReason(words))],
      });
    }
}
