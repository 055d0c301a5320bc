/**
 * @throws {RangeError} Always
 * @throws {TypeError} If `code === 1`.
 */
function fail(code: number): void {
  if (code === 1) throw new TypeError();
  throw new RangeError();
}

/**
 * @throws {TypeError} If the code is bad.
 * @throws {RangeError} If the code is bad.
 */
export function oneLine(code: number): void {
  fail(code);
}

/**
 * Checks a code.
 * @exception {TypeError} If the code is bad,
 *   or worse.
 * @exception {RangeError} If the code is bad,
 *   or worse.
 * @param code The code.
 */
export function twoLines(code: number): void {
  fail(code);
}

/**
 * @throws {Promise<TypeError>} If the code is bad.
 * @throws {Promise<RangeError>} If the code is bad.
 */
export async function promised(code: number): Promise<void> {
  fail(code);
}
