import type { HostEvent } from '../shared/bridge';

type Listener = (event: HostEvent) => void;

/** Passes events on, keeping those that come while nobody listens. */
export class EventInbox {
  private readonly listeners = new Set<Listener>();
  private readonly unheard: HostEvent[] = [];

  /** A page asks for the project's state when it starts, so only requests and failures need to wait for it. */
  deliver(event: HostEvent): void {
    if (this.listeners.size === 0 && event.type !== 'project' && event.type !== 'progress') this.unheard.push(event);
    for (const listener of this.listeners) listener(event);
  }

  /** Returns the way to stop listening. */
  listen(listener: Listener): () => void {
    this.listeners.add(listener);
    for (const event of this.unheard.splice(0)) listener(event);
    return () => void this.listeners.delete(listener);
  }
}
