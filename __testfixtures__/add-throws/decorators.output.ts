/** @throws {never} */
function logged(_method: unknown, _context: ClassMethodDecoratorContext): void {}

export class Service {
  /**
   * @throws {TypeError} No
   * @throws {unknown} Whatever unresolved code throws.
   */
  @logged
  above(): void {
    throw new TypeError('No');
  }

  /**
   * Described.
   * @throws {TypeError} No
   * @throws {unknown} Whatever unresolved code throws.
   */
  @logged beside(): void {
    throw new TypeError('No');
  }
}
