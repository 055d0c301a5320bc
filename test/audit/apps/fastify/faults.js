export class Missing extends Error {}
export class Broken extends Error {}
export class Teapot extends Error {
  statusCode = 418;
}

export async function find() {
  throw new Missing('No such locker');
}
export async function open() {
  throw new Broken('The door is stuck');
}
