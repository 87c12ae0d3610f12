import { writeFile } from "node:fs/promises";
import { badInput } from "../../core/model/refusal.js";
import type { ProblemFlags } from "../flags/options.js";
import { fileFault } from "../flags/read-file.js";
import { withFileNotes } from "../output/file-notes.js";
import { print } from "../output/print.js";
import { withProgress } from "../output/progress.js";
import { sizeText } from "../output/solution-text.js";
import { readInstance } from "./read-instance.js";

export async function reduce(flags: ProblemFlags & { out?: string; json?: boolean; seed?: number }): Promise<void> {
  const instance = await withFileNotes(flags, async (report) => {
    const read = await readInstance(flags, report);
    if (flags.strict) report.refuseWarnings();
    return read;
  });
  const kernel = await withProgress("Reducing", () => instance.reduce({ seed: flags.seed }));
  const reduced = await withProgress("Writing", () => kernel.reduced());
  if (!reduced) throw badInput("a route table has a reduced instance only with --places, none of them a zone");
  const text = JSON.stringify(reduced, null, flags.json ? undefined : 2);
  if (flags.out !== undefined) {
    await writeFile(flags.out, `${text}\n`).catch((error: unknown) => {
      throw fileFault(`cannot write ${flags.out}`, error);
    });
  }
  if (flags.out === undefined || flags.json) await print(text);
  if (flags.json) return;
  console.error(`Reduced ${sizeText(instance.size)} to ${sizeText(kernel.size)}, with the offset ${reduced.offset}`);
}
