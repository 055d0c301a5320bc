const KEY = Symbol()

export class Zone {
  offset = 0
  ;[KEY] = 1;
  [Symbol.toStringTag] = 'Zone'

  /** @type {string} The kind of zone. */
  type = 'fixed'

  isValid = true;

  *[Symbol.iterator]() {}
}
