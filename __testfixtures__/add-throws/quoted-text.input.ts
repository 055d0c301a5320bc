export function closesComment(): void {
  throw new TypeError('Globs such as **/*.ts are not allowed');
}

export function looksLikeTag(): void {
  throw new TypeError('Use @deprecated, not @internal');
}

export function hasControls(): void {
  throw new TypeError('Two\nlines in \u001b[31mred');
}
