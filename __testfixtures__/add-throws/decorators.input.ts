function logged(_method: unknown, _context: ClassMethodDecoratorContext): void { return; }

export class Service {
  @logged
  above(): void {
    throw new TypeError('No');
  }

  /** Described. */
  @logged beside(): void {
    throw new TypeError('No');
  }
}
