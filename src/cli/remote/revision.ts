import { request } from "../../client/request.js";
import type { GroupInput } from "../../core/model/input.js";
import type { Size } from "../../core/model/problem.js";
import { readGroups } from "../../formats/groups-table.js";
import type { ReadingReport } from "../../formats/reading-report.js";
import type { FileFlags, RevisionFlags, ServerFlags } from "../flags/options.js";
import { readFile } from "../flags/read-file.js";
import { counted } from "../output/print.js";
import { withProgress } from "../output/progress.js";
import { sizeText } from "../output/solution-text.js";
import { connectionOf } from "./connection.js";
import { FILE_NOTES, type FileNotes } from "./server-notes.js";

/** What registering and revising share, as each makes a revision. */

interface Kernel {
  readonly status: string;
  readonly size: Size | null;
  readonly reason: string | null;
}

export interface Made extends FileNotes {
  readonly size: Size;
  readonly unknownCount: number;
  readonly groups: readonly { readonly key: string }[];
  kernel: Kernel;
}

const KERNEL = "{ status size { vertices items } errorBound buildMilliseconds reason }";
export const MADE = `size { vertices items } unknownCount groups { key } kernel ${KERNEL} ${FILE_NOTES}`;

export async function groupsOf(
  flags: FileFlags & RevisionFlags,
  report: ReadingReport,
): Promise<GroupInput[] | undefined> {
  return flags.groups === undefined ? undefined : readGroups(await readFile(flags.groups, flags), undefined, report);
}

export function contentsText({ size, unknownCount, groups }: Made): string {
  const parts = [
    sizeText(size),
    counted(unknownCount, "unknown"),
    groups.length > 0 && counted(groups.length, "group"),
  ];
  return parts.filter(Boolean).join(", ");
}

/** Unless the flags say not to wait, `made.kernel` has then settled. */
export async function awaitKernel(
  key: string,
  number: number,
  made: Made,
  flags: ServerFlags & RevisionFlags,
): Promise<void> {
  const query = `query($key: ID!, $number: Int) {
    instance(key: $key) { revision(number: $number) { kernel(waitSeconds: 30) ${KERNEL} } }
  }`;
  await withProgress("Building the kernel", async () => {
    while (flags.wait && made.kernel.status === "BUILDING") {
      const variables = { key, number };
      const { instance } = await request<{ instance: { revision: Made } }>(connectionOf(flags), { query, variables });
      made.kernel = instance.revision.kernel;
    }
  });
}

export function kernelLine({ kernel: { status, size, reason } }: Made): string {
  return `Kernel ${status}: ${size ? sizeText(size) : (reason ?? "reveals are solved in full until it is ready")}`;
}
