/**
 * @throws {TypeError} Globs such as **\/*.ts are not allowed
 */
export function closesComment(): void {
  throw new TypeError('Globs such as **/*.ts are not allowed');
}

/**
 * @throws {TypeError} Use \@deprecated, not &#64;internal
 */
export function looksLikeTag(): void {
  throw new TypeError('Use @deprecated, not @internal');
}

/**
 * @throws {TypeError} Two lines in \u001b[31mred
 */
export function hasControls(): void {
  throw new TypeError('Two\nlines in \u001b[31mred');
}
