import type { HelperDocs, HelperCode, HelperPart } from './facts/types.js';
import { detectStyle } from '../../src/edits/style.js';

interface DocText {
  summary: string;
  parameter: { name: string; type: string; text: string };
  returns: { type: string; text: string };
}

const tupleOf = (result: string): string => `[${result}, null] | [undefined, Error]`;
const RESULT_TYPE = 'type Result<T, E = Error> = [T, null] | [undefined, E];';

/** `T` is inferred from the whole value, so any union will do, and a type argument may name just the result. */
const ANY_VALUE = 'T | PromiseLike<NoInfer<T>>';
const NO_INFER = '[T][T extends unknown ? 0 : never]';
const NO_INFER_DOC = 'Keeps `T` from being inferred here. Built in from TypeScript 5.4.';
const NULL_NOTE = '// In the tuple, null would read as success.';

/** In checked code it throws a plain name of type `Error`, which is what every lint rule about `throw` accepts. */
const CODE: Record<'ts' | 'checked js' | 'js', Record<HelperPart, string>> = {
  ts: {
    awaitable: `async function awaitable<T, E = Error>(
  value: ${ANY_VALUE},
): Promise<Result<Awaited<T>, E>> {
  try {
    return [await value, null];
  } catch (error) {
    const reason = error as Error;
    ${NULL_NOTE}
    if (error === null) throw reason;
    return [undefined, reason as E];
  }
}`,
    unwrap: `function unwrap<T>(result: Result<T>): T {
  if (result[1] !== null) throw result[1];
  return result[0];
}`,
  },
  'checked js': {
    awaitable: `async function awaitable(value) {
  try {
    return [await value, null];
  } catch (error) {
    const reason = /** @type {Error} */ (error);
    ${NULL_NOTE}
    if (error === null) throw reason;
    return [undefined, reason];
  }
}`,
    unwrap: `function unwrap(result) {
  if (result[1] !== null) throw result[1];
  return result[0];
}`,
  },
  js: {
    awaitable: `async function awaitable(value) {
  try {
    return [await value, null];
  } catch (error) {
    ${NULL_NOTE}
    if (error === null) throw error;
    return [undefined, error];
  }
}`,
    unwrap: `function unwrap(result) {
  if (result[1] !== null) throw result[1];
  return result[0];
}`,
  },
};

function docOf(part: HelperPart, { isPlain }: HelperCode): DocText {
  return part === 'awaitable'
    ? {
        summary: 'Awaits a value, and gives `[result, null]` or `[undefined, error]`.',
        parameter: { name: 'value', type: isPlain ? 'T' : ANY_VALUE, text: 'What to await.' },
        returns: { type: `Promise<${tupleOf('Awaited<T>')}>`, text: 'The tuple.' },
      }
    : {
        summary: 'Gives the result in a tuple, or throws its error.',
        parameter: { name: 'result', type: tupleOf('T'), text: 'The tuple.' },
        returns: { type: 'T', text: 'Its result.' },
      };
}

/** A line comment trips no rule about doc comments, so TypeScript gets one unless a lint asks for docs. */
function printDoc(part: HelperPart, code: HelperCode): string {
  const { summary, parameter, returns } = docOf(part, code);
  const { language, docs } = code;
  if (language === 'ts' && !docs.areLinted) return `// ${summary}`;
  const typed = (type: string): string => (language === 'js' || docs.hasTypes ? `{${type}} ` : '');
  const lines = [
    summary,
    ...(docs.hasBlankLine ? [''] : []),
    ...templatesOf(part, code),
    `@param ${typed(parameter.type)}${parameter.name} ${docs.hasHyphen ? '- ' : ''}${parameter.text}`,
    `${docs.returnsTag} ${typed(returns.type)}${returns.text}`,
    ...throwsOf(part, docs),
  ];
  return ['/**', ...lines.map((line) => ` * ${line}`.trimEnd()), ' */'].join('\n');
}

function templatesOf(part: HelperPart, { language, docs }: HelperCode): string[] {
  if (language === 'js') return ['@template T'];
  // A type in a tag may name only what a tag declares.
  if (!docs.needsTemplates && !docs.hasTypes) return [];
  return part === 'awaitable' ? ['@template T', '@template E'] : ['@template T'];
}

function throwsOf(part: HelperPart, { needsThrows }: HelperDocs): string[] {
  return needsThrows && part === 'unwrap' ? ['@throws {unknown} Whatever `result` throws.'] : [];
}

function printNoInfer({ language }: HelperCode): string {
  return language === 'ts'
    ? `// ${NO_INFER_DOC}\ntype NoInfer<T> = ${NO_INFER};`
    : `/**\n * ${NO_INFER_DOC}\n * @template T\n * @typedef {${NO_INFER}} NoInfer\n */`;
}

/** These parts of the helper, with `\n` for line breaks. `renames` gives other names to its functions and types. */
export function printHelper(
  code: HelperCode,
  parts: readonly HelperPart[],
  renames: Record<string, string> = {},
): string {
  const { language, exports, sample, braces, isPlain, isChecked, lacksNoInfer } = code;
  const { indent, quote, semicolon } = detectStyle(sample);
  const texts = CODE[language === 'js' && isChecked ? 'checked js' : language];
  const keyword = exports === 'export' ? 'export ' : '';
  const blocks = parts.map((part) => `${printDoc(part, code)}\n${keyword}${texts[part]}`);
  if (language === 'ts' && parts.includes('awaitable')) blocks.unshift(keyword + RESULT_TYPE);
  if (language === 'ts' && code.resultFrom)
    blocks.unshift(`import type { Result } from '${code.resultFrom}';`);
  if (lacksNoInfer && !isPlain && parts.includes('awaitable')) blocks.unshift(printNoInfer(code));
  if (exports === 'module.exports') blocks.unshift("'use strict';");
  if (exports && exports !== 'export') blocks.push(`${exports.replace(' =', '')} = { ${parts.join(', ')} };`);
  return blocks
    .join('\n\n')
    .replace(
      /\b(?:awaitable|unwrap|Result|NoInfer|Error|Promise(?:Like)?)\b/g,
      (name) => renames[name] ?? name,
    )
    .replace(/^( +)(if .*) (throw .*)/gm, braces ? '$1$2 {\n$1  $3\n$1}' : '$&')
    .replace(/^(?: {2})+/gm, (spaces) => indent.repeat(spaces.length / 2))
    .replace(/;$/gm, semicolon)
    .replaceAll("'", quote);
}
