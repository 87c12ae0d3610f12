import { once } from "node:events";

/** Waits where the reader is slow, so that a long history is never held in memory. */
export async function print(text: string, end = "\n"): Promise<void> {
  if (!process.stdout.write(text + end)) await once(process.stdout, "drain");
}

/** Users' text on one line, with nothing left in it that a terminal would obey. */
export function plain(text: string): string {
  return text.replace(/\s*[\r\n]+\s*/g, " ").replace(/[\p{Cc}\u202a-\u202e\u2066-\u2069]/gu, "\ufffd");
}

export function warn(text: string): void {
  process.stderr.write(`foresolve: ${plain(text).trim()}\n`);
}

export function counted(count: number, noun: string): string {
  return `${count.toLocaleString("en")} ${noun}${count === 1 ? "" : "s"}`;
}

/** Cells padded so that their columns line up. */
export function aligned(rows: readonly (readonly string[])[]): string[] {
  const widths: number[] = [];
  for (const row of rows) for (const [at, cell] of row.entries()) widths[at] = Math.max(widths[at] ?? 0, cell.length);
  return rows.map((row) =>
    row
      .map((cell, at) => cell.padEnd(widths[at]))
      .join("  ")
      .trimEnd(),
  );
}
