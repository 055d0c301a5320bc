const KEY = Symbol();

export class Limits {
  /** In bytes. */
  // The server refuses more.
  public static readonly maxSize: 1024 | 2048 = 1024; // per file

  protected readonly name = "limits";

  /**
   * Never set.
   */
  readonly parent = null;

  readonly #secret = 1n;
  readonly [KEY] = true;
  readonly 'with space' = /a/g;

  /* two lines */
  // prettier-ignore
  static readonly banner = `a
b`;

  get computed() {
    return `${this.#secret}`;
  }
}
