import type { Geometry } from "../core/maps/geometry.js";
import type { FileInput } from "../core/model/input.js";
import { badInput, type Place } from "../core/model/refusal.js";
import { type FileReading, refuseWarnings, type Warning } from "../core/model/warning.js";

/** A file's reading, which its reader fills in. */
export type OpenReading = { -readonly [Field in keyof FileReading]: FileReading[Field] };

/** `key` is an edge's, or with `byEnds` its two ends as `a->b`. */
type Explainer = (key: string, byEnds: boolean) => string | null;

/** Collects the warnings and readings of all the files of one request. Both lists are plain data. */
export class ReadingReport {
  readonly warnings: Warning[] = [];
  readonly readings: FileReading[] = [];
  /** Of the graph, if it came from a map. */
  geometry: Geometry | null = null;
  /** Is told now and then what share of a map has been read. */
  onProgress: (share: number) => void = () => {};
  readonly #inputs = new Map<object, string>();
  readonly #explainers: Explainer[] = [];

  /** A file is reported under its path in `request`, such as `graph.file`. Any other goes by its name. */
  constructor(request: object = {}) {
    this.#findFiles(request, []);
  }

  inputOf(file: FileInput): string {
    return this.#inputs.get(file) ?? file.name;
  }

  open(file: FileInput): OpenReading {
    const reading = { input: this.inputOf(file), format: file.format ?? "CSV", used: {}, ignored: [] };
    this.readings.push(reading);
    return reading;
  }

  /** A warning is worded as a refusal is. A file that serves twice says the same only once. */
  warn(fault: string, about: { readonly key?: string; readonly place?: Place } = {}): void {
    const { message, details } = badInput(fault, about);
    if (!this.warnings.some((earlier) => earlier.message === message)) this.warnings.push({ message, ...details });
  }

  refuseWarnings(): void {
    refuseWarnings(this.warnings);
  }

  /** A reader may know why the graph has no edge with a key that its user expects. */
  explainAbsence(explainer: Explainer): void {
    this.#explainers.push(explainer);
  }

  whyAbsent(key: string, byEnds: boolean): string | null {
    return this.#explainers.reduce<string | null>((reason, explainer) => reason ?? explainer(key, byEnds), null);
  }

  #findFiles(value: unknown, path: readonly string[]): void {
    if (typeof value !== "object" || value === null || Array.isArray(value)) return;
    if ("bytes" in value) this.#inputs.set(value, path.join("."));
    else for (const [field, inner] of Object.entries(value)) this.#findFiles(inner, [...path, field]);
  }
}
