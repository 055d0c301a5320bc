const KEY = Symbol()

export class Zone {
  offset = 0
  get [KEY]() {
    return 1
  }
  get [Symbol.toStringTag]() {
    return 'Zone'
  }

  /** @returns {string} The kind of zone. */
  get type() {
    return 'fixed'
  }

  get isValid() {
    return true
  }

  *[Symbol.iterator]() {}
}
