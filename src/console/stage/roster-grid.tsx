import { useVirtualizer, type Virtualizer } from "@tanstack/react-virtual";
import { Check, Pin } from "lucide-react";
import { type ReactNode, useMemo, useRef, useState } from "react";
import type { OutputTable } from "../../client/table-writer.js";
import type { Graph } from "../../core/algorithms/graph/graph.js";
import { keyAt } from "../../core/model/keys.js";
import { type ItemAddress, itemId, type ShownContents } from "../model/contents.js";
import type { Marks } from "../model/marks.js";
import { formatNumber } from "../parts/format.js";
import { matcherOf, SearchField } from "../parts/search-field.js";
import { TableDownload } from "../parts/table-download.js";
import { Signed, stateWord } from "./legend.js";
import { Roster, type RosterSide } from "./roster.js";

interface RosterGridProps {
  readonly contents: ShownContents;
  readonly graph: Graph;
  readonly marks: Marks;
  onPick?(address: ItemAddress): void;
}

const [ROW_HEIGHT, COLUMN_WIDTH, NAME_WIDTH] = [30, 38, 140];
const [LETTER_WIDTH, ROOM_ACROSS] = [7, 600];

/** A graph with two sides as people by shifts: a row for each left vertex, and a column for each right one. */
export function RosterGrid({ contents, graph, marks, onPick }: RosterGridProps): ReactNode {
  const roster = useMemo(() => new Roster(contents, graph, marks), [contents, graph, marks]);
  const [search, setSearch] = useState("");
  const [lefts, rights] = useMemo(() => linesOf(graph, search), [graph, search]);
  const longest = useMemo(
    () => rights.reduce((most, right) => Math.max(most, roster.vertex("RIGHT", right).key.length), 0),
    [rights, roster],
  );
  // A few columns have room for their names across.
  const isAcross = rights.length * (LETTER_WIDTH * longest + 20) <= Math.min(ROOM_ACROSS, innerWidth - NAME_WIDTH);
  const scroller = useRef<HTMLElement>(null);
  const shared = { getScrollElement: () => scroller.current, overscan: 6, useFlushSync: false };
  const rows = useVirtualizer({ ...shared, count: lefts.length, estimateSize: () => ROW_HEIGHT });
  const columns = useVirtualizer({
    ...shared,
    horizontal: true,
    overscan: isAcross ? rights.length : shared.overscan,
    count: rights.length,
    estimateSize: () => COLUMN_WIDTH,
  });
  const [above, below] = gapsOf(rows);
  const [before, after] = gapsOf(columns);
  const shownRights = columns.getVirtualItems().map(({ index }) => rights[index]);

  function pickable(address: ItemAddress, label: string, content: ReactNode): ReactNode {
    if (!onPick) return <span title={label}>{content}</span>;
    return (
      <button type="button" title={label} onClick={() => onPick(address)}>
        {content}
        <span className="unseen"> {label}</span>
      </button>
    );
  }

  function heading(kind: RosterSide, item: number): ReactNode {
    const { key, load, capacity, state, isLit } = roster.vertex(kind, item);
    const figure = [load, capacity]
      .filter((count) => count !== null)
      .map(formatNumber)
      .join("/");
    const isShort = load !== null && state !== "unavailable" && load < (capacity ?? 1);
    const content = (
      <>
        <span className="name">{key}</span>
        {state && <Signed sign={state} />}
        <small className={isShort ? "short-of" : undefined}>{state === "unavailable" ? "" : figure}</small>
      </>
    );
    return (
      <th
        key={item}
        scope={kind === "LEFT" ? "row" : "col"}
        className={classesOf({ absent: state === "unavailable", lit: isLit })}
      >
        {pickable({ kind, item }, [key, figure, state && stateWord(state, marks)].filter(Boolean).join(", "), content)}
      </th>
    );
  }

  function cell(left: number, right: number): ReactNode {
    const pair = roster.pair(left, right);
    if (!pair) return <td key={right} />;
    const { edge, weight, isChosen, isAside, isLit, isPinned, isAbsent, state } = pair;
    const roles = [
      isChosen && marks.solution?.name,
      isAside && marks.aside?.name,
      isPinned && "Pinned",
      state && stateWord(state, marks),
    ];
    const names = `${roster.vertex("LEFT", left).key} – ${roster.vertex("RIGHT", right).key}`;
    const content = (
      <>
        {isPinned && <Pin size={11} />}
        {weight !== null ? formatNumber(weight) : isChosen ? !isPinned && <Check size={13} /> : "·"}
      </>
    );
    const classes = { open: true, chosen: isChosen, aside: isAside, lit: isLit, absent: isAbsent, uncertain: !!state };
    return (
      <td key={right} className={classesOf(classes)}>
        {pickable({ kind: "EDGE", item: edge }, [names, ...roles].filter(Boolean).join(", "), content)}
      </td>
    );
  }

  const table = (): OutputTable => ({
    header: ["", ...rights.map((right) => roster.vertex("RIGHT", right).key)],
    rows: lefts.map((left) => [roster.vertex("LEFT", left).key, ...rights.map((right) => roster.entry(left, right))]),
  });
  const gap = (width: number): ReactNode => width > 0 && <td className="gap" style={{ minWidth: width }} />;
  return (
    <>
      <div className="toolbar">
        <SearchField label="Search the grid" value={search} onChange={setSearch} />
        <span className="row wraps grid-legend">
          {marks.solution && <span className="swatch chosen">{marks.solution.name}</span>}
          {marks.aside?.kind === "EDGE" && <span className="swatch aside">{marks.aside.name}</span>}
          <span className="swatch open">Possible</span>
        </span>
      </div>
      <section
        ref={scroller}
        className={isAcross ? "scroller roster across" : "scroller roster"}
        aria-label="Grid"
        // biome-ignore lint/a11y/noNoninteractiveTabindex: it scrolls by keyboard
        tabIndex={0}
      >
        <table aria-rowcount={lefts.length + 1} aria-colcount={rights.length + 1}>
          <thead>
            <tr style={{ height: isAcross ? 52 : Math.min(130, 44 + LETTER_WIDTH * longest) }}>
              <td className="corner" style={{ minWidth: NAME_WIDTH }} />
              {gap(before)}
              {shownRights.map((right) => heading("RIGHT", right))}
              {gap(after)}
            </tr>
          </thead>
          <tbody>
            <tr style={{ height: above }} />
            {rows.getVirtualItems().map(({ index }) => (
              <tr
                key={itemId({ kind: "LEFT", item: lefts[index] })}
                aria-rowindex={index + 2}
                style={{ height: ROW_HEIGHT }}
              >
                {heading("LEFT", lefts[index])}
                {gap(before)}
                {shownRights.map((right) => cell(lefts[index], right))}
                {gap(after)}
              </tr>
            ))}
            <tr style={{ height: below }} />
          </tbody>
        </table>
      </section>
      <TableDownload name="Grid" table={table}>
        {formatNumber(lefts.length)} by {formatNumber(rights.length)}
      </TableDownload>
    </>
  );
}

/** A search keeps the vertices that match it, on either side, and their neighbours. */
function linesOf({ vertices, rightVertices, tail, head }: Graph, search: string): [number[], number[]] {
  const matches = matcherOf(search);
  const [left, right] = [vertices, rightVertices ?? vertices].map((keys) =>
    Array.from({ length: keys.count }, (_, vertex) => matches(keyAt(keys, vertex))),
  );
  const [keptLeft, keptRight] = [left.slice(), right.slice()];
  for (let edge = 0; edge < tail.length; edge++) {
    if (left[tail[edge]] || right[head[edge]]) keptLeft[tail[edge]] = keptRight[head[edge]] = true;
  }
  const kept = (flags: boolean[]): number[] => flags.flatMap((isKept, vertex) => (isKept ? vertex : []));
  return [kept(keptLeft), kept(keptRight)];
}

function gapsOf(virtual: Virtualizer<HTMLElement, Element>): [number, number] {
  const shown = virtual.getVirtualItems();
  return [shown[0]?.start ?? 0, virtual.getTotalSize() - (shown.at(-1)?.end ?? 0)];
}

function classesOf(flags: Record<string, boolean>): string {
  return Object.keys(flags)
    .filter((name) => flags[name])
    .join(" ");
}
