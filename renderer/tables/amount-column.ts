import { meansUnlimited } from '../../shared/import/number';
import { amountFields, type AmountField, type LinkAmount, type NodeAmount } from '../../shared/model/fields';
import { indexById } from '../../shared/model/network';
import type { Units } from '../../shared/model/units';
import { readNumber, type NumberStyle } from '../ui/read-number';
import type { Column } from './column';

type Amount = NodeAmount | LinkAmount;

/** The nodes or the links of a scenario, and what each was before its rules. */
export interface ItemRows<Item> {
  items: readonly Item[];
  /** Undefined for an item that a rule added. */
  inBase(position: number): Item | undefined;
  units?: Units;
}

export function itemRows<Item extends { id: string }>(
  items: readonly Item[],
  base: readonly Item[],
  units?: Units,
): ItemRows<Item> {
  let index: Map<string, number> | undefined;
  const inBase = (position: number): Item | undefined => {
    const { id } = items[position];
    return base[position]?.id === id ? base[position] : base[(index ??= indexById(base)).get(id) ?? -1];
  };
  return { items, inBase, units };
}

const WIDTHS: Partial<Record<Amount, number>> = { length: 68, demand: 78, supply: 86 };

/** Null is a blank, or unlimited. */
function readAmount(typed: string, name: Amount, style: NumberStyle): { value: number | null } | { error: string } {
  const { canBeUnlimited } = amountFields[name];
  if (canBeUnlimited && meansUnlimited(typed)) return { value: null };
  // A capacity is asked for, and never guessed.
  if (typed === '' && name !== 'capacity') return { value: null };
  if (canBeUnlimited && !/\d/.test(typed)) return { error: 'Enter a number, or “unlimited”.' };
  return readNumber(typed, { ...style, min: 0 });
}

/** The column of one of the model's amounts, as its table of fields describes it. */
export function amountColumn<Item extends { id: string } & Partial<Record<Name, number | null>>, Name extends Amount>(
  name: Name,
  field: AmountField<Item>,
  { items, inBase, units }: ItemRows<Item>,
): Column {
  const unit = field.unit(units);
  const shown = (item: Item | undefined): number | undefined =>
    item && (field.optional ? (item[name] ?? undefined) : (field.of(item) ?? Infinity));
  return {
    label: field.label,
    unit,
    aliases: name === 'supply' ? ['supply limit'] : [name],
    width: WIDTHS[name] ?? 82,
    numeric: true,
    field: name,
    help: field.meaning,
    value: (position) => shown(items[position]),
    baseValue: (position) => shown(inBase(position)),
    edit(typed, position, mark) {
      const item = items[position];
      const reading = readAmount(typed, name, { mark, unit });
      if ('error' in reading) return reading;
      const isSame = shown(field.with(item, reading.value)) === shown(item);
      return isSame ? null : { figure: { field: name, id: item.id, value: reading.value } };
    },
  };
}
