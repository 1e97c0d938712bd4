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

/**
 * Runs `look` while the outage lasts, then restores the flow. Voids the engine's marks.
 * `lost` is the demand that it costs; if there is any, `anchor` lies in the region that falls short.
 */
export function during<Value>(
  engine: FlowEngine,
  outage: Outage,
  look: (lost: number, anchor: number) => Value,
): Value {
  const { kind, index } = outage;
  const mark = engine.mark();
  let value: Value;
  if (kind === 'site') {
    const lost = engine.close(index);
    // Open with nothing to give, so that no search offers it as its own replacement.
    engine.open(index, 0);
    value = look(lost, index);
  } else {
    const receiver = engine.flowOn(index) > 0 ? engine.problem.head[index] : engine.problem.tail[index];
    value = look(engine.setCapacity(index, 0), receiver);
  }
  engine.rollback(mark);
  engine.commit();
  return value;
}
