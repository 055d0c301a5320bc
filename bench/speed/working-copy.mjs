import fs from 'node:fs';
import path from 'node:path';

const SOURCE = /(?<!\.d)\.[cm]?[jt]sx?$/;

/** A copy of a project to edit and migrate. Its dependencies, and so its cache, last from run to run. */
export function workingCopy(original, folder) {
  fs.cpSync(fs.realpathSync(original), folder, { recursive: true, verbatimSymlinks: true });
  const clearCache = () =>
    fs.rmSync(path.join(folder, 'node_modules/.cache'), { recursive: true, force: true });
  clearCache();
  fs.mkdirSync(path.join(folder, 'node_modules'), { recursive: true });
  const originals = new Map(sourcesIn(folder).map((file) => [file, fs.readFileSync(file)]));
  let edits = 0;
  return {
    folder,
    clearCache,
    isOriginal: (file) => originals.has(file),
    restore() {
      for (const file of sourcesIn(folder)) if (!originals.has(file)) fs.rmSync(file);
      for (const [file, bytes] of originals) fs.writeFileSync(file, bytes);
      fs.rmSync(path.join(folder, '.throws-migrate'), { recursive: true, force: true });
    },
    /** A comment at the top leaves no result to reuse but those for dependencies. */
    changeEverySource() {
      for (const [file, bytes] of originals) {
        fs.writeFileSync(file, bytes.toString().replace(/^(?:#!.*\n)?/, `$&// Edit ${++edits}\n`));
      }
    },
    addFunctionTo(file) {
      fs.appendFileSync(file, newFunction(++edits));
    },
  };
}

export const newFunction = (number) => `
/** @throws {TypeError} Always. */
export function addedFunction${number}() {
  throw new TypeError('Always.');
}
`;

function sourcesIn(folder) {
  return fs.readdirSync(folder, { withFileTypes: true }).flatMap((entry) => {
    const file = path.join(folder, entry.name);
    if (entry.name === 'node_modules' || entry.name.startsWith('.')) return [];
    return entry.isDirectory() ? sourcesIn(file) : SOURCE.test(file) ? [file] : [];
  });
}

/** `count` of the files, evenly spread from the smallest to the largest. */
export function spreadBySize(files, count) {
  const sorted = files.toSorted((a, b) => fs.statSync(a).size - fs.statSync(b).size);
  return Array.from(
    { length: count },
    (_, index) => sorted[Math.floor(((index + 0.5) * sorted.length) / count)],
  );
}

/** The files whose exported functions and classes no other file names or imports whole, apart from an index. */
export function leavesAmong(files) {
  const texts = new Map(files.map((file) => [file, fs.readFileSync(file, 'utf8')]));
  const others = (file) =>
    [...texts].filter(([other]) => other !== file && !path.basename(other).startsWith('index.'));
  return files.filter((file) => {
    const names = [
      ...texts.get(file).matchAll(/^export (?:async |abstract )?(?:function|class|const) (\w+)/gm),
    ].map(([, name]) => name);
    const whole = new RegExp(`\\* as \\w+ from .*/${path.parse(file).name}\\b`);
    const uses = ([, text]) => whole.test(text) || names.some((name) => text.includes(name));
    return names.length > 0 && !others(file).some(uses);
  });
}

/** The file that most others name in a relative import. */
export function mostImportedAmong(files) {
  const stemOf = (file) => file.replace(/\.[cm]?[jt]sx?$/, '').replace(/\/index$/, '');
  const imported = files.flatMap((file) => {
    const specifiers = fs.readFileSync(file, 'utf8').match(/(?<=(?:from |require\()['"])\.[^'"]*/g);
    return [...new Set(specifiers)].map((specifier) => stemOf(path.resolve(file, '..', specifier)));
  });
  const importersOf = (file) => imported.filter((stem) => stem === stemOf(file)).length;
  return files.toSorted((a, b) => importersOf(b) - importersOf(a))[0];
}
