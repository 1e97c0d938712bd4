/** Reads OR-Library's warehouse location (`cap`) and p-median (`pmed`) files as networks. */
import type { Network } from '../../shared/model/network';

/** These three files leave the supply open, and are solved with each of four. */
const SUPPLIES = { capa: [8000, 10000, 12000, 14000], capb: [5000, 6000, 7000, 8000], capc: [5000, 5750, 6500, 7250] };

function numbersOf(text: string, supply = NaN) {
  const words = text.trim().split(/\s+/);
  let at = 0;
  return () => (words[at] === 'capacity' ? (at++, supply) : Number(words[at++]));
}

/** Warehouses and customers; each warehouse's supply and cost; each customer's demand, and its whole cost from each. */
function readWarehouses(name: string, text: string, supply?: number): Network {
  const next = numbersOf(text, supply);
  const [siteCount, customerCount] = [next(), next()];
  const sites = Array.from({ length: siteCount }, (_, at) => ({ id: `w${at + 1}`, supply: next(), cost: next() }));
  const links = [];
  const customers = Array.from({ length: customerCount }, (_, at) => {
    const customer = { id: `c${at + 1}`, demand: next(), candidate: false };
    for (const { id } of sites) {
      const unitCost = next() / customer.demand;
      links.push({ id: String(links.length), source: id, target: customer.id, capacity: null, unitCost });
    }
    return customer;
  });
  return { name, directed: true, terms: { transportRate: 1 }, nodes: [...sites, ...customers], links };
}

/** Nodes, edges and p; then each edge's ends and length. Of a repeated edge, the last counts. */
function readMedians(name: string, text: string): Network {
  const next = numbersOf(text);
  const [nodeCount, edgeCount, sites] = [next(), next(), next()];
  const links = new Map();
  for (let edge = 0; edge < edgeCount; edge++) {
    const [source, target] = [next(), next()].sort((a, b) => a - b).map(String);
    const id = `${source}-${target}`;
    links.set(id, { id, source, target, capacity: null, length: next() });
  }
  const nodes = Array.from({ length: nodeCount }, (_, at) => ({ id: String(at + 1), demand: 1, cost: 0 }));
  const terms = { transportRate: 1, minSites: sites, maxSites: sites };
  return { name, directed: false, terms, nodes, links: [...links.values()] };
}

/** The networks in a file of this name, without `.txt`; none if it is not one of OR-Library's. */
export function readOrLibrary(name: string, text: string): Network[] {
  if (/^pmed\d+$/.test(name)) return [readMedians(name, text)];
  if (/^cap\d+$/.test(name)) return [readWarehouses(name, text)];
  if (!Object.hasOwn(SUPPLIES, name)) return [];
  return SUPPLIES[name].map((supply) => readWarehouses(`${name}-${supply}`, text, supply));
}
