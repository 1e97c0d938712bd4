import type { RowFate } from '../../shared/import/preview';
import { fieldsOfRole, type Field, type TableRole } from '../../shared/import/options';
import type { Tone } from '../ui/tone';

export const roleOptions: { value: TableRole; label: string }[] = [
  { value: 'nodes', label: 'Nodes' },
  { value: 'links', label: 'Links' },
  { value: 'demands', label: 'A list of demands' },
  { value: 'matrix', label: 'A demand matrix' },
  { value: 'ignore', label: 'Nothing to import' },
];

const fieldLabels: Record<Field, string> = {
  id: 'Id',
  label: 'Label',
  demand: 'Demand',
  cost: 'Site cost',
  candidate: 'Can be a site',
  required: 'Always open',
  supply: 'Supply limit',
  lon: 'Longitude',
  lat: 'Latitude',
  x: 'X',
  y: 'Y',
  source: 'From',
  target: 'To',
  capacity: 'Capacity',
  lanes: 'Lanes (× capacity)',
  directed: 'One-way',
  twoWay: 'Two-way',
  unitCost: 'Unit cost',
  origin: 'Origin',
  destination: 'Destination',
  inflow: 'Inflow (demand is negative)',
  attribute: 'Attribute',
  ignore: 'Leave out',
};

/** Only nodes and links keep attributes. */
export function fieldOptions(role: TableRole): { value: Field; label: string }[] {
  const fields = fieldsOfRole[role].map((value) => ({ value, label: fieldLabels[value] }));
  const keeps = role === 'nodes' || role === 'links';
  const attribute = keeps ? [{ value: 'attribute' as const, label: fieldLabels.attribute }] : [];
  return [...fields, ...attribute, { value: 'ignore', label: fieldLabels.ignore }];
}

export const fateTones: Record<RowFate, Tone | undefined> = {
  read: 'good',
  merged: 'info',
  'left out': undefined,
  problem: 'bad',
};
