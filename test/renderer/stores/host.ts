import { createPinia, setActivePinia } from 'pinia';
import { vi } from 'vitest';
import { encodeSnapshot } from '../../../shared/model/snapshot';
import type { ProjectState } from '../../../shared/project';
import { threeTowns } from '../../main/networks';

interface Asked {
  name: string;
  input: Record<string, unknown>;
  answer(value: unknown): Promise<void>;
  refuse(code: string, message: string): Promise<void>;
}

/** The calls that the window has made, each of which waits until a test answers it. */
export const asked: Asked[] = [];

export const settle = () => new Promise<void>((resolve) => setTimeout(resolve));

function call(name: string, input: Record<string, unknown>) {
  return new Promise((resolve) => {
    if (name === 'network:snapshot')
      return resolve({ ok: true, value: encodeSnapshot({ ...threeTowns, directed: false }) });
    const reply = (content: object) => (resolve(content), settle());
    const answer = (value: unknown) => reply({ ok: true, value });
    asked.push({ name, input, answer, refuse: (code, message) => reply({ ok: false, code, message }) });
  });
}

// Import this file before any store: they look for the bridge as they load.
vi.stubGlobal('window', { headwater: { host: 'electron', call } });

export function startWindow() {
  asked.length = 0;
  setActivePinia(createPinia());
}

export const stateAt = (revision: number, changes: Partial<ProjectState> = {}): ProjectState => ({
  name: 'Plan',
  location: 'plan.headwater',
  networks: [{ id: 1, name: 'Three towns', snapshot: 'towns', edits: [] }],
  scenarios: [{ id: 1, networkId: 1, name: 'Base', note: '', rules: [] }],
  runs: [],
  inapplicable: [],
  undo: null,
  redo: null,
  opening: 1,
  revision,
  ...changes,
});
