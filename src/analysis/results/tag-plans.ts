import { ts } from 'ts-morph';
import { docOf, isWrapperTag, namesAClass, saysNever, type DocTag } from '../lookup/doc-tags.js';
import { parametersOf } from '../lookup/function-shape.js';
import type { Lookup } from '../lookup/lookup.js';
import { functionOf, givesValue } from '../lookup/sites.js';
import type { Deferred, ErrorAnswer } from '../model/answers.js';
import { descendsFrom, lineage, type ErrorClass } from '../model/error-class.js';
import { isInvocation, isMemberStep } from '../model/path.js';
import { covers } from '../rules/declared.js';
import type { PlannedTag, TagPlan } from '../summary.js';
import { isError, isPassed, isUnknown, parameterName, type Channel, type Escape } from './behaviour.js';
import type { Chains } from './chains.js';
import { fold } from './folding.js';
import { standInsFor, type Taggable } from './functions.js';
import { originOf } from './origins.js';

const WELL_KNOWN_SYMBOLS = /^(?:iterator|asyncIterator|dispose|asyncDispose|hasInstance|toPrimitive)$/;

export function isUnchecked({ options }: Lookup, errorClass: ErrorClass): boolean {
  return lineage(errorClass).some(({ name }) => options.uncheckedErrors.includes(name));
}

/** Compares a function's tags with what escapes it. */
export class TagPlanner {
  constructor(
    private readonly lookup: Lookup,
    private readonly chains: Chains,
    private readonly escapesOf: (declaration: ts.Node) => Escape[],
  ) {}

  plan({ declaration, implementation, host, name }: Taggable): Omit<TagPlan, 'chains'> {
    const escapes = this.escapesOf(implementation);
    const doc = docOf(host);
    const tags = doc?.tags ?? [];
    const errors = escapes
      .filter(isError)
      .filter(({ answer }) => !isUnchecked(this.lookup, answer.errorClass));
    const passed = escapes.filter(isPassed);
    const complete = !escapes.some(isUnknown);
    const wrapperTag = this.wrapperTag(passed);

    const isFalsified = (tag: DocTag): boolean =>
      saysNever(tag)
        ? errors.length > 0 || passed.length > 0 || !complete
        : isWrapperTag(tag) && (wrapperTag ? lettersOf(tag) !== lettersOf(wrapperTag) : complete);
    const falsified = tags.filter(isFalsified);
    const kept = tags.filter((tag) => !falsified.includes(tag));
    // A stale tag on an implementation is not worth copying to its overloads.
    const isStale = (escape: Escape<ErrorAnswer>): boolean =>
      complete && !this.isBorneOut(escape, implementation);
    const worthTags = declaration === implementation ? errors : errors.filter((escape) => !isStale(escape));
    const missing = this.missingErrors(implementation, declaration, worthTags, kept);
    if (wrapperTag && !kept.some((tag) => tag.names.some((each) => /^(?:unknown|any|\*)$/.test(each))))
      missing.push(wrapperTag);
    if (
      escapes.length === 0 &&
      kept.length === 0 &&
      this.lookup.options.requireNever &&
      this.standInsCannotFail(implementation)
    ) {
      missing.push({ tag: 'throws', type: 'never', description: '' });
    }
    const stale =
      tags.length > 0 && complete && passed.length === 0 && this.standInsCannotFail(implementation)
        ? this.staleTypes(implementation, kept, escapes)
        : [];
    return {
      name,
      host,
      doc: doc && { start: doc.start, end: doc.end },
      written: tags,
      missing,
      falsified,
      stale,
    };
  }

  private missingErrors(
    implementation: ts.Node,
    declaration: ts.Node,
    errors: Escape<ErrorAnswer>[],
    tags: DocTag[],
  ): PlannedTag[] {
    const { classes, options } = this.lookup;
    const names = tags.flatMap((tag) => tag.names).filter(namesAClass);
    const isCovered = ({ answer: { errorClass } }: Escape<ErrorAnswer>): boolean =>
      names.some((name) =>
        options.strictMode && name === 'Error'
          ? errorClass.name === name
          : covers(name, classes.forName(name, declaration), errorClass),
      );
    const uncovered = errors
      .filter((escape) => !isCovered(escape))
      .map((escape) => ({ escape, origin: originOf(this.chains, implementation, escape) }))
      .filter(({ origin }) => options.allowErrorBubbling || origin.direct)
      .sort(
        (a, b) =>
          Number(b.origin.direct) - Number(a.origin.direct) ||
          (a.origin.site?.pos ?? 0) - (b.origin.site?.pos ?? 0),
      );
    const folded = fold(
      uncovered.map(({ escape }) => escape.answer.errorClass),
      names.length,
      !options.strictMode,
    );
    const planned = new Map<string, PlannedTag>();
    for (const { escape, origin } of uncovered) {
      const shown = folded.get(escape.answer.errorClass)!;
      const tag = this.styled(shown.name, escape.channel, origin.description);
      const key = `${tag.tag} ${tag.type}`;
      // One message cannot speak for a whole family of errors.
      const isFamily =
        origin.direct && [...folded].some(([member, base]) => base === shown && member !== shown);
      if (!planned.get(key)?.description) planned.set(key, isFamily ? { ...tag, description: '' } : tag);
    }
    return [...planned.values()].sort((a, b) => (a.type < b.type ? -1 : 1));
  }

  private styled(name: string, channel: Channel, description: string): PlannedTag {
    const style = channel === 'rejects' ? this.lookup.options.rejectionStyle : 'throws';
    return {
      tag: style === 'rejects' ? 'rejects' : 'throws',
      type: style === 'promise' ? `Promise<${name}>` : name,
      description,
    };
  }

  private wrapperTag(passed: Escape<Deferred>[]): PlannedTag | undefined {
    const callbacks = passed.filter(({ answer }) => answer.path.some(isInvocation));
    const shown =
      callbacks.length > 0 ? callbacks : passed.filter(({ answer }) => this.isTypedAsSource(answer));
    if (shown.length === 0) return undefined;
    const names = [...new Set(shown.map(({ answer }) => `\`${callbackName(answer)}\``))].sort();
    const listed = names.length > 1 ? `${names.slice(0, -1).join(', ')} or ${names.at(-1)}` : names[0];
    const verb = shown.every(({ answer }) => answer.path.length === 0)
      ? 'is'
      : callbacks.length === 0 && shown.every(({ answer }) => answer.path.at(-2)?.kind === 'await')
        ? 'rejects with'
        : 'throws';
    const channel = shown.every((escape) => escape.channel === 'rejects') ? 'rejects' : 'throws';
    return this.styled('unknown', channel, `Whatever ${listed} ${verb}.`);
  }

  /** Awaiting a parameter of unknown type rules out `never`, but is not worth a tag. */
  private isTypedAsSource({ parameter, path }: Deferred): boolean {
    const { symbols, types } = this.lookup;
    const declaration = parametersOf(parameter.owner as ts.Node)[parameter.index];
    return (
      path[0]?.kind !== 'await' || (!!declaration && types.thenable(symbols.typeAt(declaration)) === 'yes')
    );
  }

  private staleTypes(declaration: ts.Node, tags: DocTag[], escapes: Escape[]): TagPlan['stale'] {
    const thrown = escapes.filter(isError).filter((escape) => this.isBorneOut(escape, declaration));
    const isThrown = (name: string): boolean => {
      const tagged = this.lookup.classes.forName(name, declaration);
      return thrown.some(
        ({ answer: { errorClass, evidence } }) =>
          covers(name, tagged, errorClass) ||
          (evidence !== 'exact' && descendsFrom(tagged, errorClass)) ||
          (tagged.unknownParent && !tagged.declaration),
      );
    };
    return tags.flatMap((tag) =>
      tag.types
        .filter((_, at) => namesAClass(tag.names[at]!) && !isThrown(tag.names[at]!))
        .map((type) => ({ tag, type })),
    );
  }

  /** The error has more behind it than the function's own tag. */
  private isBorneOut(escape: Escape<ErrorAnswer>, declaration: ts.Node): boolean {
    return escape.answer.evidence !== 'declared' || this.chains.isInherited(escape, declaration);
  }

  /** Whoever reads the tags of a member or variable may be calling an override, or what was assigned to it. */
  private standInsCannotFail(declaration: ts.Node): boolean {
    return standInsFor(this.lookup, declaration).every((site) => {
      const standIn = functionOf(site);
      return standIn ? this.escapesOf(standIn).length === 0 : !givesValue(site);
    });
  }
}

/** Escaping and line wrapping change the rest of a description on its way into the file. */
function lettersOf({ description }: Pick<DocTag, 'description'>): string {
  return description.replace(/&#\d+;|[^\p{L}\p{N}]/gu, '');
}

/** `fn`, or `options.onDone`. */
function callbackName(answer: Deferred): string {
  const invoked = answer.path.findIndex(isInvocation);
  const members = answer.path
    .slice(0, invoked < 0 ? undefined : invoked)
    .filter(isMemberStep)
    .map(({ name }) => name);
  const root = parameterName(answer);
  return (members[0] === root ? members.slice(1) : members).reduce(withMember, root);
}

/** A name that starts with `@` stands for a symbol key. */
function withMember(object: string, name: string): string {
  if (!name.startsWith('@')) return `${object}.${name}`;
  const key = name.slice(1);
  return `${object}[${WELL_KNOWN_SYMBOLS.test(key) ? `Symbol.${key}` : key}]`;
}
