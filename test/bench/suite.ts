export interface BenchOptions {
  /** A folder of networks in the JSON format; undefined when only the generators are to be used. */
  folder: string | undefined;
  /** Whether a network of this name was asked for with `--only`. */
  wanted(name: string): boolean;
  /** Further `--name value` options. */
  flags: Record<string, string | undefined>;
}

export interface Suite {
  title: string;
  run(options: BenchOptions): Promise<void>;
}

/** Prints a Markdown table row by row, so that a long run shows its figures as they come. */
export function startTable(...columns: string[]) {
  const print = (...cells: unknown[]) => console.log(`| ${cells.join(' | ')} |`);
  console.log();
  print(...columns);
  print(...columns.map(() => '---'));
  return print;
}

export function reportGoal(goal: string, measured: string, met: boolean) {
  console.log(`${met ? 'met   ' : 'MISSED'}  ${goal}: ${measured}`);
}

export async function timed<Value>(work: () => Value | Promise<Value>) {
  const started = performance.now();
  const value = await work();
  return { value, seconds: (performance.now() - started) / 1000 };
}
