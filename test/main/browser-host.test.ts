import { once } from 'node:events';
import fs from 'node:fs';
import http from 'node:http';
import path from 'node:path';
import { afterAll, beforeAll, describe, expect, it } from 'vitest';
import { WebSocket } from 'ws';
import { BrowserHost, MAX_MESSAGE_BYTES } from '../../main/browser/host';
import { MAX_UPLOAD_BYTES } from '../../main/browser/transfers';
import { decodeMessage, encodeMessage } from '../../main/browser/wire';
import { Application } from '../../main/services/application';
import { scratchFolder } from '../support/build';

let application: Application;
let host: BrowserHost;
let address: URL;

beforeAll(async () => {
  const distFolder = scratchFolder();
  for (const folder of ['renderer', 'renderer-private']) fs.mkdirSync(path.join(distFolder, folder));
  fs.writeFileSync(path.join(distFolder, 'renderer/index.html'), '<script src="page.js"></script>');
  for (const file of ['outside.js', 'renderer-private/outside.js']) fs.writeFileSync(path.join(distFolder, file), '');
  application = new Application({ distFolder, homeFolder: scratchFolder() });
  host = new BrowserHost(application);
  address = new URL(await host.listen());
});

afterAll(async () => {
  host.close();
  await application.close();
});

/** Not `fetch`, which would tidy the path and refuse the headers. */
async function request(target: string, options: http.RequestOptions = {}, body?: string) {
  const sent = http.request({ host: address.hostname, port: address.port, path: target, agent: false, ...options });
  const [response] = await once(sent.end(body), 'response');
  const text = Buffer.concat(await response.toArray()).toString();
  return { status: response.statusCode, headers: response.headers, text };
}

async function connect(
  target = `${address.pathname}socket`,
  headers: Record<string, string> = { Origin: address.origin },
) {
  const socket = new WebSocket(`ws://${address.host}${target}`, { headers });
  await once(socket, 'open');
  return socket;
}

async function ask(message: object) {
  const socket = await connect();
  socket.send(encodeMessage({ id: 1, ...message }));
  const [data] = await once(socket, 'message');
  socket.close();
  return decodeMessage(data)['reply'];
}

describe('the browser host', () => {
  it('serves the window on loopback, with its bridge and a strict policy', async () => {
    const { status, headers, text } = await request(address.pathname);
    expect([address.hostname, status]).toEqual(['127.0.0.1', 200]);
    expect(text).toBe('<script src="bridge.js"></script><script src="page.js"></script>');
    expect(headers['content-security-policy']).toMatch(/^default-src 'none'; script-src 'self';/);
    expect(headers['referrer-policy']).toBe('no-referrer');
  });

  it('has another secret at each launch', async () => {
    const other = new BrowserHost(application);
    expect(new URL(await other.listen()).pathname).not.toBe(address.pathname);
    other.close();
  });

  it('refuses a missing or wrong token', async () => {
    const wrong = address.pathname.replace(/\w/g, 'a');
    for (const prefix of ['/', wrong, address.pathname.slice(0, -2)]) {
      expect((await request(prefix)).status).toBe(403);
      expect((await request(`${prefix}upload`, { method: 'POST' }, 'x')).status).toBe(403);
      await expect(connect(`${prefix}socket`)).rejects.toThrow('403');
    }
  });

  it.each([{ Origin: 'http://foreign.example' }, { Origin: 'null' }, { Host: 'foreign.example' }])(
    'refuses %o even with the token',
    async (headers) => {
      expect((await request(address.pathname, { headers })).status).toBe(403);
      expect((await request(`${address.pathname}upload`, { method: 'POST', headers }, 'x')).status).toBe(403);
      await expect(connect(undefined, { Origin: address.origin, ...headers })).rejects.toThrow('403');
    },
  );

  it.each([
    '../outside.js',
    '..%2Foutside.js',
    '%2e%2e/outside.js',
    '..%5Coutside.js',
    '..%2Frenderer-private%2Foutside.js',
    'index.html%00.js',
    '%',
    'download/..%2Foutside.js',
  ])('refuses the path %s', async (target) => {
    expect((await request(address.pathname + target)).status).toBe(404);
  });

  it('refuses an oversized or unmeasured upload before reading it', async () => {
    for (const headers of [{ 'Content-Length': MAX_UPLOAD_BYTES + 1 }, { 'Transfer-Encoding': 'chunked' }]) {
      expect((await request(`${address.pathname}upload?name=big.csv`, { method: 'POST', headers })).status).toBe(413);
    }
  });

  it('hangs up on an oversized or malformed message, and goes on serving', async () => {
    for (const [message, code] of [
      [Buffer.alloc(MAX_MESSAGE_BYTES + 1), 1009],
      [Buffer.from('nonsense'), 1007],
    ] as const) {
      const socket = await connect();
      socket.on('error', () => {}).send(message);
      expect(await new Promise((resolve) => socket.on('close', resolve))).toBe(code);
    }
    expect(await ask({ call: 'task:stop', input: { taskId: 'none' } })).toEqual({ ok: true, value: null });
  });

  it('refuses calls that are not listed, and input that is not as declared', async () => {
    expect(await ask({ call: 'constructor', input: {} })).toMatchObject({ code: 'bad-input' });
    expect(await ask({ call: 'run:get', input: { runId: '1 OR 1' } })).toMatchObject({ code: 'bad-input' });
  });

  it('takes no path from the page', async () => {
    const file = path.join(scratchFolder(), 'chosen.headwater');
    expect(await ask({ call: 'project:open', input: { file: 'plan.headwater' } })).toMatchObject({ code: 'bad-input' });
    const upload = await request(`${address.pathname}upload?name=${encodeURIComponent(file)}`, { method: 'POST' }, 'x');
    const { value: target } = await ask({ pickTarget: file });
    await application.services.files.write(target.token, 'report');
    expect(fs.existsSync(file)).toBe(false);
    expect((await request(`${address.pathname}download/${target.token}`)).text).toBe('report');
    expect((await request(`${address.pathname}download/${JSON.parse(upload.text).value.token}`)).status).toBe(404);
  });
});
