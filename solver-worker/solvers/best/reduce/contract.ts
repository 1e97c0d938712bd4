import type { Bond, Draft } from './draft';

/**
 * Shrinks the network without changing which placements fit: narrows each link to what it could ever usefully carry,
 * and takes out nodes where no site may open if their neighbours can stand for them.
 * Each rule rests on the cut condition: a set's lack is its demand less the capacity that enters it.
 */
export function contract(draft: Draft): void {
  const queue = draft.bonds.flatMap((bonds, node) => (bonds ? node : []));
  const queued = new Uint8Array(draft.bonds.length).fill(1);
  // Narrowing can creep round a cycle a unit at a time, and hubs are dear to revisit.
  let workLeft = 40 * (draft.original.nodeCount + draft.original.linkCount);
  for (let next = 0; next < queue.length && workLeft > 0; next++) {
    const node = queue[next];
    queued[node] = 0;
    if (!draft.bonds[node]) continue;
    const neighbours = [...draft.bondsOf(node).keys()];
    workLeft -= neighbours.length + 1;
    const narrowed = narrowLinks(draft, node);
    if (!eliminate(draft, node) && !narrowed) continue;
    for (const neighbour of neighbours) {
      if (!queued[neighbour]) queue.push(neighbour);
      queued[neighbour] = 1;
    }
  }
}

/** Capacity into and out of a node; Infinity once a sum is too large to be exact. */
function totals(bonds: Map<number, Bond>): { entering: number; leaving: number } {
  let entering = 0;
  let leaving = 0;
  for (const bond of bonds.values()) {
    entering += bond.back.out;
    leaving += bond.out;
  }
  return { entering: entering > 2 ** 52 ? Infinity : entering, leaving: leaving > 2 ** 52 ? Infinity : leaving };
}

/** A flow without cycles brings a node no more than it can use or pass on, and passes on no more than it has over. */
function narrowLinks(draft: Draft, node: number): boolean {
  const bonds = draft.bondsOf(node);
  const { entering, leaving } = totals(bonds);
  const demand = draft.demand[node];
  const supply = draft.candidate[node] ? draft.original.supply[node] : 0;
  const feedsItself = draft.required[node] === 1 && supply === Infinity;
  let narrowed = false;
  if (feedsItself) draft.demand[node] = 0;
  for (const [neighbour, bond] of bonds) {
    const inwards = feedsItself ? 0 : Math.min(bond.back.out, demand + leaving - bond.out);
    let outwards = Math.min(bond.out, Math.max(0, supply + entering - bond.back.out - demand));
    if (feedsItself) {
      const delivered = Math.min(outwards, draft.demand[neighbour]);
      draft.demand[neighbour] -= delivered;
      outwards -= delivered;
    }
    narrowed ||= inwards < bond.back.out || outwards < bond.out;
    [bond.out, bond.back.out] = [outwards, inwards];
    if (inwards + outwards === 0) draft.disconnect(node, neighbour);
  }
  return narrowed;
}

function eliminate(draft: Draft, node: number): boolean {
  const bonds = draft.bondsOf(node);
  const demand = draft.demand[node];
  if (bonds.size === 0 && demand === 0) {
    draft.remove(node);
    return true;
  }
  if (draft.candidate[node]) return false;
  const { entering, leaving } = totals(bonds);
  for (const [host, bond] of bonds) {
    // The host can bring all that the node could use, and take all that it has over: no worst set parts them.
    if (bond.back.out < demand + leaving - bond.out || bond.out < entering - bond.back.out - demand) continue;
    for (const [other, outer] of bonds) draft.connect(host, other, outer.out, outer.back.out);
    draft.demand[host] += demand;
    draft.remove(node);
    return true;
  }
  return bonds.size === 2 && bypass(draft, node);
}

/** Replaces a node between two others by a share of its demand at each, and a link that gives every set the same lack. */
function bypass(draft: Draft, node: number): boolean {
  const [[u, toU], [w, toW]] = draft.bondsOf(node);
  const demand = draft.demand[node];
  const lackWithOnlyU = Math.max(-toU.out, demand - toW.back.out);
  const lackWithOnlyW = Math.max(-toW.out, demand - toU.back.out);
  const shareOfU = Math.max(0, lackWithOnlyU);
  draft.demand[u] += shareOfU;
  draft.demand[w] += demand - shareOfU;
  draft.connect(u, w, demand - shareOfU - lackWithOnlyW, shareOfU - lackWithOnlyU);
  draft.remove(node);
  return true;
}
