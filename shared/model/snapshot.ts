import { promoteAttributes } from './fields';
import type { Network } from './network';

/** A network as the project file stores it. The main process passes these bytes on without ever parsing them. */
export const encodeSnapshot = (network: Network): Uint8Array => new TextEncoder().encode(JSON.stringify(network));

export function decodeSnapshot(bytes: Uint8Array): Network {
  // Chromium's TextDecoder refuses shared memory.
  const own = bytes.buffer instanceof ArrayBuffer ? bytes : bytes.slice();
  const network = JSON.parse(new TextDecoder().decode(own)) as Network;
  // Format 1 holds lengths and handling among the attributes.
  promoteAttributes(network);
  return network;
}
