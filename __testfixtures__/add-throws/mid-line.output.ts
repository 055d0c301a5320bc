export class Point {
  x = 0;
  /** @throws {never} */
  norm(): number { return this.x; }
  /**
   * @throws {TypeError} No
   */
  fail(): void { throw new TypeError('No'); }
}

export const nested = {
  inner: {
    /** @throws {never} */
    read() { return 1; }
  },
  size: 2
};

export const /** @throws {never} */ first = (): number => 1, /** @throws {never} */ second = (): number => 2, /** @throws {RangeError} No */ third = (): void => { throw new RangeError('No'); };

export const open = {
  /** @throws {never} */
  read(): number {
  return 1;
} };

/** @throws {never} */
export function outer(): () => number {
  const zero = 0; function inner(): number { return zero; }
  return function () {
    return inner();
  };
}

export class Beside {
  /**
   * Described.
   * @throws {never}
   */
  read(): number { return 1; }
}
