// Ends a worker thread as it finishes its first package, and holds the main thread back until it has taken one.
const threads = require('node:worker_threads');

if (threads.isMainThread) {
  threads.Worker = class extends threads.Worker {
    constructor(file, options) {
      super(file, options);
      while (Atomics.load(options.workerData.next, 0) === 0);
    }
  };
} else {
  threads.parentPort.postMessage = () => {
    throw new Error('the thread died');
  };
}
