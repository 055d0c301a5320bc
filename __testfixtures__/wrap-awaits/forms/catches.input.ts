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
  try {
    // Best effort.
    await load(`a
      b`);
  } catch (error) {
    report(error);
  }
}

export async function leaves(id: string) {
  try {
    return await load(id); // The usual case.
  } catch {
    return await load('fallback');
  }
}

export async function fallsThrough(id: string) {
  let name: string;
  try {
    name = await load(id);
  } catch (error: any) {
    name = error.message;
  }
  return name;
}

export async function declares(id: string, error: string) {
  try {
    const name = await load(id);
    const upper = name + '!';
    return upper;
  } catch (error) {
    throw new Error('Cannot load', { cause: error });
  }
}

export async function nested(id: string) {
  try {
    await load(id);
  } catch (error: any) {
    try {
      await load('again');
    } catch (error: any) {
      if (error instanceof RangeError) report(error.message);
    }
    report({ error });
  }
}

export async function oneLine(id: string) {
  try { return await load(id); } catch { return ''; }
}

export async function kept(id: string) {
  try {
    await load(parse(id));
  } catch {}
  try {
    parse(await load(id));
  } catch {}
  try {
    await load(id);
  } catch {
  } finally {
    report(id);
  }
  try {
    const id = await load('shadows');
  } catch {}
}
