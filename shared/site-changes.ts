import { listNames } from './scenario/describe';

export interface SiteChanges {
  kept: string[];
  opened: string[];
  closed: string[];
}

export function siteChanges(before: readonly string[], after: readonly string[]): SiteChanges {
  const was = new Set(before);
  const is = new Set(after);
  return {
    kept: before.filter((id) => is.has(id)),
    opened: after.filter((id) => !was.has(id)),
    closed: before.filter((id) => !is.has(id)),
  };
}

/** "Opens Leeds and Hull.", "Closes York.": none, one or both. Lists are cut short after `most` names. */
export function describeSiteChanges(
  { opened, closed }: SiteChanges,
  nameOf: (id: string) => string,
  most?: number,
): string[] {
  const say = (verb: string, ids: string[]): string[] =>
    ids.length > 0 ? [`${verb} ${listNames(ids, nameOf, most)}.`] : [];
  return [...say('Opens', opened), ...say('Closes', closed)];
}

/** Every site of any placement, with the placements that open it. The most often chosen come first. */
export function sitesAcross(
  placements: readonly (readonly string[])[],
): { id: string; open: boolean[]; count: number }[] {
  const sites = new Map<string, { id: string; open: boolean[]; count: number }>();
  placements.forEach((sources, position) => {
    for (const id of sources) {
      const site = sites.get(id) ?? { id, open: placements.map(() => false), count: 0 };
      site.open[position] = true;
      site.count++;
      sites.set(id, site);
    }
  });
  return Array.from(sites.values()).sort((a, b) => b.count - a.count);
}
