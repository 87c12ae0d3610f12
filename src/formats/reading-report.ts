import type { Geometry } from "../core/maps/geometry.js";
import type { FileInput } from "../core/model/input.js";
import type { FileReading, Warning } from "../core/model/warning.js";

/** Collects the warnings and readings of all the files of one request. Both lists are plain data. */
export class ReadingReport {
  readonly warnings: Warning[] = [];
  readonly readings: FileReading[] = [];
  /** Of the graph, if it came from a map. */
  geometry: Geometry | null = null;
  /** Is told now and then what share of a map has been read. */
  onProgress: (share: number) => void = () => {};
  readonly #inputs = new Map<object, string>();

  /** A file is reported under its path in `request`, such as `graph.file`. Any other goes by its name. */
  constructor(request: object = {}) {
    this.#findFiles(request, []);
  }

  inputOf(file: FileInput): string {
    return this.#inputs.get(file) ?? file.name;
  }

  #findFiles(value: unknown, path: readonly string[]): void {
    if (typeof value !== "object" || value === null || Array.isArray(value)) return;
    if ("bytes" in value) this.#inputs.set(value, path.join("."));
    else for (const [field, inner] of Object.entries(value)) this.#findFiles(inner, [...path, field]);
  }
}
