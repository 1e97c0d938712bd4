import { InvalidArgumentError, Option, type Command } from 'commander';
import { countsSites, termNames, type TermName } from '../../shared/model/terms';
import { ruleForAll, type Rule } from '../../shared/scenario/rule';
import { numberFrom } from './number-flags';

/** "none" takes away a term that the network or the scenario has. */
type TermValue = number | 'none';

export type TermFlags = Partial<Record<TermName | 'sites', TermValue>>;

export const termFlagNames = [...termNames, 'sites'];

const termOption = (flag: string, term: TermName, help: string): Option =>
  new Option(flag, help).argParser((text): TermValue => {
    try {
      return text === 'none' ? text : numberFrom(0, Infinity, countsSites(term))(text);
    } catch {
      const wanted = countsSites(term) ? 'a whole number' : 'a number';
      throw new InvalidArgumentError(`${term} must be ${wanted} that is 0 or more, or "none".`);
    }
  });

export function addTermFlags(command: Command): Command {
  const options = [
    termOption(
      '--transport-rate <rate>',
      'transportRate',
      "price transport: money for a unit over one of a link's unit cost, or else length",
    ),
    termOption('--reach <distance>', 'reach', 'serve a place only if an open site lies within this distance'),
    termOption('--min-sites <count>', 'minSites', 'open at least this many sites'),
    termOption('--max-sites <count>', 'maxSites', 'open at most this many sites'),
    termOption('--sites <count>', 'maxSites', 'open exactly this many sites').conflicts(['minSites', 'maxSites']),
    termOption('--unmet-penalty <price>', 'unmetPenalty', 'let demand go unserved, at this price for a unit'),
  ];
  for (const option of options) command.addOption(option);
  return command;
}

/** The flags as rules, which come after a scenario's own and so override them. */
export function termRules(flags: TermFlags): Rule[] {
  return termNames.flatMap((term) => {
    const given = flags[term] ?? (countsSites(term) ? flags.sites : undefined);
    if (given === undefined) return [];
    return ruleForAll({ kind: 'term', term, operation: 'set', value: given === 'none' ? null : given });
  });
}
