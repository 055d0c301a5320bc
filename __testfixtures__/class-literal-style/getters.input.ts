export class Limits {
    /** In bytes. */
    public static readonly maxSize: number = /* per file */ 1024; // for now

    readonly #secret = 'a';
    protected readonly [Symbol.toStringTag] = 'Limits';

    // @ts-expect-error The type is wrong on purpose.
    readonly wrong: string = 1;

    mutable = this.#secret.length;
}
