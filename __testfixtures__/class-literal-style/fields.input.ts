const KEY = Symbol();

export class Limits {
  /** In bytes. */
  public static get maxSize(): 1024 | 2048 {
    // The server refuses more.
    return 1024; // per file
  }

  /** @throws {never} */
  protected get name() {
    return "limits";
  }

  /**
   * Never set.
   * @throws {never}
   */
  get parent() { return null; }

  get #secret() { return 1n; }
  get [KEY]() { return (true); }
  get 'with space'() { return /a/g; };

  // prettier-ignore
  static get banner() /* two lines */ {
    return `a
b`;
  }

  get computed() {
    return `${this.#secret}`;
  }
}
