/**
 * Keeps this process waiting for its child through Ctrl+C and the like, and sees that the child hears of them. Windows
 * tells every process of a console itself, and there `kill` would end the child at once, with nothing saved.
 */
function relaySignals(child) {
  for (const signal of ['SIGINT', 'SIGTERM', 'SIGHUP']) {
    process.on(signal, () => process.platform === 'win32' || child.kill(signal));
  }
}

module.exports = { relaySignals };
