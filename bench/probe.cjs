// Loaded into the product, to report its peak memory at exit and its live heap on a signal.
if (require('node:worker_threads').isMainThread) {
  const report = (name, bytes) => require('node:fs').writeSync(2, `${name} ${bytes}\n`);
  process.on('exit', () => report('peak', 1024 * process.resourceUsage().maxRSS));
  process.on('SIGUSR2', () => {
    globalThis.gc();
    report('heap', process.memoryUsage().heapUsed);
  });
}
