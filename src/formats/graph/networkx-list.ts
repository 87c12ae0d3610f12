import { badInput } from "../../core/model/refusal.js";
import type { GraphNeeds, GraphReading } from "../../core/model/sources.js";
import { findWeight } from "../table/edge-columns.js";
import { unpackTags } from "../table/packed-tags.js";
import { recordTable } from "../table/record-table.js";
import { recordBatches } from "../table/records.js";
import { linePlacer, type TextFile } from "../text/text-file.js";
import { EdgeCollector } from "./edge-collector.js";
import { RowEdges } from "./row-edges.js";

/** Two ends, and then the edge's data as Python prints a dictionary. */
const EDGE = /^([^\s,;{]+)[ \t,;]([^\s,;{]+)[ \t,;](\{(?:'.*)?\})\s*$/;

export function isNetworkxList({ head }: TextFile): boolean {
  return EDGE.test(/^[^#\n].*/m.exec(head)?.[0] ?? "");
}

export function readNetworkxList(file: TextFile, needs: GraphNeeds): GraphReading {
  const placeAt = linePlacer(file.name);
  const table = recordTable(file, placeAt, function* () {
    for (const batch of recordBatches(file, "")) {
      for (const { text, line } of batch) {
        if (text.trim() === "") continue;
        const [, from, to, data] = EDGE.exec(text) ?? [];
        if (!data) throw badInput("a line here is two vertices and then {'weight': 2} or {}", { place: placeAt(line) });
        yield {
          at: line,
          from,
          to,
          fields: [...unpackTags(data)].map(([name, cell]) => ({ name, cell, typed: true })),
        };
      }
    }
  });
  const weight = findWeight(table.header, file.columns, needs.weights);
  const rowEdges = new RowEdges(file, needs, table, new EdgeCollector(file, needs), { ends: "listed", weight });
  let position = 0;
  for (const row of table.rows())
    rowEdges.add(row, { key: rowEdges.keyOf(row, ++position), from: row.from, to: row.to });
  return rowEdges.finish();
}
