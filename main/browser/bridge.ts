// Runs in the page: what the preload is to Electron.
import type { Bridge, FileHandle } from '../../shared/bridge';
import type { CallOutput } from '../../shared/calls';
import { toReply, unwrap, type Reply } from '../../shared/errors';
import { EventInbox } from '../event-inbox';
import { decodeMessage, encodeMessage, type HostMessage, type PageMessage } from './wire';

const STOPPED = 'Headwater has stopped. Your work is saved: start it again and open the new address.';

const inbox = new EventInbox();
const awaited = new Map<number, (reply: Reply<unknown>) => void>();
let nextId = 1;

// One socket rather than a request per call: browsers allow six of those, and Stop must pass any number of runs.
const socket = new WebSocket(new URL('socket', location.href.replace(/^http/, 'ws')));
socket.binaryType = 'arraybuffer';
const settled = new Promise((resolve) => {
  socket.addEventListener('open', resolve);
  socket.addEventListener('close', resolve);
});

socket.addEventListener('message', ({ data }: MessageEvent<ArrayBuffer>) => {
  const message = decodeMessage(new Uint8Array(data)) as HostMessage;
  if ('event' in message) return inbox.deliver(message.event);
  awaited.get(message.id)?.(message.reply);
  awaited.delete(message.id);
});

socket.addEventListener('close', () => {
  for (const answer of awaited.values()) answer({ ok: false, code: 'cancelled', message: STOPPED });
  awaited.clear();
  inbox.deliver({ type: 'failure', message: STOPPED });
});

async function ask<Value>(message: PageMessage): Promise<Reply<Value>> {
  const bytes = encodeMessage(message);
  await settled;
  if (socket.readyState !== WebSocket.OPEN) return { ok: false, code: 'storage', message: STOPPED };
  socket.send(bytes);
  return new Promise((resolve) => awaited.set(message.id, resolve as (reply: Reply<unknown>) => void));
}

const adoptFiles = (files: File[]): Promise<Reply<FileHandle[]>> =>
  toReply(async () => {
    const handles: FileHandle[] = [];
    for (const file of files) {
      const response = await fetch(`upload?name=${encodeURIComponent(file.name)}`, { method: 'POST', body: file });
      handles.push(unwrap((await response.json()) as Reply<FileHandle>));
    }
    return handles;
  });

function chooseFiles(kind: 'project' | 'network'): Promise<File[]> {
  const input = Object.assign(document.createElement('input'), { type: 'file', multiple: kind === 'network' });
  if (kind === 'project') input.accept = '.headwater';
  input.hidden = true;
  document.body.append(input);
  return new Promise<File[]>((resolve) => {
    input.addEventListener('change', () => resolve(Array.from(input.files ?? [])));
    input.addEventListener('cancel', () => resolve([]));
    input.click();
  }).finally(() => input.remove());
}

const bridge: Bridge<File> = {
  host: 'browser',
  call: (name, input) => ask<CallOutput<typeof name>>({ id: nextId++, call: name, input }),
  onEvent: (listener) => inbox.listen(listener),
  pickFiles: async (kind) => adoptFiles(await chooseFiles(kind)),
  adoptFiles,
  pickTarget: (suggestedName) => ask({ id: nextId++, pickTarget: suggestedName }),
  async deliver({ token, name }) {
    Object.assign(document.createElement('a'), { href: `download/${token}`, download: name }).click();
    return { ok: true, value: null };
  },
};

Object.assign(window, { headwater: bridge });
