/**
 * @throws {Promise<TypeError>} No
 */
export async function load(): Promise<void> {
  throw new TypeError('No');
}
