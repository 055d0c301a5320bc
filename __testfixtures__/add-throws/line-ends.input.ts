export class Tabs {
	/** Described. */
	fail(): void {
		throw new TypeError("No");
	}

	safe(): void { return; }
}