import { request } from "../../client/request.js";
import type { OutputSheet, TableCell } from "../../client/table-writer.js";
import { badInput } from "../../core/model/refusal.js";
import { PROBLEMS } from "../../core/problems/problems.js";
import type { OutputFlags, ServerFlags } from "../flags/options.js";
import { print } from "../output/print.js";
import { withProgress } from "../output/progress.js";
import { sheetLines, writeSheets } from "../output/solution-tables.js";
import { SHOWN_ENTRIES, type Shown } from "../output/solution-text.js";
import { connectionOf, send } from "./connection.js";
import { findSnapshot } from "./show.js";
import { OUTCOME_FIELDS, snapshotLine } from "./snapshot.js";

interface ContingencyFlags extends ServerFlags, OutputFlags {
  readonly at?: number;
  readonly size: number;
  readonly among?: string[];
  readonly groups?: boolean;
  readonly first: number;
}

interface Ranked {
  readonly keys: readonly string[];
  readonly solution: Shown & { readonly cutOff?: readonly string[] };
  /** For a forest: those of `cutOff` that are connected until the keys fail. */
  readonly newlyCutOff?: readonly string[];
}

const CUT_OFF = "... on SpanningForest { cutOff }";
const SEARCH = `query($id: ID!, $size: Int!, $among: [ID!], $first: Int!) { node(id: $id) { ... on Snapshot {
  solution { status ${CUT_OFF} }
  contingencies(size: $size, among: $among, first: $first) { keys solution { ${OUTCOME_FIELDS} ${CUT_OFF} } }
} } }`;
const GROUPS = "query($id: ID!) { node(id: $id) { ... on Snapshot { groups { key } } } }";

export async function contingencies(instance: string, instantiation: string, flags: ContingencyFlags): Promise<void> {
  const { size } = flags;
  const snapshot = await findSnapshot(instance, instantiation, flags);
  const ranked = await withProgress("Searching", () => search(snapshot.id, flags));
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

async function search(id: string, flags: ContingencyFlags): Promise<Ranked[] | undefined> {
  const among = flags.groups ? [...new Set([...(await groupKeys(id, flags)), ...(flags.among ?? [])])] : flags.among;
  const variables = { id, size: flags.size, among, first: flags.first };
  type Data = { node: { solution: Ranked["solution"] | null; contingencies: Ranked[] | null } };
  const { node } = await request<Data>(connectionOf(flags), { query: SEARCH, variables });
  const already = new Set(node.solution?.cutOff);
  return node.contingencies?.map((set) => ({
    ...set,
    newlyCutOff: set.solution.cutOff?.filter((key) => !already.has(key)),
  }));
}

async function groupKeys(id: string, flags: ServerFlags): Promise<string[]> {
  const { groups } = (await send<{ node: { groups: { key: string }[] } }>(flags, GROUPS, { id })).node;
  if (groups.length === 0) throw badInput("there are no groups to fail at this version");
  return groups.map(({ key }) => key);
}

function contingencySheet(ranked: readonly Ranked[], size: number, type: string): OutputSheet {
  const { measures = {}, lists = {} } =
    PROBLEMS.find(({ presentation }) => presentation.type === type)?.presentation ?? {};
  const numbers = ["status", ...Object.keys(measures), "objective"];
  const keyColumns = Array.from({ length: size }, (_, at) => (size === 1 ? "key" : `key${at + 1}`));
  const rows = ranked.map(({ keys, solution, newlyCutOff }) => [
    ...keys,
    ...numbers.map((name) => solution[name] as TableCell),
    ...(newlyCutOff
      ? [
          newlyCutOff
            .slice(0, SHOWN_ENTRIES + 1)
            .map((key, at) => (at < SHOWN_ENTRIES ? key : "…"))
            .join(", "),
        ]
      : []),
  ]);
  return {
    name: "contingencies",
    header: [...keyColumns, ...numbers, ...("cutOff" in lists ? ["newlyCutOff"] : [])],
    rows,
  };
}
