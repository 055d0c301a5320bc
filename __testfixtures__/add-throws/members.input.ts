export class ClosedError extends Error {}

export interface Store {
  read(key: string): string;
}

export abstract class Base {
  abstract flush(): void;
}

export class MemoryStore extends Base implements Store {
  #size = 0;

  constructor(private readonly open: boolean) {
    super();
  }

  get size(): number {
    return this.#size;
  }

  set size(size: number) {
    if (size < 0) throw new RangeError('A size cannot be negative');
    this.#size = size;
  }

  read(key: string): string {
    if (!this.open) throw new ClosedError('The store is closed');
    return key;
  }

  flush(): void {
    this.read('all');
  }

  reset = (): void => {
    this.size = 0;
  };
}

export const limits = {
  check(count: number): void {
    if (count > 10) throw new RangeError('Too many');
  },
  isLow: (count: number): boolean => count < 3,
};
