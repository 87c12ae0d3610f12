import type { FileFormat } from "./input.js";
import { badInput } from "./refusal.js";

/** Something that was read, but may not be what was meant. Its message is worded as a refusal's is. */
export interface Warning {
  readonly message: string;
  readonly key?: string;
  readonly line?: number;
}

/** How one file was understood. */
export interface FileReading {
  /** The input that held it, such as `graph.file` or `unknownsFile`. */
  readonly input: string;
  readonly format: FileFormat;
  /** For each role, such as `from` or `weight`, the column or property that filled it. */
  readonly used: Readonly<Record<string, string>>;
  /** Every other column or property. */
  readonly ignored: readonly string[];
}

/** How the refusal of a strict request begins. */
export const STRICT_REFUSAL = "`strict` refuses what draws a warning";

/** For a strict request: one refusal that lists all warnings, a line each. */
export function refuseWarnings(warnings: readonly Warning[]): void {
  if (warnings.length === 0) return;
  const heading = `${STRICT_REFUSAL}, and there ${warnings.length === 1 ? "is 1" : `are ${warnings.length}`}:`;
  throw badInput([heading, ...warnings.map(({ message }) => message)].join("\n"));
}
