import path from 'node:path';
import { hashOf } from '../../files/hash.js';
import { absolute, pathOnDisk, relative } from '../../files/paths.js';
import type { Snapshot } from '../../project/snapshot.js';
import type { RunMemory, UnitMemory } from './memory.js';
import { filesAffectedByEdits } from './spread.js';

/** Gives back the results of the last run for the files that no edit since can have affected. */
export class Recall {
  private readonly root: string;
  private readonly next: UnitMemory;
  private readonly earlier?: { results: UnitMemory['results']; affected: Set<string>; editedNames: string[] };

  /** `snapshot` is the one that the analysis sees. */
  constructor(memory: RunMemory, unit: string, snapshot: Snapshot) {
    const { root, sources, program } = snapshot;
    this.root = root;
    const compiled = program.getSourceFiles().filter((tree) => !program.isSourceFileDefaultLibrary(tree));
    const files = [compiled, sources].map((trees) => trees.map(({ fileName }) => relative(root, fileName)));
    const texts = Object.fromEntries(sources.map(({ fileName, text }) => [relative(root, fileName), text]));
    const signature = hashOf(JSON.stringify([files, [...snapshot.unreadTexts().values()]]));
    this.next = memory.next[unit] = { signature, texts, results: {} };

    const old = memory.earlier?.[unit];
    if (old?.signature !== signature) return;
    const edited = Object.entries(old.texts).filter(([name, text]) => texts[name] !== text);
    const affected = filesAffectedByEdits(
      new Map(edited.map(([name, text]) => [absolute(root, name), text])),
      snapshot,
    );
    const editedNames = edited.map(([name]) => path.basename(pathOnDisk(name)));
    this.earlier = affected && { results: old.results, affected, editedNames };
  }

  /** `lasts` says whether a result rests only on what the names in the file lead to. It must be plain data. */
  resultFor<Result>(
    topic: string,
    file: string,
    work: () => Result,
    lasts: (result: Result) => boolean = () => true,
  ): Result {
    const { root, earlier, next } = this;
    const name = relative(root, file);
    const kept = (next.results[topic] ??= {});
    const known = earlier?.affected.has(file) ? undefined : earlier?.results[topic]?.[name];
    // A message may give a line of an edited file, which may have moved.
    if (known !== undefined && !earlier?.editedNames.some((edited) => known.includes(`${edited}:`))) {
      kept[name] = known;
      return JSON.parse(known, (key, value) => (key === 'file' ? absolute(root, value) : value)) as Result;
    }
    const result = work();
    if (lasts(result))
      kept[name] = JSON.stringify(result, (key, value) => (key === 'file' ? relative(root, value) : value));
    return result;
  }
}
