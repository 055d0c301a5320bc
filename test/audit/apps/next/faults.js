export class Broken extends Error {}

export async function open() {
  throw new Broken('The door is stuck');
}
