export class DbError extends Error {}

export function save(row: string): void {
  if (row === '') throw new DbError('The row is empty');
}

export const saveTwice = (row: string): void => {
  save(row);
  save(row);
};

export const double = function (count: number): number {
  return count * 2;
};

export function parse(text: string): number;
export function parse(text: string[]): number[];
export function parse(text: string | string[]): number | number[] {
  if (text.length === 0) throw new RangeError('Nothing to parse');
  return 0;
}

export function saveAll(rows: string[]): void {
  rows.forEach((row) => save(row));
}

export function twice(action: () => void): void {
  action();
  action();
}

export default async function (row: string): Promise<void> {
  save(row);
}
