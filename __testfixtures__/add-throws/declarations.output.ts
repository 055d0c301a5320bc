export class DbError extends Error {}

/**
 * @throws {DbError} The row is empty
 */
export function save(row: string): void {
  if (row === '') throw new DbError('The row is empty');
}

/**
 * @throws {DbError} From `save`: The row is empty
 */
export const saveTwice = (row: string): void => {
  save(row);
  save(row);
};

/** @throws {never} */
export const double = function (count: number): number {
  return count * 2;
};

/**
 * @throws {RangeError} Nothing to parse
 */
export function parse(text: string): number;
/**
 * @throws {RangeError} Nothing to parse
 */
export function parse(text: string[]): number[];
/**
 * @throws {RangeError} Nothing to parse
 */
export function parse(text: string | string[]): number | number[] {
  if (text.length === 0) throw new RangeError('Nothing to parse');
  return 0;
}

/**
 * @throws {DbError} From `save`: The row is empty
 */
export function saveAll(rows: string[]): void {
  rows.forEach((row) => save(row));
}

/**
 * @throws {unknown} Whatever `action` throws.
 */
export function twice(action: () => void): void {
  action();
  action();
}

/**
 * @throws {DbError} From `save`: The row is empty
 */
export default async function (row: string): Promise<void> {
  save(row);
}
