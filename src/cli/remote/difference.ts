import { counted, plain } from "../output/print.js";
import { SHOWN_ENTRIES } from "../output/solution-text.js";

interface Item {
  readonly key: string;
  readonly from: string | null;
  readonly to: string | null;
}

/** What a revision changed, as the API's `RevisionDifference`. */
export interface Difference {
  readonly addedCount: number;
  readonly removedCount: number;
  readonly reweighedCount: number;
  readonly added: Item[];
  readonly removed: Item[];
  readonly reweighed: Item[];
  readonly droppedValues: { readonly instantiation: string; readonly item: Item }[];
  readonly warnings: { readonly message: string }[];
}

const ITEM = "{ kind key from to }";
const ITEM_LISTS = ["added", "removed", "reweighed"] as const;
const LISTS = [...ITEM_LISTS, "droppedValues"] as const;
const PAGE = 50_000;

/** `read` gives a selection's answer. The lists are whole for `--json`, and else as long as is shown. */
export async function readDifference(
  read: (selection: string) => Promise<Difference>,
  isWhole: boolean,
): Promise<Difference> {
  const limit = isWhole ? PAGE : SHOWN_ENTRIES + 1;
  const pageOf = (list: string, offset: number): string =>
    `${list}(offset: ${offset}, limit: ${limit}) ${list === "droppedValues" ? `{ instantiation item ${ITEM} }` : ITEM}`;
  const counts = "addedCount removedCount reweighedCount warnings { message key line }";
  const difference = await read(`${counts} ${LISTS.map((list) => pageOf(list, 0)).join(" ")}`);
  for (const list of isWhole ? LISTS : []) {
    const entries: unknown[] = difference[list];
    for (let offset = limit; entries.length === offset; offset += limit) {
      for (const entry of (await read(pageOf(list, offset)))[list]) entries.push(entry);
    }
  }
  return difference;
}

export function differenceLines(difference: Difference): string[] {
  const items = ITEM_LISTS.map((list) => {
    const count = difference[`${list}Count`];
    return listLine(`${counted(count, "item")} ${list}`, difference[list].map(itemText));
  });
  const dropped = difference.droppedValues.map(({ instantiation, item }) => `${itemText(item)} in ${instantiation}`);
  const howMany = dropped.length > SHOWN_ENTRIES ? `over ${SHOWN_ENTRIES} values` : counted(dropped.length, "value");
  return [...items, listLine(`${howMany} dropped`, dropped)];
}

function listLine(heading: string, entries: readonly string[]): string {
  const more = entries.length > SHOWN_ENTRIES ? ["… (--json lists all)"] : [];
  return plain(
    entries.length === 0 ? heading : `${heading}: ${[...entries.slice(0, SHOWN_ENTRIES), ...more].join(", ")}`,
  );
}

/** A key may be only a row's number, which tells little without the ends. */
function itemText({ key, from, to }: Item): string {
  return from === null ? key : `${key} (${from}->${to})`;
}
