export class ClosedError extends Error {}

export interface Store {
  /**
   * @throws {ClosedError} From `MemoryStore.read`: The store is closed
   */
  read(key: string): string;
}

export abstract class Base {
  /**
   * @throws {ClosedError} From `MemoryStore.flush`: The store is closed
   */
  abstract flush(): void;
}

export class MemoryStore extends Base implements Store {
  #size = 0;

  /** @throws {never} */
  constructor(private readonly open: boolean) {
    super();
  }

  /** @throws {never} */
  get size(): number {
    return this.#size;
  }

  /**
   * @throws {RangeError} A size cannot be negative
   */
  set size(size: number) {
    if (size < 0) throw new RangeError('A size cannot be negative');
    this.#size = size;
  }

  /**
   * @throws {ClosedError} The store is closed
   */
  read(key: string): string {
    if (!this.open) throw new ClosedError('The store is closed');
    return key;
  }

  /**
   * @throws {ClosedError} From `read`: The store is closed
   */
  flush(): void {
    this.read('all');
  }

  /**
   * @throws {RangeError} From `size`: A size cannot be negative
   */
  reset = (): void => {
    this.size = 0;
  };
}

export const limits = {
  /**
   * @throws {RangeError} Too many
   */
  check(count: number): void {
    if (count > 10) throw new RangeError('Too many');
  },
  /** @throws {never} */
  isLow: (count: number): boolean => count < 3,
};
