import type { FileReading, Warning } from "../../core/model/warning.js";
import type { ReadingReport } from "../../formats/reading-report.js";

/** What the server says of the files that it read. */
export interface FileNotes {
  readonly warnings: readonly Warning[];
  readonly readings: readonly FileReading[];
}

export const FILE_NOTES = "warnings { message key line } readings { input format used ignored }";

/** The server names a file by its place in the input, and the user knows it by its name. */
export function noteFiles(report: ReadingReport, { warnings, readings }: FileNotes, input: object): void {
  const fields: unknown = Object.assign({}, input, ...Object.values(Object(input).problem ?? {}));
  const nameAt = (path: string): string => {
    const file = path.split(".").reduce((outer, field) => Object(outer)[field], fields);
    return Object(file).name ?? path;
  };
  report.warnings.push(...warnings);
  report.readings.push(...readings.map((reading) => ({ ...reading, input: nameAt(reading.input) })));
}
