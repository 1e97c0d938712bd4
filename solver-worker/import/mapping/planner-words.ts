/** The words with which planners name their tables, and the kinds of place in them. */
import type { Measure, Side } from '../../../shared/import/options';
import { wordsOf } from './headers';

/** `upstream` places feed the sites. A shop is a customer, unless its table says what it costs to open. */
export type PlaceKind = Side | 'upstream' | 'shops' | 'demand';

const anyOf = (words: string): RegExp => new RegExp(`\\b(${words})\\b`);

const SITE_NOUNS =
  'warehouses?|depots?|dcs?|[rncf]dcs?|(?:distribution|fulfill?ment|data|service) ?cent(?:er|re)s?|facilit(?:y|ies)|hubs?|bases?|caches?|servers?';
const SITES = anyOf(`${SITE_NOUNS}|whs|candidates?|cross ?docks?|lager|entrepots?|almacen(es)?|magazzin[oi]|magazyny?`);
const ANY_SITE = anyOf('sites?|stations?|standorte?');
const CUSTOMERS = anyOf(
  'customers?|cust|clients?|clientes?|clienti|kunden?|klanten|klienci|consumers?|ship ?tos?|markets?|incidents?|tracts?|delivery points?',
);
const SHOPS = anyOf(
  'stores?|shops?|outlets?|retailers?|dealers?|filialen?|magasins?|tiendas?|users?|hospitals?|schools?',
);
const UPSTREAM = anyOf('factory|factories|plants?|suppliers?|vendors?|mills?|usines?|fabriken?|fabricas?');
const DEMAND = anyOf('demands?|orders?|sales|forecast|bedarf|nachfrage|demandes?|demanda');

export const spacedWords = (name: string): string => wordsOf(name).join(' ');

/** What a name says that its places are, if it says one thing. "Customer sites" are customers. */
export function placeKindIn(name: string): PlaceKind | undefined {
  const words = spacedWords(name);
  const [isSite, isCustomer] = [SITES.test(words), CUSTOMERS.test(words)];
  if (isSite || isCustomer) return isSite === isCustomer ? undefined : isSite ? 'sites' : 'customers';
  if (UPSTREAM.test(words)) return 'upstream';
  if (DEMAND.test(words)) return 'demand';
  return ANY_SITE.test(words) ? 'sites' : SHOPS.test(words) ? 'shops' : undefined;
}

/** Where no third tier is in sight, a factory is a site. */
export function sideInName(name: string): Side | undefined {
  const kind = placeKindIn(name);
  return kind && (kind === 'sites' || kind === 'upstream' ? 'sites' : 'customers');
}

/** "Shop 1" and "Depot B" are places, and head no column of shops or depots. */
export const namesOnePlace = (name: string): boolean => /[\s_-](\d+|\p{Lu})$/u.test(name);

/** The planner's own word for one site: "warehouse", "DC". */
export function siteNounIn(name: string): string | undefined {
  const noun = anyOf(`${SITE_NOUNS}|plants?`).exec(spacedWords(name))?.[0];
  return noun
    ?.replace(/ies$/, 'y')
    .replace(/s$/, '')
    .replace(/^.?dc$/, (letters) => letters.toUpperCase());
}

const MEASURES: [Measure | 'matrix', RegExp][] = [
  ['costs', anyOf('costs?|rates?|freight|prices?|tariffs?|haulage|kosten|couts?|costos?|usd|eur|gbp')],
  ['capacities', anyOf('capacity|capacities|bandwidths?|kapazitat(en)?')],
  [
    'distances',
    anyOf('distances?|dist|lengths?|kms?|kilomet(er|re)s|miles|mileage|met(er|re)s|entfernung(en)?|distancias?'),
  ],
  ['times', anyOf('times?|minutes|mins|hours|days|durations?|latency|latencies|delays?|rtt|ms|fahrzeit(en)?')],
  ['matrix', anyOf('demands?|od|o d|trips|traffic|flows?|orders|loads?|shipments|volumes?|bedarf|nachfrage')],
];

/** What a name says that the numbers between places are. `matrix` is demand. */
export function measureIn(name: string): Measure | 'matrix' | undefined {
  const words = spacedWords(name);
  return MEASURES.find(([, pattern]) => pattern.test(words))?.[0] ?? (/\p{Sc}/u.test(name) ? 'costs' : undefined);
}

const NOT_AN_AMOUNT = anyOf('id|code|name|type|date|costs?|prices?|min|max|limit|capacity|penalty|rank|share|percent');
const AMOUNT_WORDS = [
  'demands?|quantity|qty|pallets?|paletten|palettes|units|cases|cartons|parcels|tonnes|tons|tonnage|kg|lbs|[mgt]bps|menge|orders',
  'weight|volume|throughput|sales|traffic|requests|gewicht',
  'shipments|deliveries|population|pop(\\d+)?|households|users|subscribers|einwohner|calls|amount|total',
].map(anyOf);

/** How likely a column of a list of customers is to be their demand: 0 is likeliest, and -1 not at all. */
export function rankAsDemand(header: string): number {
  const words = spacedWords(header);
  return NOT_AN_AMOUNT.test(words) ? -1 : AMOUNT_WORDS.findIndex((pattern) => pattern.test(words));
}

/** Matched against a header's words. Each is tried only where the column's values suit it. */
export const PHRASES = {
  key: /^(id|index|no|nr|number|ref|#)$|^id\b|\b(id|code|no|nr|number|ref)$|nummer$/,
  name: /\bname$|^(nom|nombre|description)$/,
  town: /^((customer|site|warehouse|store|delivery|ship|ship to|shipping|nearest) )?(town|city|municipality|ort|stadt|ville|ciudad|citta|location|place|suburb)( name)?$|^town city$|^city (town|state)$/,
  state: /^((customer|site|delivery|ship|ship to|shipping) )?(state|province|st)( code)?$/,
  country:
    /^((customer|site|warehouse|delivery|ship|ship to|shipping) )?(country|land|pays|pais)( (code|name|iso ?2?))?$/,
  postcode: /\b(zip|zip ?code|zip5|post(al)? ?code|plz)$/,
  kind: /^((node|location|site|place|facility|entity) )?(type|kind|role|category|class|tier|typ|art)$/,
  period:
    /^((fiscal|financial|calendar|demand|forecast) )?(year|month|quarter|week|period|fy|jahr|monat|annee|mois|ano)$/,
  status: /\b(status|state)$|^(is )?(active|enabled|included?|in (service|use|scope)|available|operational|aktiv)$/,
  switchedOff: /^(is )?(closed|excluded?|disabled|inactive|decommissioned|out of service)$/,
  candidate:
    /\b(can|may|could) (be|host|open|have)\b|\b(candidate|eligible)\b|^(is |possible |potential )(a )?(site|warehouse|depot|hub)$/,
  required: /^(fixed|forced?( open)?|keep( open)?|locked)$|\b(must|always) (be |stay |remain )?open\b/,
  /** Names of `candidate` and `required` that say something else of a customer. */
  vagueFlag: /^(existing|required|mandatory|eligible|allowed)$/,
  fixedCost:
    /\b(fixed|opening|annual|yearly|monthly|site|setup|set up|operating|running|facility) costs?\b|\b(rent|lease|fixkosten|opex|couts? fixes?)\b/,
  anyCost:
    /^(?!.*\bper (?!year|annum|month|week|day))(?!.*\b(unit|variable|handling|penalty|transport|freight|min|minimum)\b).*\b(costs?|fixed|kosten)\b/,
  handling:
    /\b(handling|variable costs?|unit costs?|pick costs?)\b|\bcosts? (per )?(\w+ )?(unit|pallet|case|order|tonne|ton|kg|item|parcel)$/,
  supply:
    /^(?!.*\b(ftl|truck|vehicle|costs?|min|distance|radius|range|reach|km|miles|time|minutes|height|used|utili[sz]ation)\b).*\b(capacity|cap|max|maximum|throughput|supply|kapazitat|capacite|capacidad)\b/,
  distance: /\b(distance|length|dist|km|kilomet(er|re)s|miles|mileage|entfernung|latency|rtt)\b/,
  time: /\b(time|minutes|mins|hours|duration|delay|transit days)\b/,
  laneCost:
    /^(?!.*\b(fixed|min|minimum|total|type)\b)(?!.*\b(km|mile|mi)\b).*\b(costs?|rate|freight|price|tariff|kosten)\b/,
  reverseCapacity: /\b(capacity|cap)\b.*\b(ba|reverse|back(ward)?)\b|\b(ba|reverse|return) (capacity|cap)\b/,
};

/** Whether a header is one that planners' tables have, beyond the model's own fields. */
export function isPlannerHeader(header: string): boolean {
  const words = spacedWords(header);
  return (
    placeKindIn(header) !== undefined ||
    rankAsDemand(header) >= 0 ||
    Object.values(PHRASES).some((phrase) => phrase.test(words))
  );
}
