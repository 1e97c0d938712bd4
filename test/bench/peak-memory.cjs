// Preloaded into a benchmarked command, to report the most memory that its process ever held.
if (require('node:worker_threads').isMainThread) {
  process.on('exit', () => console.error(`peak memory: ${process.resourceUsage().maxRSS} kB`));
}
