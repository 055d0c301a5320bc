// The cause of an error that the project makes. It takes shape from the inside out: where the error is made, where it
// is thrown, and where a helper is given its message. After that it no longer changes.

import { ts } from 'ts-morph';
import type { Cause } from '../../knowledge/failure.js';
import { memoize } from '../../maps.js';
import { readDocLines } from '../../syntax/doc-lines.js';
import { docOf, tagsOf } from '../../syntax/doc-tags.js';
import { nodeId } from '../../syntax/internals.js';
import { asReason, printMessage, type MessageTemplate } from '../../syntax/message-text.js';
import { calleeOf, encloses, isAccess, isInvocationNode, scopeOf, unwrap } from '../../syntax/nodes.js';
import { conditionOf, describeCondition } from '../../syntax/throw-conditions.js';
import type { Lookup } from '../lookup/lookup.js';
import type { ErrorAnswer } from '../model/answers.js';
import type { ErrorClass } from '../model/error-class.js';
import { calleeName, isThrowing, thrownBy } from './chain-text.js';
import { nameOf } from './functions.js';
import { messagesMadeBy, messagesOf, parameterUseOf, withArguments } from '../lookup/messages.js';
import { ownTrigger } from './own-triggers.js';

export interface ThrowCause extends Cause {
  /** The project's own code throws it, or declares it in a tag. */
  isOwn: boolean;
  /** Where the project makes or throws it. */
  site?: ts.Node;
  /** Orders causes that are equally near: by their place in the source, or in their table. */
  rank: string;
  /** Present while the code further out can still add to it. */
  unfinished?: Unfinished;
}

interface Unfinished {
  key: string;
  errorClass: ErrorClass;
  isMade: boolean;
  isThrown: boolean;
  templates: readonly MessageTemplate[];
  /** The helper whose caller gives part of the message. */
  helper?: ts.Node;
}

type Progress = Pick<Unfinished, 'errorClass' | 'isMade' | 'isThrown' | 'templates'>;

const SAYS_NOTHING = /^(?:n\/a|(?:unknown )?error|oops|todo)$/i;

export class OwnCauses {
  constructor(private readonly lookup: Lookup) {}

  /** An error of which only the class is known so far. */
  readonly begin = (answer: ErrorAnswer, last: ts.Node | undefined): ThrowCause[] => {
    const { errorClass, evidence } = answer;
    if (evidence === 'declared' && last) return [declaredBy(last, errorClass)];
    // What is known only by its type was made somewhere out of sight.
    const isMade = evidence !== 'exact' && !(last && isInvocationNode(last));
    return this.causesAt(undefined, { errorClass, isMade, isThrown: false, templates: [] });
  };

  /** What becomes of a cause at the next place on its way out. */
  past(cause: ThrowCause, site: ts.Node): ThrowCause[] {
    return cause.unfinished ? this.advanced(cause)(site) : [cause];
  }

  private readonly advanced = memoize((cause: ThrowCause) =>
    memoize((site: ts.Node): ThrowCause[] => {
      const progress = cause.unfinished!;
      if (!progress.isThrown && isThrowing(site)) return this.thrown(cause, site);
      if (!ts.isCallExpression(site) && !ts.isNewExpression(site)) return [cause];
      if (!progress.isMade)
        return this.causesAt(site, {
          ...progress,
          isMade: true,
          templates: messagesMadeBy(this.lookup, site),
        });
      const { helper } = progress;
      if (!helper || encloses(helper, site)) return [cause];
      if (!this.calls(site, helper)) return this.causesAt(cause.site, progress, false);
      const templates = withArguments(this.lookup, progress.templates, helper, site.arguments ?? []);
      return this.causesAt(cause.site, { ...progress, templates }, true, site);
    }),
  );

  private thrown({ site: made, unfinished }: ThrowCause, thrower: ts.Node): ThrowCause[] {
    const progress = { ...unfinished!, isMade: true, isThrown: true };
    const value = unwrap(thrownBy(thrower));
    if (!made && progress.errorClass.primitive) progress.templates = messagesOf(this.lookup, value);
    // An error that was kept for later is explained by where it was made.
    const isKept =
      !!made && (ts.isIdentifier(value) || isAccess(value)) && scopeOf(made) !== scopeOf(thrower);
    return this.causesAt(isKept || (made && ts.isConditionalExpression(value)) ? made : thrower, progress);
  }

  private calls(site: ts.CallExpression | ts.NewExpression, helper: ts.Node): boolean {
    const lastName = (name = ''): string => name.replace(/.*[. ]/, '');
    return (
      lastName(calleeName(site)) === lastName(nameOf(helper)) ||
      this.lookup.classes.declarationAt(calleeOf(site)) === helper
    );
  }

  /** One cause for each message. `caller` is the call that gave a helper its arguments. */
  private causesAt(
    site: ts.Node | undefined,
    progress: Progress,
    isOpen = true,
    caller?: ts.Node,
  ): ThrowCause[] {
    const { lookup } = this;
    const { errorClass, isMade, isThrown } = progress;
    const worded = progress.templates.filter((template) => printMessage(template));
    const helperOf = (templates: readonly MessageTemplate[]): ts.Node | undefined =>
      templates
        .flat()
        .map((part) => typeof part !== 'string' && parameterUseOf(lookup, part))
        .find((use) => !!use)?.owner;
    const waits = isOpen && !!helperOf(progress.templates.filter((each) => !worded.includes(each)));
    const readings =
      waits || !isThrown || worded.length < 2 ? [progress.templates] : worded.map((template) => [template]);
    return readings.map((templates, position) => {
      const message =
        [...new Set(templates.flatMap((template) => printMessage(template) ?? []))].join('; ') || undefined;
      const helper = isOpen ? helperOf(templates) : undefined;
      const place = caller ?? site;
      const parts = templates
        .flat()
        .map((part) => (typeof part === 'string' ? part : nodeId(part.expression)));
      const key = `${errorClass.id} ${site && nodeId(site)} ${isMade} ${isThrown} ${parts.join()}`;
      return {
        trigger: ownTrigger(lookup, errorClass, message, site),
        reason:
          message && !SAYS_NOTHING.test(message)
            ? message
            : this.reasonWithoutMessage(errorClass, [caller, site]),
        isOwn: true,
        site,
        rank: place ? `${rankAt(place)} ${position}` : '',
        unfinished:
          helper || !isThrown ? { key, errorClass, isMade, isThrown, templates, helper } : undefined,
      };
    });
  }

  /** A package's doc comment is about the class in general, so the project's own test says more. */
  private reasonWithoutMessage(
    { declaration }: ErrorClass,
    places: (ts.Node | undefined)[],
  ): string | undefined {
    const doc = declaration && summaryOf(declaration);
    if (doc && this.lookup.symbols.hasSource(declaration)) return doc;
    return places.map((place) => place && describeCondition(conditionOf(place))).find(Boolean) ?? doc;
  }
}

const rankAt = (site: ts.Node): string => `${site.getSourceFile().fileName} ${`${site.pos}`.padStart(9)}`;

/** The first sentence of a class's doc comment, without "Thrown when". */
export function summaryOf(declaration: ts.Node): string | undefined {
  const doc = docOf(declaration);
  const comment = doc ? declaration.getSourceFile().text.slice(doc.start, doc.end) : '';
  const lines = readDocLines(comment);
  const prose = lines.slice(
    0,
    lines.concat({ start: 0, end: 0, tag: '' }).findIndex(({ tag }) => tag !== undefined),
  );
  const text = prose
    .map(({ start, end }) => comment.slice(start, end))
    .join(' ')
    .replace(/\{@link\w* ([^}|]*)[^}]*\}/g, '$1')
    .replaceAll('**', '');
  const [sentence = ''] = text.split(/(?<=\.) (?=[A-Z])/);
  return asReason(
    sentence.replace(
      /^(?:(?:an?|the|this) )?(?:(?:error|exception) )?(?:that is |which is |is )?(?:thrown|raised|generated|used) (?=when|if)/i,
      '',
    ),
  );
}

/** An author's `@throws {Closed} When the books are closed.` gives its words to the function's callers. */
function declaredBy(declaration: ts.Node, errorClass: ErrorClass): ThrowCause {
  const tag = tagsOf(declaration).find(({ names }) =>
    names.some((name) => name.split('.').at(-1) === errorClass.name),
  );
  const reason = asReason(tag?.description.replace(/^- /, '') ?? '');
  return { trigger: 'input', reason, isOwn: true, site: declaration, rank: rankAt(declaration) };
}
