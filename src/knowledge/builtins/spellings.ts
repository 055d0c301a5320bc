// From the many ways in which declarations and imports name a platform function to its one key in the table.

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
  [/^(Readable|Writable)Base$/, '$1'],
  [/^ReadableStreamGenericReader$/, 'ReadableStreamDefaultReader'],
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
  [/^stream\/web\./, ''],
  [/^module\.Module\./, 'module.'],
  [/^(?:Node)?Require#resolve$/, 'require.resolve'],
  [/^stream\.(?:internal#|Readable#(?=pipe$))|^(?:stream|ReadableStream)#(?=pipe$)/, 'stream.Stream#'],
  [
    /^(?:stream\.Duplex|WritableStream)#(?=(?:cork|end|setDefaultEncoding|uncork|write)$)/,
    'stream.Writable#',
  ],
  [/^ReadableStream#(?=(?:isPaused|pause|read|resume|setEncoding|unpipe|unshift)$)/, 'stream.Readable#'],
  [/^events$/, 'events.EventEmitter'],
  [/^events#/, 'events.EventEmitter#'],
];

export interface DeclaredMember {
  /** `name`, or `#name` for an instance member. */
  name: string;
  instance: boolean;
}

/** The keys that a declaration may be listed under, the likeliest first. */
export function platformSpellings(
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

/** The name under which the table lists a member of the platform. */
export function canonicalName(name: string): string {
  return SYNONYMS.reduce((spelled, [pattern, usual]) => spelled.replace(pattern, usual), name);
}
