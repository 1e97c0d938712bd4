export const NAME_LIMIT = 200;

/** `wanted`, or "wanted 2", "wanted 3"... if it is taken. */
export function unusedName(wanted: string, named: readonly { name: string }[]): string {
  const taken = new Set(named.map(({ name }) => name));
  let name = wanted.trim().slice(0, NAME_LIMIT);
  const stem = name;
  for (let number = 2; taken.has(name); number++) name = `${stem.slice(0, NAME_LIMIT - 10)} ${number}`;
  return name;
}
