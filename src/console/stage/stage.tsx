import { type ReactNode, useState } from "react";
import type { ItemAddress, ShownContents } from "../model/contents.js";
import type { Marks } from "../model/marks.js";
import { KIND_WORDS } from "../model/wording.js";
import { Segments } from "../parts/segments.js";
import { GraphPicture, type Picking } from "./graph-picture.js";
import { ItemsTable } from "./items-table.js";
import { Legend } from "./legend.js";
import { RosterGrid } from "./roster-grid.js";

interface StageProps {
  readonly title: string;
  readonly note?: ReactNode;
  readonly contents: ShownContents;
  readonly marks: Marks;
  readonly picking?: Picking;
  /** The picture moves to these. */
  readonly sought?: readonly ItemAddress[];
  /** Gives the tables a checkbox for making each item unknown. */
  readonly choosesUnknowns?: boolean;
  /** Below it, such as what was clicked. */
  readonly children?: ReactNode;
}

const [PICTURE, GRID] = ["Picture", "Grid"];
/** With fewer edges for each of its cells than this, a grid is mostly blank, and the picture comes first. */
const SPARSEST_GRID = 0.04;

/** An instance with its marks: as a picture where it has a graph, as a grid where that has two sides, and as tables. */
export function Stage({
  title,
  note,
  contents,
  marks,
  picking,
  sought,
  choosesUnknowns,
  children,
}: StageProps): ReactNode {
  const { graph } = contents;
  const tables = contents.tables.toSorted((a, b) => Number(b.kind === "VARIABLE") - Number(a.kind === "VARIABLE"));
  const cells = graph?.rightVertices ? graph.vertices.count * graph.rightVertices.count : 0;
  const isDense = !!graph && graph.edges.count >= SPARSEST_GRID * cells;
  const drawings = cells === 0 ? [PICTURE] : isDense ? [GRID, PICTURE] : [PICTURE, GRID];
  const names = [...(graph ? drawings : []), ...tables.map(({ kind }) => KIND_WORDS[kind].plural)];
  const [choice, setChoice] = useState("");
  const shown = names.includes(choice) ? choice : names[0];
  const table = tables.find(({ kind }) => KIND_WORDS[kind].plural === shown);
  return (
    <section className="card stage" aria-label={title}>
      <header>
        <h2>{title}</h2>
        {note && <span className="note">{note}</span>}
        {names.length > 1 && <Segments label={`Show ${title} as`} options={names} value={shown} onChange={setChoice} />}
      </header>
      {table && (
        <ItemsTable
          key={shown}
          table={table}
          quantity={contents.quantities[table.kind]}
          marks={marks}
          isTicked={choosesUnknowns}
          onPick={table.unknown ? picking?.onPick : undefined}
        />
      )}
      {graph && shown === GRID && (
        <RosterGrid contents={contents} graph={graph} marks={marks} onPick={picking?.onPick} />
      )}
      {graph && shown === PICTURE && (
        <>
          <GraphPicture contents={contents} graph={graph} marks={marks} picking={picking} sought={sought} />
          <Legend marks={marks} />
        </>
      )}
      {children}
    </section>
  );
}
