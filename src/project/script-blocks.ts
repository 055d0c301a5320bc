// Finds a component's own scripts with its framework's parser: the one that comes with this tool, never the project's.

import { svelteCompiler, vueCompiler } from '../files/lazy-packages.js';
import type { Span } from '../files/place.js';
import type { Refusal } from './syntax-trees.js';

export interface ScriptBlock extends Span {
  language: string;
  /** What it declares is local to each instance, and out of the other script's reach. */
  isInstance: boolean;
}

/** In the order of the text, without those that hold data or name another file. */
export function scriptBlocksIn(file: string, text: string): ScriptBlock[] | Refusal {
  if (!text.includes('<script')) return [];
  const found = file.endsWith('.vue') ? vueScriptsIn(text) : svelteScriptsIn(text);
  if ('cause' in found) return found;
  return found
    .filter(({ attributes: { src, type } }) => src === undefined && !/json$/.test(String(type)))
    .map(({ start, end, isInstance, attributes: { lang, type } }) => {
      const written = String(lang || /typescript$/.exec(String(type))?.[0] || 'js');
      return { start, end, isInstance, language: written.replace(/^(.)(?:ype|ava)script$/, '$1s') };
    })
    .sort((a, b) => a.start - b.start);
}

interface FoundScript extends Omit<ScriptBlock, 'language'> {
  attributes: Record<string, string | true | undefined>;
}

function vueScriptsIn(text: string): FoundScript[] | Refusal {
  const options = { sourceMap: false, templateParseOptions: { prefixIdentifiers: false } };
  const { descriptor, errors } = vueCompiler().parse(text, options);
  const scripts = [descriptor.script, descriptor.scriptSetup].flatMap((block) => block ?? []);
  // The parser gets over most faults in a template, such as those of Vue 2's syntax. These may hide a script from it.
  const isFatal = ({ message, loc }: Error & { loc?: { start: { offset: number } } }): boolean =>
    /only one <script/.test(message) ||
    (/missing end tag|EOF/.test(message) &&
      (scripts.length === 0 || text.startsWith('<script', loc?.start.offset)));
  const fatal = errors.find(isFatal);
  if (fatal) return refusal(fatal.message, 'loc' in fatal ? fatal.loc?.start.line : undefined);
  return scripts.map((block) => ({
    start: block.loc.start.offset,
    end: block.loc.end.offset,
    isInstance: block === descriptor.scriptSetup,
    attributes: block.attrs,
  }));
}

/** Elements whose content a preprocessor may translate before Svelte's parser sees it, from Sass or Pug, say. */
const PREPROCESSED = /<(script|style|template(?=[^>]*\slang\b))(?:\s(?:"[^"]*"|'[^']*'|[^"'>])*)?>/g;

interface SvelteFault extends Error {
  position?: [number, number];
  start?: { line: number };
}

function svelteScriptsIn(text: string): FoundScript[] | Refusal {
  try {
    const { module, instance } = svelteCompiler().parse(text, { modern: true });
    return [module, instance].flatMap((script): FoundScript | [] => {
      if (!script) return [];
      const attributes = script.attributes.map(({ name, value }) => {
        const [first] = Array.isArray(value) ? value : [];
        return [name, first?.type === 'Text' ? first.data : true];
      });
      return {
        start: (script.content as unknown as Span).start,
        end: text.lastIndexOf('</script', script.end - 1),
        isInstance: script === instance,
        attributes: Object.fromEntries(attributes),
      };
    });
  } catch (error) {
    const { position, start, message } = error as SvelteFault;
    const simpler = position && withoutForeignCode(text, position[0]);
    return simpler && simpler !== text ? svelteScriptsIn(simpler) : refusal(message, start?.line);
  }
}

/** The text at the same offsets, without what the parser may have stopped at only because it needs a preprocessor. */
function withoutForeignCode(text: string, offset: number): string {
  const tag = [...text.slice(0, offset).matchAll(PREPROCESSED)].at(-1);
  const start = tag ? tag.index + tag[0].length : 0;
  const end = tag ? text.indexOf(`</${tag[1]}`, start) : -1;
  if (end >= offset)
    return text.slice(0, start) + text.slice(start, end).replace(/[^\r\n]/g, ' ') + text.slice(end);
  // The markup may hold TypeScript where a script says so, in the one spelling that the parser knows.
  return text.replace(/(?<=<script\b[^>]*\s)lang=(["']?)typescript\1/g, (old) =>
    'lang="ts"'.padEnd(old.length),
  );
}

function refusal(message: string, line?: number): Refusal {
  const [words = ''] = message.split('\n');
  return { cause: `its markup does not parse${line ? ` on line ${line}` : ''}: ${words.replace(/\.$/, '')}` };
}
