import { z } from 'zod';

const name = z.string().trim().min(1).max(40).optional();

/** What a network's figures are in. They are words for the reader, and change no answer. */
export const unitsSchema = z.object({
  /** Of demand, supply and capacity, in the plural: "pallets", "Gbps". */
  amount: name,
  /** A symbol or code: "£", "EUR". */
  money: name,
  /** Of lengths and the distance limit: "km", "ms". */
  distance: name,
  /** What amounts and costs are counted over: "week", "year". */
  period: name,
});

export type Units = z.infer<typeof unitsSchema>;

/** Whether a unit of amount has a time in it already, and so takes no period: "Gbps", "pallets/day". */
export const isRate = (amount: string = ''): boolean => /bps$|\/|\s(a|an|per)\s|^[kMG]W$/.test(amount);
