import { type Connection, request } from "../../client/request.js";
import type { EntryFields, Presentation } from "../../core/model/presentation.js";
import { badInput } from "../../core/model/refusal.js";
import { PROBLEMS } from "../../core/problems/problems.js";
import { routePresentation } from "../../core/problems/shortest-path/route-presentation.js";
import type { OutputFlags } from "../flags/options.js";
import { asksForTable, routeEnds } from "../flags/table-flags.js";
import { geojsonText } from "../output/geojson-text.js";
import { counted, print } from "../output/print.js";
import { dropEmptyNames, withRoadNames } from "../output/road-names.js";
import { writeSolution } from "../output/solution-tables.js";
import { headline, SHOWN_ENTRIES, type Shown, solutionLines } from "../output/solution-text.js";

export interface Snapshot {
  readonly id: string;
  readonly instantiation: { readonly key: string };
  readonly version: number;
  readonly cursor: string;
  readonly recordedAt: string;
  readonly pending: readonly string[];
  readonly solution: Shown | null;
  /** A route table's, where they head its distances. */
  readonly places?: readonly string[];
  /** The version that has just adopted its solution as the plan. */
  readonly adoptedIn?: number;
}

const OPTIMUM = "__typename status objective method";
export const PAGE = 50_000;

const MEASURES = PROBLEMS.flatMap(({ presentation: { type, measures } }) =>
  measures ? [`... on ${type} { ${Object.keys(measures).join(" ")} }`] : [],
);

export const OUTCOME_FIELDS = `${OPTIMUM} ${MEASURES.join(" ")}`;

/** All that the server has at hand. Listing a solution's items costs more, and is asked for apart. */
export const SNAPSHOT = `{
  id instantiation { key } version cursor recordedAt observedAt pending solution { ${OUTCOME_FIELDS} }
}`;

export function snapshotLine({ recordedAt, instantiation, version, pending, solution }: Snapshot): string {
  const outcome = solution ? headline(solution) : `${counted(pending.length, "unknown")} pending`;
  return `${recordedAt}  ${instantiation.key} v${version}  ${outcome}`;
}

/** The snapshot with its solution's lists: whole for a program or a spreadsheet, else as much as is shown. `field` gives it. */
export async function withItems(
  connection: Connection,
  snapshot: Snapshot,
  flags: OutputFlags,
  field = "solution",
): Promise<Snapshot> {
  const { id, solution } = snapshot;
  const presentation = PROBLEMS.find((problem) => problem.presentation.type === solution?.__typename)?.presentation;
  if (!solution || !presentation) return snapshot;

  async function read(selection: string): Promise<Record<string, unknown>> {
    const query = `query($id: ID!) { node(id: $id) { ... on Snapshot { solution: ${field} { ... on ${presentation?.type} { ${selection} } } } } }`;
    return (await request<{ node: { solution: Shown } }>(connection, { query, variables: { id } })).node.solution;
  }

  if (flags.geojson) {
    const ends = presentation.questions && routeEnds(flags);
    const drawn = ends
      ? `route${asArguments(ends)} { ${OPTIMUM} geojson }`
      : presentation.geojson
        ? "geojson"
        : "status";
    return { ...snapshot, solution: { ...solution, ...(await read(drawn)) } };
  }

  const items: Record<string, unknown> = {};
  const isWhole = flags.json || flags.csv || flags.xlsx !== undefined;
  const limit = isWhole ? PAGE : SHOWN_ENTRIES + 1;
  for (const [name, { fields }] of Object.entries(presentation.lists)) {
    const pages: unknown[][] = [];
    do {
      const page = await read(
        listSelection(`${name}(offset: ${pages.length * limit}, limit: ${limit})`, withRoadNames(fields)),
      );
      pages.push(page[name] as unknown[]);
    } while (isWhole && pages.at(-1)?.length === limit);
    items[name] = pages.flat();
    dropEmptyNames(items[name] as unknown[]);
  }
  const needsPlaces = presentation.questions && (flags.csv || flags.xlsx !== undefined) && !(flags.from && flags.to);
  const places = needsPlaces ? await placesOf(connection, id) : undefined;
  if (asksForTable(flags) || places)
    Object.assign(items, await read(tableSelection({ ...flags, from: flags.from ?? places, to: flags.to ?? places })));
  dropEmptyNames((items.route as { edges: unknown[] } | undefined)?.edges ?? []);
  return { ...snapshot, solution: { ...solution, ...items }, ...(places && { places }) };
}

/** A definition holds a route table's places unless they are very many. */
async function placesOf(connection: Connection, id: string): Promise<string[] | undefined> {
  const query = "query($id: ID!) { node(id: $id) { ... on Snapshot { instantiation { instance { definition } } } } }";
  type Data = { node: { instantiation: { instance: { definition: { shortestPath?: { places?: unknown } } } } } };
  const { node } = await request<Data>(connection, { query, variables: { id } });
  const places = node.instantiation.instance.definition.shortestPath?.places;
  return Array.isArray(places) ? places : undefined;
}

/** As the output flags ask. */
export async function printSnapshot({ places, ...snapshot }: Snapshot, flags: OutputFlags): Promise<void> {
  const { solution, pending, version } = snapshot;
  const waiting = `pending: ${pending.slice(0, SHOWN_ENTRIES).join(", ")}${pending.length > SHOWN_ENTRIES ? ", …" : ""}`;
  if (!solution && (flags.csv || flags.geojson || flags.xlsx !== undefined))
    throw badInput(`version ${version} has no solution to write, with these ${waiting}`);
  if (solution && (await writeSolution(solution, flags, places))) return;
  if (solution && flags.geojson) return print(geojsonText(solution));
  if (flags.json) return print(JSON.stringify(snapshot));
  const details = solution ? solutionLines(solution).slice(1) : [waiting];
  await print([snapshotLine(snapshot), ...details, ...adoptionLines(snapshot)].join("\n"));
}

export function adoptionLines({ adoptedIn }: Snapshot): string[] {
  return adoptedIn === undefined ? [] : [`adopted as the plan in v${adoptedIn}`];
}

/** A field with all that its entries hold. */
export function listSelection(list: string, fields: EntryFields[string] | undefined): string {
  if (typeof fields !== "object") return list;
  const inner = Object.entries(fields).map(([name, held]) => listSelection(name, held));
  return `${list} { ${inner.join(" ")} }`;
}

/** A JSON string, or a list of them, is a GraphQL literal too. */
function asArguments({ from, to }: { from?: unknown; to?: unknown }): string {
  return `(from: ${JSON.stringify(from ?? null)}, to: ${JSON.stringify(to ?? null)})`;
}

function tableSelection(flags: OutputFlags): string {
  const ends = routeEnds(flags);
  const { lists }: Presentation = routePresentation;
  const route = Object.entries(lists).map(([name, { fields }]) => listSelection(name, withRoadNames(fields)));
  return `distances${asArguments(flags)} ${ends ? `route${asArguments(ends)} { ${OPTIMUM} ${route.join(" ")} }` : ""}`;
}
