import { randomBytes, timingSafeEqual } from 'node:crypto';
import { once } from 'node:events';
import { writeFileSync } from 'node:fs';
import fs from 'node:fs/promises';
import http, { type IncomingMessage, type ServerResponse } from 'node:http';
import type { AddressInfo } from 'node:net';
import path from 'node:path';
import { WebSocketServer, type WebSocket } from 'ws';
import { z } from 'zod';
import { toReply } from '../../shared/errors';
import type { Application } from '../services/application';
import { readBundleFile, securityHeaders } from '../services/bundle';
import { Transfers } from './transfers';
import { decodeMessage, encodeMessage, type HostMessage, type PageMessage } from './wire';

export const MAX_MESSAGE_BYTES = 64 * 2 ** 20;

const INVALID_MESSAGE = 1007;

const pageMessage: z.ZodType<PageMessage> = z.union([
  z.object({ id: z.number(), call: z.string(), input: z.unknown() }),
  z.object({ id: z.number(), pickTarget: z.string().max(1000) }),
]);

/** Serves the window to a browser on this machine. Every address starts with a secret made for this launch. */
export class BrowserHost {
  private readonly prefix = Buffer.from(`/${randomBytes(24).toString('base64url')}/`);
  private readonly server = http.createServer();
  private readonly sockets = new WebSocketServer({ noServer: true, maxPayload: MAX_MESSAGE_BYTES });
  private readonly transfers: Transfers;
  private host = '';

  constructor(private readonly application: Application) {
    this.transfers = new Transfers(application.services.files);
    this.server.on('request', (request, response) => {
      for (const [name, value] of Object.entries(securityHeaders)) response.setHeader(name, value);
      this.answer(request, response).catch(() => refuse(response, 404, 'Not found.'));
    });
    this.server.on('upgrade', (request, socket, head) => {
      socket.on('error', () => socket.destroy());
      if (this.admit(request)?.pathname === '/socket' && request.headers.origin !== undefined) {
        this.sockets.handleUpgrade(request, socket, head, (connection) => this.serve(connection));
      } else socket.end('HTTP/1.1 403 Forbidden\r\nConnection: close\r\n\r\n');
    });
  }

  /** Gives the window's address. Port 0 is any free one. */
  async listen(port: number = 0): Promise<string> {
    await once(this.server.listen(port, '127.0.0.1'), 'listening');
    this.host = `127.0.0.1:${(this.server.address() as AddressInfo).port}`;
    return this.address;
  }

  /** A private page that leads to the window. Other users can read a browser's command line, so the secret stays off it. */
  writeDoorway(): string {
    const file = path.join(this.transfers.folder, 'headwater.html');
    writeFileSync(file, `<!doctype html><meta http-equiv="refresh" content="0;url=${this.address}">`);
    return file;
  }

  close(): void {
    for (const connection of this.sockets.clients) connection.terminate();
    this.server.close();
    this.server.closeAllConnections();
    this.transfers.close();
  }

  private get address(): string {
    return `http://${this.host}${this.prefix}`;
  }

  /** The address asked for, without the secret; null for a stranger. Checking Host defeats DNS rebinding. */
  private admit({ headers, url = '' }: IncomingMessage): URL | null {
    const origin = `http://${this.host}`;
    if (headers.host !== this.host || (headers.origin ?? origin) !== origin) return null;
    const start = Buffer.from(url).subarray(0, this.prefix.length);
    if (start.length !== this.prefix.length || !timingSafeEqual(start, this.prefix)) return null;
    return new URL(origin + url.slice(this.prefix.length - 1));
  }

  private async answer(request: IncomingMessage, response: ServerResponse): Promise<void> {
    const url = this.admit(request);
    if (!url) return refuse(response, 403, 'Use the whole address that Headwater printed when it started.');
    const { pathname, searchParams } = url;
    if (request.method === 'POST' && pathname === '/upload') {
      const reply = await toReply(() => this.transfers.receive(request, searchParams.get('name') ?? 'file'));
      const status = reply.ok ? 200 : reply.code === 'limit' ? 413 : 500;
      response.writeHead(status, { 'Content-Type': 'application/json', Connection: 'close' });
      return void response.end(JSON.stringify(reply));
    }
    if (request.method !== 'GET') return refuse(response, 405, 'Not allowed.');
    if (pathname.startsWith('/download/')) return this.transfers.send(path.posix.basename(pathname), response);

    const { distFolder } = this.application.services;
    if (pathname === '/bridge.js') {
      const script = await fs.readFile(path.join(distFolder, 'browser-bridge.js'));
      return void response.writeHead(200, { 'Content-Type': 'text/javascript; charset=utf-8' }).end(script);
    }
    const file = await readBundleFile(distFolder, pathname);
    if (!file) return refuse(response, 404, 'Not found.');
    const body =
      pathname === '/' ? file.bytes.toString().replace('<script', '<script src="bridge.js"></script>$&') : file.bytes;
    response.writeHead(200, { 'Content-Type': file.contentType }).end(body);
  }

  private serve(connection: WebSocket): void {
    const send = (message: HostMessage): void => connection.send(encodeMessage(message));
    const stopListening = this.application.events.listen((event) => send({ event }));
    connection.on('close', stopListening);
    // The library has already closed the connection, for a message too large or malformed.
    connection.on('error', stopListening);
    connection.on('message', (data: Buffer) => {
      const answer = async (): Promise<void> => {
        const message = pageMessage.parse(decodeMessage(data));
        const reply = await ('call' in message
          ? this.application.call(message.call, message.input)
          : toReply(() => this.transfers.newTarget(message.pickTarget)));
        send({ id: message.id, reply });
      };
      answer().catch(() => connection.close(INVALID_MESSAGE));
    });
  }
}

function refuse(response: ServerResponse, status: number, text: string): void {
  if (response.headersSent) return void response.destroy();
  response.writeHead(status, { 'Content-Type': 'text/plain; charset=utf-8', Connection: 'close' }).end(text);
}
