import type { FileFormat } from "./input.js";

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
