import type { FlowEngine } from '../flow/flow-engine';
import type { Model } from '../model/model';

/** The failure of one site or one link. */
export interface Outage {
  kind: 'site' | 'link';
  index: number;
}

export const siteOutage = (index: number): Outage => ({ kind: 'site', index });
export const linkOutage = (index: number): Outage => ({ kind: 'link', index });

export const idOf = ({ network }: Model, { kind, index }: Outage): string =>
  (kind === 'site' ? network.nodes : network.links)[index].id;

/** Arcs looked at, beyond which a search for spare supply counts as a wide one. */
const WIDE_SEARCH = 5000;

/**
 * Runs `look` while the outage lasts, then ends it. Voids the engine's marks.
 * `lost` is the demand that it costs; if there is any, `anchor` lies in the region that falls short.
 * In a tight placement an outage draws on spare supply from all over the network. Such a flow is kept rather than rolled
 * back, which leaves that supply gathered where the outage was, for the next one to find in a single search.
 */
export function during<Value>(
  engine: FlowEngine,
  outage: Outage,
  look: (lost: number, anchor: number) => Value,
): Value {
  const { kind, index } = outage;
  const { problem, unmet, work } = engine;
  const wasOpen = kind === 'site' && engine.isOpen(index);
  const before = engine.mark();
  const anchor = kind === 'site' ? index : (engine.flowOn(index) > 0 ? problem.head : problem.tail)[index];
  const lost = kind === 'site' ? engine.close(index) : engine.setCapacity(index, 0);
  const isKept = unmet === 0 && engine.work - work > WIDE_SEARCH;
  const failed = engine.mark();
  // Open with nothing to give, so that no search offers it as its own replacement.
  if (kind === 'site') engine.open(index, 0);
  const value = look(lost, anchor);

  engine.rollback(isKept ? failed : before);
  engine.commit();
  if (isKept && wasOpen) engine.open(index);
  else if (isKept && kind === 'link') engine.setCapacity(index, problem.capacity[index]);
  return value;
}
