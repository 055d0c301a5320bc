import type { Change } from '../../src/edits/change.js';
import { toOneLine } from '../../src/edits/escape.js';
import type { SourceText } from '../../src/edits/transform.js';
import { isJavaScript } from '../../src/files/paths.js';
import type { Member } from './member.js';

export function describeChange(source: SourceText, member: Member): Pick<Change, 'safe' | 'message'> {
  const name = `\`${toOneLine(source.text.slice(member.nameStart, member.nameEnd))}\``;
  const toField = 'kind' in member.node;
  const field = isJavaScript(source.path) ? 'field' : 'readonly field';
  const title = toField
    ? `Turn the getter ${name} into a ${field}.`
    : `Turn the field ${name} into a getter.`;
  const effects = (toField ? effectsOfField(source, member) : effectsOfGetter(member)).filter(Boolean);
  return {
    safe: effects.length === 0,
    message: [title, ...(effects.length > 0 ? effects : ['Every read gives the same value.'])].join(' '),
  };
}

type Effects = (string | false | undefined)[];

function effectsOfField(source: SourceText, member: Member): Effects {
  const { node, literal, listedAt, earlyCodeAt } = member;
  return [
    isListed(member) && 'It will show up in Object.keys and JSON.',
    !node.static && 'It will have its value only once the constructor reaches it.',
    listedAt && `The code at ${listedAt} will now list it.`,
    earlyCodeAt && `The code at ${earlyCodeAt} runs first, and would read it as undefined.`,
    literal.type === 'RegExpLiteral' && 'Reads will share one regular expression, and its lastIndex.',
    literal.type === 'TaggedTemplateExpression' && 'The tag will run once, instead of on each read.',
    isJavaScript(source.path) && 'JavaScript has no readonly, so it can now be overwritten.',
  ];
}

function effectsOfGetter(member: Member): Effects {
  const { node, literal, listedAt, earlyCodeAt } = member;
  return [
    isListed(member) && 'It will be missing from Object.keys, JSON and copies.',
    !node.static && 'It will have its value before the constructor reaches it.',
    listedAt && `The code at ${listedAt} will no longer list it.`,
    earlyCodeAt && `The code at ${earlyCodeAt} runs first, and would no longer read it as undefined.`,
    literal.type === 'RegExpLiteral' && 'Each read will make a new regular expression.',
    literal.type === 'TaggedTemplateExpression' && 'The tag will run on each read, instead of once.',
  ];
}

function isListed({ node }: Member): boolean {
  return !node.static && node.key.type !== 'PrivateName';
}
