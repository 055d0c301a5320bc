import { awaitable } from './awaitable';

async function load(id: string): Promise<string> {
  if (id === '') throw new RangeError('No id');
  return id;
}
function parse(text: string): string {
  if (text === '') throw new SyntaxError('No text');
  return text;
}
declare function report(error: unknown): void;

export async function bare() {
  // Best effort.
  const [, error] = await awaitable(load(`a
      b`));
  if (error !== null) {
    report(error);
  }
}

export async function leaves(id: string) {
  const [result, loadError] = await awaitable(load(id));
  if (loadError !== null) {
    const [loadResult, loadFallbackError] = await awaitable(load('fallback'));
    if (loadFallbackError !== null) throw loadFallbackError;
    return loadResult;
  }
  return result; // The usual case.
}

export async function fallsThrough(id: string) {
  let name: string;
  const [nameResult, nameError] = await awaitable(load(id));
  if (nameError !== null) {
    const error: any = nameError;
    name = error.message;
  } else {
    name = nameResult;
  }
  return name;
}

export async function declares(id: string, error: string) {
  const [name, nameError] = await awaitable(load(id));
  if (nameError !== null) {
    throw new Error('Cannot load', { cause: nameError });
  }
  const upper = name + '!';
  return upper;
}

export async function nested(id: string) {
  const [, loadError] = await awaitable(load(id));
  if (loadError !== null) {
    const error: any = loadError;
    const [, loadAgainError] = await awaitable(load('again'));
    if (loadAgainError !== null) {
      const error: unknown = loadAgainError;
      if (error instanceof RangeError) report(error.message);
    }
    report({ error });
  }
}

export async function oneLine(id: string) {
  const [result, loadError] = await awaitable(load(id)); if (loadError !== null) { return ''; } return result;
}

export async function kept(id: string) {
  try {
    const [, loadError] = await awaitable(load(parse(id)));
    if (loadError !== null) throw loadError;
  } catch {}
  try {
    const [result, loadIdError] = await awaitable(load(id));
    if (loadIdError !== null) throw loadIdError;
    parse(result);
  } catch {}
  try {
    const [, loadError2] = await awaitable(load(id));
    if (loadError2 !== null) throw loadError2;
  } catch {
  } finally {
    report(id);
  }
  try {
    const [id, idError] = await awaitable(load('shadows'));
    if (idError !== null) throw idError;
  } catch {}
}
