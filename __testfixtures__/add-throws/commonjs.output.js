'use strict';

/** @throws {never} */
function Queue() {
    this.length = 0;
}

/**
 * @throws {RangeError} The queue is empty
 */
Queue.prototype.take = function () {
    if (this.length === 0) throw new RangeError('The queue is empty');
    this.length--;
};

/**
 * @param {Queue} queue
 * @throws {RangeError} From `queue.take`: The queue is empty
 */
exports.drain = function (queue) {
    queue.take();
};

module.exports.Queue = Queue;
