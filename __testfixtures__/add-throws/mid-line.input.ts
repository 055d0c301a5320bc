export class Point { x = 0; norm(): number { return this.x; } fail(): void { throw new TypeError('No'); } }

export const nested = { inner: {read() { return 1; }}, size: 2 };

export const first = (): number => 1, second = (): number => 2, third = (): void => { throw new RangeError('No'); };

export const open = { read(): number {
  return 1;
} };

export function outer(): () => number {
  const zero = 0; function inner(): number { return zero; }
  return function () {
    return inner();
  };
}

export class Beside { /** Described. */ read(): number { return 1; } }
