// Preloaded into each measured process. Its peak resident size covers all of its threads.
if (process.getBuiltinModule('node:worker_threads').isMainThread) {
  const { writeSync } = process.getBuiltinModule('node:fs');
  process.on('exit', () => writeSync(3, String(process.resourceUsage().maxRSS)));
}
