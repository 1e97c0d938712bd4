import { fieldsOfRole, type Field, type TableRole } from '../../../shared/import/options';

/** "Capacity (Gbps)", "from_node_id" and "unitCost" as lower-case words. */
export function wordsOf(header: string): string[] {
  return header
    .slice(0, 200)
    .normalize('NFKD')
    .replace(/\p{M}/gu, '')
    .replace(/(\p{Ll})(\p{Lu})/gu, '$1 $2')
    .toLowerCase()
    .split(/[^\p{L}\p{N}]+/u)
    .filter((word) => word !== '');
}

/** A header without its case, spacing and bracketed unit. */
export const keyOf = (header: string): string =>
  wordsOf(header.slice(0, 200).replace(/[([][^()[\]]*[)\]]/g, '')).join('');

interface Vocabulary {
  /** Whole headers, likeliest first. */
  names: string[];
  /** Matched against a longer header's words, joined by spaces. */
  phrase?: RegExp;
}

const known = (names: string, phrase?: RegExp): Vocabulary => ({ names: names.split(' '), phrase });

const FROM = known(
  'source from sourceid fromid fromnode fromnodeid sourcenode src origin orig initnode start startnode tail u von',
  /^(from|source|src|origin|orig|start|o)\b(?! (date|time|year|lat|lon|lng|x|y))|\b(from|origin)$/,
);
const TO = known(
  'target to targetid toid tonode tonodeid targetnode dst dest destination termnode end endnode head sink v nach',
  /^(to|target|dst|destination|dest|end|d)\b(?! (date|time|year|lat|lon|lng|x|y))|\b(to|destination)$/,
);
const NODE_KEYS = 'nodeid node siteid site locationid location busid bus code key customer store city place name';
const DEMAND_PHRASE = /^(?!.*\b(mvar|reactive|factor|id|type|unit|name)\b).*\b(demand|load)\b/;
const DEMAND_NAMES = 'demand demands load need requirement consumption bedarf nachfrage demande demanda';

const vocabularies: Partial<Record<TableRole, Partial<Record<Field, Vocabulary>>>> = {
  nodes: {
    id: known(`id ${NODE_KEYS} label`, /^(node|site|location|bus|depot|warehouse|customer|store) (id|code|no|number)$/),
    label: known('label name nodename sitename busname locationname displayname title', /^(city|place|store) name$/),
    demand: known(DEMAND_NAMES, DEMAND_PHRASE),
    cost: known(
      'cost sitecost openingcost fixedcost fixedcosts opencost setupcost costs price capex kosten cout',
      /^(?!.*\b(unit|variable|handling|per)\b).*\bcost\b/,
    ),
    candidate: known('candidate iscandidate candidatesite canopen eligible allowed'),
    required: known('required isrequired mustopen alwaysopen mandatory existing existingsite'),
    supply: known('supply maxsupply supplylimit sitecapacity'),
    handling: known('handling'),
    lon: known('lon longitude lng long langengrad longitud', /^(?!.*\b(from|to)\b).*\blongitude\b/),
    lat: known('lat latitude breitengrad latitud', /^(?!.*\b(from|to)\b).*\blatitude\b/),
    x: known('x xcoord xcoordinate posx easting'),
    y: known('y ycoord ycoordinate posy northing'),
  },
  links: {
    source: FROM,
    target: TO,
    capacity: known(
      'capacity cap bandwidth bw linkspeedraw maxflow throughput rating kapazitat capacite capacidad snom',
      /^(?!.*\b(details|type|units?|module|used|note|ba|reverse)\b).*\b(capacity|bandwidth|rating)\b/,
    ),
    id: known('id linkid edgeid arcid laneid uid'),
    directed: known('directed isdirected oneway isoneway'),
    lanes: known('lanes'),
    twoWay: known('twoway bidirectional undirected'),
    unitCost: known('unitcost costperunit cost'),
    length: known('length distance dist lengthinkm lengthkm distancekm'),
  },
  demands: {
    origin: FROM,
    destination: { names: [...TO.names, 'id', ...NODE_KEYS.split(' ')], phrase: TO.phrase },
    demand: known(
      `${DEMAND_NAMES} amount quantity qty volume trips traffic flow total units value pset`,
      DEMAND_PHRASE,
    ),
    inflow: known('inflow netinflow netsupply'),
  },
};

export const OWN_NAME = 0;
export const BY_PHRASE = 1000;

function ranker(header: string): (role: TableRole, field: Field) => number {
  const [key, words] = [keyOf(header), wordsOf(header).join(' ')];
  return (role, field) => {
    const vocabulary = vocabularies[role]?.[field];
    if (vocabulary && key === field.toLowerCase()) return OWN_NAME;
    const position = vocabulary?.names.indexOf(key) ?? -1;
    if (position >= 0) return 1 + position;
    return vocabulary?.phrase?.test(words) ? BY_PHRASE : Infinity;
  };
}

/** How well a header names a field: OWN_NAME is best, then other names for it, then BY_PHRASE. Infinity is not at all. */
export const rankOf = (header: string, role: TableRole, field: Field): number => ranker(header)(role, field);

/** The fields that a header could name, with their ranks. */
export function fieldsNamedBy(header: string, role: TableRole): { field: Field; rank: number }[] {
  const rank = ranker(header);
  return fieldsOfRole[role].map((field) => ({ field, rank: rank(role, field) })).filter((each) => each.rank < Infinity);
}

export const suggestsField = (header: string, role: TableRole): boolean => fieldsNamedBy(header, role).length > 0;

export const isKnownHeader = (header: string): boolean =>
  /\p{L}/u.test(header) && (['nodes', 'links', 'demands'] as const).some((role) => suggestsField(header, role));

const NAME_HINTS: [TableRole, RegExp][] = [
  ['links', /\b(links?|edges?|arcs?|lanes?|branch(es)?|routes?|spans?|connections?)\b/],
  ['demands', /\b(demands?|loads?|orders?|trips|od|traffic|inflow)\b/],
  ['nodes', /\b(nodes?|sites?|locations?|vertices|bus(es)?)\b/],
];

/** What a file's or sheet's name says that it holds, if it says one thing only. */
export function roleInName(name: string): TableRole | undefined {
  const words = wordsOf(name).join(' ');
  const hints = NAME_HINTS.filter(([, pattern]) => pattern.test(words));
  return hints.length === 1 ? hints[0][0] : undefined;
}
