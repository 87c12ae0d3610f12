import { type FileReading, STRICT_REFUSAL } from "../../core/model/warning.js";
import { ReadingReport } from "../../formats/reading-report.js";
import type { FileFlags, OutputFlags } from "../flags/options.js";
import { warn } from "./print.js";
import { inTermsOfFlags } from "./refusal-text.js";

const IGNORED_SHOWN = 12;

/**
 * Does work that reads files, and then tells on standard error every warning, and how each table was read unless its
 * header says it all. A program is told only of tables with unread columns. A refusal comes after the warnings alone,
 * as one of them may be its cause.
 */
export async function withFileNotes<Outcome>(
  flags: FileFlags & OutputFlags,
  work: (report: ReadingReport) => Promise<Outcome>,
): Promise<Outcome> {
  const report = new ReadingReport();
  const printWarnings = (): void => {
    for (const { message } of report.warnings) warn(`warning: ${inTermsOfFlags(message, { ...flags })}`);
  };
  const outcome = await work(report).catch((error: Error) => {
    if (!error.message.startsWith(STRICT_REFUSAL)) printWarnings();
    throw error;
  });
  const isForProgram = flags.json || flags.geojson || flags.csv;
  for (const reading of flags.strict ? [] : report.readings) {
    const isEvident = Object.entries(reading.used).every(([role, column]) => role === column);
    if (reading.ignored.length > 0 || !(isEvident || isForProgram)) warn(readingLine(reading));
  }
  printWarnings();
  return outcome;
}

/** A strict refusal lists its warnings, each on a line. */
export function printRefusal(message: string, flags: Readonly<Record<string, unknown>>): void {
  const lines = message.startsWith(STRICT_REFUSAL) ? message.split("\n") : [message];
  for (const line of lines) warn(inTermsOfFlags(line, flags));
}

function readingLine({ input, format, used, ignored }: FileReading): string {
  const roles = Object.entries(used).map(([role, column]) => (role === column ? role : `${role}=${column}`));
  const unread = [...ignored.slice(0, IGNORED_SHOWN), ...(ignored.length > IGNORED_SHOWN ? ["…"] : [])];
  return `read ${input} as ${format}: ${roles.join(", ")}${unread.length > 0 ? `; ignored ${unread.join(", ")}` : ""}`;
}
