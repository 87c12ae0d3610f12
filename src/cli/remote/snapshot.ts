import { type Connection, request } from "../../client/request.js";
import type { EntryFields, Presentation } from "../../core/model/presentation.js";
import { PROBLEMS } from "../../core/problems/problems.js";
import { routePresentation } from "../../core/problems/shortest-path/route-presentation.js";
import type { OutputFlags } from "../flags/options.js";
import { asksForTable, routeEnds } from "../flags/table-flags.js";
import { counted } from "../output/print.js";
import { headline, SHOWN_ENTRIES, type Shown } from "../output/solution-text.js";

export interface Snapshot {
  readonly id: string;
  readonly instantiation: { readonly key: string };
  readonly version: number;
  readonly cursor: string;
  readonly recordedAt: string;
  readonly pending: readonly string[];
  readonly solution: Shown | null;
}

const OPTIMUM = "__typename status objective method";
const PAGE = 50_000;

const MEASURES = PROBLEMS.flatMap(({ presentation: { type, measures } }) =>
  measures ? [`... on ${type} { ${Object.keys(measures).join(" ")} }`] : [],
);

/** All that the server has at hand. Listing a solution's items costs more, and is asked for apart. */
export const SNAPSHOT = `{
  id instantiation { key } version cursor recordedAt pending solution { ${OPTIMUM} ${MEASURES.join(" ")} }
}`;

export function snapshotLine({ recordedAt, instantiation, version, pending, solution }: Snapshot): string {
  const outcome = solution ? headline(solution) : `${counted(pending.length, "unknown")} pending`;
  return `${recordedAt}  ${instantiation.key} v${version}  ${outcome}`;
}

/** The snapshot with its solution's lists: whole for `--json`, else as much as is shown. */
export async function withItems(connection: Connection, snapshot: Snapshot, flags: OutputFlags): Promise<Snapshot> {
  const { id, solution } = snapshot;
  const presentation = PROBLEMS.find((problem) => problem.presentation.type === solution?.__typename)?.presentation;
  if (!solution || !presentation) return snapshot;

  async function read(selection: string): Promise<Record<string, unknown>> {
    const query = `query($id: ID!) { node(id: $id) { ... on Snapshot { solution { ... on ${presentation?.type} { ${selection} } } } } }`;
    return (await request<{ node: { solution: Shown } }>(connection, { query, variables: { id } })).node.solution;
  }

  const items: Record<string, unknown> = {};
  const limit = flags.json ? PAGE : SHOWN_ENTRIES + 1;
  for (const [name, { fields }] of Object.entries(presentation.lists)) {
    const pages: unknown[][] = [];
    do {
      const page = await read(listSelection(`${name}(offset: ${pages.length * limit}, limit: ${limit})`, fields));
      pages.push(page[name] as unknown[]);
    } while (flags.json && pages.at(-1)?.length === limit);
    items[name] = pages.flat();
  }
  if (asksForTable(flags)) Object.assign(items, await read(tableSelection(flags)));
  return { ...snapshot, solution: { ...solution, ...items } };
}

/** A field with all that its entries hold. */
export function listSelection(list: string, fields: EntryFields[string] | undefined): string {
  if (typeof fields !== "object") return list;
  const inner = Object.entries(fields).map(([name, held]) => listSelection(name, held));
  return `${list} { ${inner.join(" ")} }`;
}

/** A JSON string, or a list of them, is a GraphQL literal too. */
function tableSelection(flags: OutputFlags): string {
  const asArguments = ({ from, to }: { from?: unknown; to?: unknown }): string =>
    `(from: ${JSON.stringify(from ?? null)}, to: ${JSON.stringify(to ?? null)})`;
  const ends = routeEnds(flags);
  const { lists }: Presentation = routePresentation;
  const route = Object.entries(lists).map(([name, { fields }]) => listSelection(name, fields));
  return `distances${asArguments(flags)} ${ends ? `route${asArguments(ends)} { ${OPTIMUM} ${route.join(" ")} }` : ""}`;
}
