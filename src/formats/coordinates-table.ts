import { vertexKeyOf } from "../core/algorithms/graph/vertex-aliases.js";
import { checkKey } from "../core/model/key.js";
import { indexOfKey } from "../core/model/keys.js";
import { badInput, quote } from "../core/model/refusal.js";
import type { GraphReading } from "../core/model/sources.js";
import { reportColumns } from "./doubts/unused-columns.js";
import { Positions, X_NAMES, Y_NAMES } from "./graph/positions.js";
import { TOPICS } from "./table/column-names.js";
import { type Header, isPosition, NO_COLUMN } from "./table/header.js";
import { NumberColumn } from "./table/number-column.js";
import { sideTable } from "./table/side-table.js";
import { cellOf } from "./table/table.js";
import { BARE_WIDTH } from "./table/text-table.js";
import type { TextFile } from "./text/text-file.js";

const VERTEX_NAMES = ["node", "node_id", "vertex", "key", "id"];

/** The graph with the table's positions. Of a bipartite graph, only the left side keeps them. */
export function withCoordinates(reading: GraphReading, file: TextFile): GraphReading {
  const { key: choice } = file.columns;
  const names = choice && !isPosition(choice) ? [choice] : VERTEX_NAMES;
  const table = sideTable(file, (header) => header.width > 1 && names.some((name) => header.has(name)));
  const columns = findColumns(table.header, choice);
  const [x, y] = [new NumberColumn(table, columns.x, "x"), new NumberColumn(table, columns.y, "y")];
  const { vertices, rightVertices } = reading.graph;
  const seen = new Uint8Array(vertices.count + (rightVertices?.count ?? 0));
  const positions = new Positions();
  for (const row of table.rows()) {
    const place = table.placeAt(row.at);
    const key = vertexKeyOf(reading.graph, checkKey(cellOf(row, columns.vertex), "the vertex", place));
    const left = indexOfKey(vertices, key);
    const right = left < 0 && rightVertices ? indexOfKey(rightVertices, key) : -1;
    if (left < 0 && right < 0) throw badInput(`the graph has no vertex ${quote(key)}`, { key, place });
    if (seen[left < 0 ? vertices.count + right : left]++) {
      throw badInput(`vertex ${quote(key)} is listed twice`, { key, place });
    }
    positions.note(key, x.read(row), y.read(row));
  }
  table.header.use("vertex", columns.vertex);
  reportColumns(file, table, [{ topic: TOPICS.state, advice: "this table gives only positions" }]);
  return positions.onto(reading);
}

function findColumns(header: Header, choice: string | null | undefined): { vertex: number; x: number; y: number } {
  const bare = header.names.length === 0;
  if (bare && header.width === BARE_WIDTH && (!choice || choice === "1")) return { vertex: 0, x: 1, y: 2 };
  const vertex = header.chosenOr(choice || null, "key", VERTEX_NAMES);
  const columns = { vertex, x: header.find(...X_NAMES), y: header.find(...Y_NAMES) };
  if (!Object.values(columns).includes(NO_COLUMN)) return columns;
  throw header.refusal("coordinates need a header with the columns node, x and y, or only these three in this order");
}
