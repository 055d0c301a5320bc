export const version = 1;

/**
 * @callback Listener
 * @param {string} name
 * @returns {void}
 */
/**
 * @throws {TypeError} No
 */
export function afterCallback() {
  throw new TypeError('No');
}

/**
 * Reads a size.
 * @param {Options} options
 * @throws {RangeError} No
 * @typedef {object} Options
 * @property {number} size
 */
export function withTypedef(options) {
  if (options.size < 0) throw new RangeError('No');
}

/**
 * @overload
 * @param {string} value
 * @returns {string}
 */
/**
 * @param {string | number} value
 * @throws {TypeError} No
 */
export function overloaded(value) {
  if (value === '') throw new TypeError('No');
  return value;
}

/**
 * @param {Done} done
 * @callback Done
 * @param {number} count
 */
export function sharesWithCallback(done) {
  throw new TypeError('No');
}
