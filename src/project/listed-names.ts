// The names in the options' lists that no code has. A misspelt one would otherwise do nothing, in silence.

import type { Options } from '../config/options.js';
import { didYouMean } from '../config/suggest.js';

const LISTS = ['uncheckedErrors', 'checkedErrors', 'errorHandlers', 'genericWrappers'] as const;

export type NameLists = Partial<Pick<Options, (typeof LISTS)[number]>>;

const lastWordOf = (name: string): string => name.split('.').at(-1)!;

export class ListedNames {
  private unseen: { option: string; name: string }[];
  private readonly candidates = new Set<string>();

  constructor(options: NameLists) {
    this.unseen = LISTS.flatMap((option) => (options[option] ?? []).map((name) => ({ option, name })));
  }

  /** `texts` is asked for only while a name is still unseen. */
  lookIn(texts: () => readonly string[]): void {
    for (const text of this.unseen.length > 0 ? texts() : []) {
      if (this.unseen.length === 0) return;
      const words = new Set(text.match(/[\p{L}_$][\p{L}\p{N}_$]*/gu));
      this.unseen = this.unseen.filter(({ name }) => !words.has(lastWordOf(name)));
      for (const word of words) if (word.length > 3) this.candidates.add(word);
    }
  }

  notices(): string[] {
    return this.unseen.map(({ option, name }) => {
      const fitting = [...this.candidates].filter(
        (word) => !option.endsWith('Errors') || /^\p{Lu}/u.test(word),
      );
      const suggestion = didYouMean(lastWordOf(name), fitting);
      return `"${name}" in ${option} matches nothing in the project or its dependencies' types.${suggestion}`;
    });
  }
}
