import type { HostEvent } from '../shared/bridge';

type Listener = (event: HostEvent) => void;

/** Passes events on, keeping those that come while nobody listens. */
export class EventInbox {
  private readonly listeners = new Set<Listener>();
  private unheard: HostEvent[] = [];

  /** Progress does not wait, and of the project's states only the latest does. */
  deliver(event: HostEvent): void {
    if (this.listeners.size === 0 && event.type !== 'progress') {
      if (event.type === 'project') this.unheard = this.unheard.filter(({ type }) => type !== 'project');
      this.unheard.push(event);
    }
    for (const listener of this.listeners) listener(event);
  }

  /** Returns the way to stop listening. */
  listen(listener: Listener): () => void {
    this.listeners.add(listener);
    for (const event of this.unheard.splice(0)) listener(event);
    return () => void this.listeners.delete(listener);
  }
}
