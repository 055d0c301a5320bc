// What the platform's classes extend, for values that have no type declarations to say so.

import { BUILTIN_ERRORS } from './table.js';

const BASES: Record<string, string[]> = {
  Buffer: ['TypedArray'],
  File: ['Blob'],
  CustomEvent: ['Event'],
  'child_process.ChildProcess': ['events.EventEmitter'],
  'fs.ReadStream': ['stream.Readable'],
  'fs.WriteStream': ['stream.Writable'],
  'http.ClientRequest': ['http.OutgoingMessage'],
  'http.OutgoingMessage': ['stream.Writable'],
  'http.Server': ['net.Server'],
  'net.Server': ['events.EventEmitter'],
  'net.Socket': ['stream.Duplex'],
  'readline.Interface': ['stream.Readable'],
  'readline/promises.Interface': ['readline.Interface'],
  'stream.Duplex': ['stream.Readable', 'stream.Writable'],
  'stream.PassThrough': ['stream.Duplex'],
  'stream.Readable': ['stream.Stream'],
  'stream.Stream': ['events.EventEmitter'],
  'stream.Transform': ['stream.Duplex'],
  'stream.Writable': ['stream.Stream'],
  'worker_threads.Worker': ['events.EventEmitter'],
};

/** The class, then the classes under which its inherited methods are listed. */
export function lineageOf(className: string): string[] {
  if (/.Array$/.test(className)) return [className, 'TypedArray', 'Object'];
  if (Object.hasOwn(BUILTIN_ERRORS, className)) return [className, 'Error', 'Object'];
  return [
    className,
    ...(Object.hasOwn(BASES, className) ? BASES[className]!.flatMap(lineageOf) : []),
    'Object',
  ];
}
