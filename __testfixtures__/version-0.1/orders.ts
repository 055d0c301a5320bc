import { awaitable } from './awaitable';

export class SoldOut extends Error {}

export interface Stock {
  /**
   * Takes some off the shelf.
   * @throws {RangeError} From `Shelf.take`.
   * @throws {SoldOut} From `Shelf.take`.
   */
  take(count: number): Promise<void>;
  /** @throws {never} */
  size(): number;
}

export class Shelf implements Stock {
  /**
   * @throws {RangeError} Too few
   * @throws {SoldOut} Sold out
   */
  async take(count: number): Promise<void> {
    if (count < 1) throw new RangeError('Too few');
    if (count > 99) throw new RangeError('Too many');
    if (count > 9) throw new SoldOut('Sold out');
  }

  /** @throws {never} */
  size(): number {
    return 9;
  }
}

/** @throws {never} */
export const atLeast = (least: number) => (count: number) => {
  if (count < least) throw new Error('Below the minimum');
};

/**
 * @throws {unknown} Whatever `action` throws.
 */
export function twice(action: () => void): void {
  action();
  action();
}

export const labels = Object.freeze({
  /** @throws {never} */
  empty() {
    return 'none';
  },
});

/**
 * @throws {Error}
 * @throws {RangeError} From `shelf.take`.
 * @throws {SoldOut} From `shelf.take`.
 */
export async function order(shelf: Shelf): Promise<void> {
  atLeast(1)(2);
  const [, takeError] = await awaitable(shelf.take(2));
  if (takeError !== null) throw takeError;
}
