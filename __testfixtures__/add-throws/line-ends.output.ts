export class Tabs {
	/**
	 * Described.
	 * @throws {TypeError} No
	 */
	fail(): void {
		throw new TypeError("No");
	}

	/** @throws {never} */
	safe(): void { return; }
}