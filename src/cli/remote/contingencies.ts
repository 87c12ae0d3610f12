import { request } from "../../client/request.js";
import type { OutputSheet, TableCell } from "../../client/table-writer.js";
import { badInput } from "../../core/model/refusal.js";
import { PROBLEMS } from "../../core/problems/problems.js";
import type { OutputFlags, ServerFlags } from "../flags/options.js";
import { print } from "../output/print.js";
import { withProgress } from "../output/progress.js";
import { sheetLines, writeSheets } from "../output/solution-tables.js";
import { SHOWN_ENTRIES, type Shown } from "../output/solution-text.js";
import { connectionOf } from "./connection.js";
import { findSnapshot } from "./show.js";
import { OUTCOME_FIELDS, snapshotLine } from "./snapshot.js";

interface ContingencyFlags extends ServerFlags, OutputFlags {
  readonly at?: number;
  readonly size: number;
  readonly among?: string[];
  readonly first: number;
}

interface Ranked {
  readonly keys: readonly string[];
  readonly solution: Shown & { readonly cutOff?: readonly string[] };
}

export async function contingencies(instance: string, instantiation: string, flags: ContingencyFlags): Promise<void> {
  const { size, among, first } = flags;
  const snapshot = await findSnapshot(instance, instantiation, flags);
  const cutOff = flags.json ? "cutOff" : `cutOff(limit: ${SHOWN_ENTRIES + 1})`;
  const query = `query($id: ID!, $size: Int!, $among: [ID!], $first: Int!) { node(id: $id) { ... on Snapshot {
    contingencies(size: $size, among: $among, first: $first) {
      keys solution { ${OUTCOME_FIELDS} ... on SpanningForest { ${cutOff} } }
    }
  } } }`;
  const variables = { id: snapshot.id, size, among, first };
  const { node } = await withProgress("Searching", () =>
    request<{ node: { contingencies: Ranked[] | null } }>(connectionOf(flags), { query, variables }),
  );
  const ranked = node.contingencies;
  if (!ranked || !snapshot.solution) {
    throw badInput(
      `there are no contingencies ${snapshot.solution ? "for a route table" : "while unknowns are pending"}`,
    );
  }
  const sheet = contingencySheet(ranked, size, snapshot.solution.__typename);
  if (await writeSheets(() => [sheet], flags)) return;
  if (flags.json) return print(JSON.stringify({ ...snapshot, contingencies: ranked }));
  const none = `no failure of ${size} in which each key matters makes it worse`;
  await print([snapshotLine(snapshot), ...(ranked.length > 0 ? sheetLines(sheet) : [none])].join("\n"));
}

function contingencySheet(ranked: readonly Ranked[], size: number, type: string): OutputSheet {
  const { measures = {}, lists = {} } =
    PROBLEMS.find(({ presentation }) => presentation.type === type)?.presentation ?? {};
  const numbers = ["status", ...Object.keys(measures), "objective"];
  const keyColumns = Array.from({ length: size }, (_, at) => (size === 1 ? "key" : `key${at + 1}`));
  const rows = ranked.map(({ keys, solution }) => [
    ...keys,
    ...numbers.map((name) => solution[name] as TableCell),
    ...(solution.cutOff ? [solution.cutOff.map((key, at) => (at < SHOWN_ENTRIES ? key : "…")).join(", ")] : []),
  ]);
  return { name: "contingencies", header: [...keyColumns, ...numbers, ...("cutOff" in lists ? ["cutOff"] : [])], rows };
}
