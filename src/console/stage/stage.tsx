import { type ReactNode, useState } from "react";
import type { Contents } from "../model/contents.js";
import type { Marks } from "../model/marks.js";
import { KIND_WORDS } from "../model/wording.js";
import { Segments } from "../parts/segments.js";
import { GraphPicture, type Picking } from "./graph-picture.js";
import { ItemsTable } from "./items-table.js";
import { Legend } from "./legend.js";

interface StageProps {
  readonly title: string;
  readonly note?: ReactNode;
  readonly contents: Contents;
  readonly marks: Marks;
  readonly picking?: Picking;
  /** Gives the tables a checkbox for making each item unknown. */
  readonly choosesUnknowns?: boolean;
}

const PICTURE = "Picture";

/** An instance with its marks: as a picture where it has a graph, and as a table for each kind of item. */
export function Stage({ title, note, contents, marks, picking, choosesUnknowns }: StageProps): ReactNode {
  const { graph } = contents;
  const tables = contents.tables.toSorted((a, b) => Number(b.kind === "VARIABLE") - Number(a.kind === "VARIABLE"));
  const names = [...(graph ? [PICTURE] : []), ...tables.map(({ kind }) => KIND_WORDS[kind].plural)];
  const [choice, setChoice] = useState(PICTURE);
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
          onToggle={choosesUnknowns && table.unknown ? picking?.onPick : undefined}
        />
      )}
      {!table && graph && (
        <>
          <GraphPicture contents={contents} graph={graph} marks={marks} picking={picking} />
          <Legend marks={marks} />
        </>
      )}
    </section>
  );
}
