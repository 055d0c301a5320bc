/** @throws {never} */
function logged(_method: unknown, _context: ClassMethodDecoratorContext): void { return; }

export class Service {
  /**
   * @throws {TypeError} No
   */
  @logged
  above(): void {
    throw new TypeError('No');
  }

  /**
   * Described.
   * @throws {TypeError} No
   */
  @logged beside(): void {
    throw new TypeError('No');
  }
}
