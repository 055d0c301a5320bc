// Loaded before an instrumented project's tests. Appends a line for each new way that an error escapes a function.
const fs = process.getBuiltinModule('node:fs');

/** Where each error was first thrown; `null` for one that the engine or a dependency raised. */
const origins = new WeakMap();
const written = new Set();

const isObject = (value) => Object(value) === value;

function note(error, origin) {
  if (isObject(error) && !origins.has(error)) origins.set(error, origin);
  return error;
}

function classesOf(error) {
  if (!isObject(error)) return [error === null ? 'null' : typeof error];
  const names = [];
  for (let link = Object.getPrototypeOf(error); link; link = Object.getPrototypeOf(link)) {
    names.push(link.constructor?.name);
  }
  return names;
}

function escaped(id, channel, error) {
  note(error, null);
  const origin = isObject(error) ? origins.get(error) : 'a primitive';
  if (origin === null) return error;
  const line = `${JSON.stringify({ id, channel, classes: classesOf(error), origin })}\n`;
  if (!written.has(line)) fs.appendFileSync(process.env.ESCAPES_LOG, line);
  written.add(line);
  return error;
}

function returned(id, value) {
  if (value instanceof Promise) value.then(undefined, (error) => escaped(id, 'rejects', error));
  return value;
}

globalThis.__recorder = { note, escaped, returned };
