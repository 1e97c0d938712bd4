import type { FaultKind, ImportFault } from '../../shared/import/notice';
import type { ImportOptions } from '../../shared/import/options';
import type { ImportPreview } from '../../shared/import/preview';

export const UNDECIDED = { value: null, label: 'Choose…' };

export const problemsOf = ({ problems }: ImportPreview, ...kinds: FaultKind[]): ImportFault[] =>
  problems.filter(({ kind }) => kinds.includes(kind));

type RemedyKey = 'unknownNodes' | 'repeatedIds' | 'unreadable' | 'decimal';

/** One choice that settles some kinds of problem. */
export type Remedy = {
  [Key in RemedyKey]: {
    key: Key;
    kinds: FaultKind[];
    label: string;
    options: { value: NonNullable<ImportOptions[Key]>; label: string }[];
  };
}[RemedyKey];

export const remedies: Remedy[] = [
  {
    key: 'decimal',
    kinds: ['ambiguous-decimal'],
    label: 'Decimal mark',
    options: [
      { value: 'comma', label: 'Comma: 1,250 is 1.25, and 1.250 is 1250' },
      { value: 'point', label: 'Point: 1,250 is 1250, and 1.250 is 1.25' },
    ],
  },
  {
    key: 'unreadable',
    kinds: ['unreadable', 'out-of-range'],
    label: 'Values that cannot be used',
    options: [
      { value: 'blank', label: 'Treat them as missing' },
      { value: 'drop', label: 'Leave their rows out' },
    ],
  },
  {
    key: 'unknownNodes',
    kinds: ['unknown-node'],
    label: 'Unknown nodes',
    options: [
      { value: 'add', label: 'Add the nodes' },
      { value: 'drop', label: 'Drop the rows that name them' },
    ],
  },
  {
    key: 'repeatedIds',
    kinds: ['repeated-id'],
    label: 'Repeated ids',
    options: [
      { value: 'first', label: 'Keep the first row' },
      { value: 'merge', label: 'Add up demands, and keep every link' },
    ],
  },
];
