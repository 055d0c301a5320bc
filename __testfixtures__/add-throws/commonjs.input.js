'use strict';

function Queue() {
    this.length = 0;
}

Queue.prototype.take = function () {
    if (this.length === 0) throw new RangeError('The queue is empty');
    this.length--;
};

/**
 * @param {Queue} queue
 */
exports.drain = function (queue) {
    queue.take();
};

module.exports.Queue = Queue;
