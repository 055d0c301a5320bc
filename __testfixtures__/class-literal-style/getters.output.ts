export class Limits {
    /** In bytes. */
    /* per file */
    public static get maxSize(): number {
        return 1024;
    } // for now

    get #secret() {
        return 'a';
    }
    protected get [Symbol.toStringTag]() {
        return 'Limits';
    }

    // @ts-expect-error The type is wrong on purpose.
    get wrong(): string { return 1; }

    mutable = this.#secret.length;
}
