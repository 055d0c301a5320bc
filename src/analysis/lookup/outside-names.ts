import { isBuiltin } from 'node:module';
import { ts } from 'ts-morph';
import { BUILTINS } from '../outside/builtins/table.js';
import { outside, type Outside } from '../model/values.js';
import { isStatic, memberName } from './syntax.js';

// Code outside the project is known by name: `JSON.parse`, `Array#map`, `fs.readFileSync`, `pg.Client#query`.

/** Declared types whose members belong to another run-time class. */
const RUNTIME_CLASSES: [RegExp, string][] = [
  [/^(?:Readonly|RegExpMatch|RegExpExec|TemplateStrings|Concat)Array$/, 'Array'],
  [/^Readonly(Map|Set)$/, '$1'],
  [/^(?:Big)?(?:Uint|Int|Float)\d+(?:Clamped)?Array$/, 'TypedArray'],
  [/^Async(?:Generator|IteratorObject|IterableIterator)$/, 'AsyncIterator'],
  [/^(?:Generator|IteratorObject|(?:Iterable|Array|Map|Set|String|RegExpString)Iterator)$/, 'Iterator'],
  [/^(?:Callable|Newable)Function$/, 'Function'],
  [/^PromiseLike$/, 'Promise'],
  [/^Body(?:Mixin)?$/, 'Response'],
  [/^Stats(?:Base)?$/, 'Stats'],
];

/** Declared types that describe a single object. */
const SINGLETONS: Record<string, string> = {
  JSON: 'JSON',
  Math: 'Math',
  Atomics: 'Atomics',
  Console: 'console',
  Process: 'process',
  Performance: 'performance',
  PlatformPath: 'path',
};

/** Other spellings of the same thing. */
const SYNONYMS: [RegExp, string][] = [
  [/^(?:globalThis|window|global|self)\./, ''],
  [/\.default\b/, ''],
  [/\.prototype\./, '#'],
  [/^(fs|timers|dns|stream)\.promises\b/, '$1/promises'],
  [/^(assert)[./]strict(?=\.|$)/, '$1'],
  [/^(path)[./](?:posix|win32)\b/, '$1'],
  [
    /^(?:url\.(?=URL)|buffer\.(?=Buffer|Blob|atob|btoa)|util\.(?=Text..coder)|perf_hooks\.(?=performance))/,
    '',
  ],
  [/^events$/, 'events.EventEmitter'],
  [/^events#/, 'events.EventEmitter#'],
];

export function platformValue(name: string, declarations: readonly ts.Node[] = []): Outside {
  const canonical = SYNONYMS.reduce((spelled, [pattern, usual]) => spelled.replace(pattern, usual), name);
  return outside(canonical, true, declarations);
}

export function moduleValue(specifier: string, declarations: readonly ts.Node[] = []): Outside {
  return isBuiltin(specifier)
    ? platformValue(specifier.replace(/^node:/, ''), declarations)
    : outside(specifier, false, declarations);
}

export function memberValue(base: Outside, name: string, declarations: readonly ts.Node[]): Outside {
  if (base.platform) return platformValue(`${base.name}.${name}`, declarations);
  return outside(name === 'default' ? base.name : `${base.name}.${name}`, false, declarations);
}

export const isListed = (value: Outside): boolean => value.platform && Object.hasOwn(BUILTINS, value.name);

/** Names a declaration that is not in the project's sources. */
export function declaredValue(declaration: ts.Node, program: ts.Program): Outside {
  const file = declaration.getSourceFile();
  const packageName = /.*\/node_modules\/((?:@[^/]+\/)?[^/]+)/.exec(file.fileName)?.[1];
  const platform =
    program.isSourceFileDefaultLibrary(file) ||
    packageName === '@types/node' ||
    packageName === 'undici-types';
  const { module, qualifiers, member } = placeOf(declaration);
  if (!platform) {
    const home =
      module ?? packageName?.replace(/^@types\/(?:(.+)__)?/, (_, scope) => (scope ? `@${scope}/` : ''));
    return outside([home, ...qualifiers, member.name].filter(Boolean).join('.').replace('.#', '#'), false, [
      declaration,
    ]);
  }
  const candidates = platformSpellings(module?.replace(/^node:/, ''), qualifiers, member).map((name) =>
    platformValue(name, [declaration]),
  );
  return candidates.find(isListed) ?? candidates[0]!;
}

interface DeclaredMember {
  /** `name`, or `#name` for an instance member. */
  name: string;
  instance: boolean;
}

function placeOf(declaration: ts.Node): { module?: string; qualifiers: string[]; member: DeclaredMember } {
  const nameOf = (node: ts.Node): string => {
    const name = ts.getNameOfDeclaration(node as ts.Declaration);
    return (name && memberName(name)) ?? '';
  };
  const holder = declaration.parent;
  const instance =
    !!holder && (ts.isInterfaceDeclaration(holder) || (ts.isClassLike(holder) && !isStatic(declaration)));
  const member = { name: `${instance ? '#' : ''}${nameOf(declaration)}`, instance };
  const qualifiers: string[] = [];
  for (let node: ts.Node | undefined = holder; node; node = node.parent) {
    if (ts.isModuleDeclaration(node)) {
      if (node.flags & ts.NodeFlags.GlobalAugmentation) break;
      if (ts.isStringLiteral(node.name)) return { module: node.name.text, qualifiers, member };
      qualifiers.unshift(node.name.text);
    } else if (ts.isInterfaceDeclaration(node) || ts.isClassLike(node) || ts.isVariableDeclaration(node)) {
      qualifiers.unshift(nameOf(node));
    }
  }
  return { qualifiers, member };
}

function platformSpellings(
  module: string | undefined,
  qualifiers: string[],
  member: DeclaredMember,
): string[] {
  const namespaces = qualifiers
    .slice(0, -1)
    .filter((name) => name !== 'NodeJS' && name !== 'internal' && name.toLowerCase() !== module);
  const holder = qualifiers.at(-1);
  const spell = (parts: (string | undefined)[]): string => parts.filter(Boolean).join('.').replace('.#', '#');
  if (holder === undefined || holder === module) return [spell([module, member.name]), member.name];

  const bare = member.name.replace(/^#/, '');
  if (member.instance && Object.hasOwn(SINGLETONS, holder)) return [`${SINGLETONS[holder]}.${bare}`];
  if (/^Window(?:OrWorkerGlobalScope)?$/.test(holder)) return [bare];
  if (holder.endsWith('Constructor'))
    return [spell([...namespaces, holder.replace(/Constructor$/, ''), bare])];
  if (holder === 'EventEmitter') return [spell(['events', holder, member.name]), `events.${bare}`];
  const runtime = RUNTIME_CLASSES.reduce((name, [pattern, usual]) => name.replace(pattern, usual), holder);
  return [
    spell([module, ...namespaces, runtime, member.name]),
    spell([runtime, member.name]),
    ...(runtime === 'Buffer' ? [`TypedArray${member.name}`] : []),
  ];
}
