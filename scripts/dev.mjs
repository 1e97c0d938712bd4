// `npm run dev [FILES]`: the window in a browser, with Vite's hot reload, over the real services.
import { spawn } from 'node:child_process';
import { once } from 'node:events';
import fs from 'node:fs';
import path from 'node:path';
import { createInterface } from 'node:readline';
import { createServer } from 'vite';
import { dist, root } from './paths.mjs';
import { nodeInputs } from './staleness.mjs';

/** An editor's save, or a checkout, touches several files in quick succession. */
const SETTLE_MS = 200;

async function startHost(port = '0') {
  const args = [path.join(dist, 'cli.cjs'), 'open', '--port', port, ...process.argv.slice(2)];
  const child = spawn(process.execPath, args, { stdio: ['ignore', 'pipe', 'inherit'] });
  const ended = once(child, 'exit');
  for await (const line of createInterface({ input: child.stdout })) return { child, ended, address: new URL(line) };
  process.exit(1);
}

let host = await startHost();

/** The page keeps the first host's secret address, so that it outlives a restart and is as private as the host is. */
const base = host.address.pathname;

/** The host admits only its own origin, which a request is given if it comes from the page that Vite serves. */
const toHost = {
  target: host.address.origin,
  ws: true,
  changeOrigin: true,
  rewrite: (address) => address.replace(base, host.address.pathname),
  configure(proxy) {
    const vouch = (outgoing, { headers }) => {
      if (headers.origin === `http://${headers.host}`) outgoing.setHeader('origin', host.address.origin);
    };
    proxy.on('proxyReq', vouch).on('proxyReqWs', vouch);
  },
};

const addBridge = {
  name: 'add-bridge',
  transformIndexHtml: () => [{ tag: 'script', attrs: { src: `${base}bridge.js` }, injectTo: 'head' }],
};

const vite = await createServer({
  configFile: path.join(root, 'vite.config.mjs'),
  base,
  plugins: [addBridge],
  server: { host: '127.0.0.1', cors: false, proxy: { [`^${base}(socket|upload|download/|bridge\\.js)`]: toHost } },
});
await vite.listen();
console.log(vite.resolvedUrls.local[0]);

async function restartHost() {
  const build = spawn(process.execPath, [path.join(root, 'scripts/build.mjs'), 'node'], { stdio: 'inherit' });
  const [code] = await once(build, 'exit');
  if (code !== 0) return;
  host.child.kill();
  await host.ended;
  host = await startHost(host.address.port);
  vite.ws.send({ type: 'full-reload' });
  console.error('Restarted the services.');
}

let restarts = Promise.resolve();
let settling;
for (const input of nodeInputs) {
  fs.watch(path.join(root, input), { recursive: true }, () => {
    clearTimeout(settling);
    settling = setTimeout(() => (restarts = restarts.then(restartHost)), SETTLE_MS);
  });
}

for (const signal of ['SIGINT', 'SIGTERM', 'SIGHUP']) process.on(signal, () => process.exit());
process.on('exit', () => process.platform === 'win32' || host.child.kill());
