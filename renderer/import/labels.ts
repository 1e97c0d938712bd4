import type { RowFate } from '../../shared/import/preview';
import { amountFields } from '../../shared/model/fields';
import { fieldsOfRole, isSide, type Field, type TableRole } from '../../shared/import/options';
import type { Tone } from '../ui/tone';

export const roleOptions: { value: TableRole; label: string }[] = [
  { value: 'sites', label: 'Sites that may open' },
  { value: 'customers', label: 'Customers' },
  { value: 'nodes', label: 'Nodes' },
  { value: 'links', label: 'Links or lanes' },
  { value: 'distances', label: 'Distances' },
  { value: 'times', label: 'Times' },
  { value: 'costs', label: 'Costs of transport' },
  { value: 'capacities', label: 'Capacities of links' },
  { value: 'demands', label: 'A list of demands' },
  { value: 'matrix', label: 'A demand matrix' },
  { value: 'ignore', label: 'Nothing to import' },
];

const fieldLabels: Record<Field, string> = {
  id: 'Id',
  label: 'Label',
  demand: amountFields.demand.label,
  cost: amountFields.cost.label,
  candidate: 'Can be a site',
  required: 'Always open',
  supply: 'Supply limit',
  lon: 'Longitude',
  lat: 'Latitude',
  x: 'X',
  y: 'Y',
  source: 'From',
  target: 'To',
  capacity: amountFields.capacity.label,
  lanes: 'Lanes (× capacity)',
  directed: 'One-way',
  twoWay: 'Two-way',
  unitCost: amountFields.unitCost.label,
  origin: 'Origin',
  destination: 'Destination',
  inflow: 'Inflow (demand is negative)',
  netDemand: 'Demand (supply is negative)',
  handling: amountFields.handling.label,
  length: amountFields.length.label,
  reverseCapacity: 'Capacity the other way',
  targetDemand: 'The customer’s demand',
  kind: 'Site or customer',
  inUse: 'In use',
  period: 'Year or month',
  town: 'Town',
  state: 'State',
  country: 'Country',
  postcode: 'Postcode (US only)',
  attribute: 'Attribute',
  ignore: 'Leave out',
};

/** Only nodes and links keep attributes. */
export function fieldOptions(role: TableRole): { value: Field; label: string }[] {
  const fields = fieldsOfRole[role].map((value) => ({ value, label: fieldLabels[value] }));
  const keeps = role === 'nodes' || role === 'links' || isSide(role);
  const attribute = keeps ? [{ value: 'attribute' as const, label: fieldLabels.attribute }] : [];
  return [...fields, ...attribute, { value: 'ignore', label: fieldLabels.ignore }];
}

export const fateTones: Record<RowFate, Tone | undefined> = {
  read: 'good',
  merged: 'info',
  'left out': undefined,
  problem: 'bad',
};
