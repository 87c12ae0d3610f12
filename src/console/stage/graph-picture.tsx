import { type ReactNode, useCallback } from "react";
import type { Graph } from "../../core/algorithms/graph/graph.js";
import { edgeTable, itemAt } from "../../core/model/items.js";
import { type Contents, type ItemAddress, keyOfItem, vertexAddress, vertexCountOf } from "../model/contents.js";
import type { Marks } from "../model/marks.js";
import { counted, formatNumber } from "../parts/format.js";
import { Failed, Loading } from "../parts/states.js";
import { useAsync } from "../parts/use-async.js";
import { geometryOf } from "../picture/geometry.js";
import type { Nearby } from "../picture/nearest.js";
import { Picture } from "../picture/picture.js";

export interface Picking {
  readonly of: "edges" | "vertices" | "both";
  /** The only vertices that may be picked, however far away the nearest is. */
  readonly among?: readonly number[];
  onPick(address: ItemAddress): void;
}

interface GraphPictureProps {
  readonly contents: Contents;
  readonly graph: Graph;
  readonly marks: Marks;
  readonly picking?: Picking;
}

const STYLES = { map: "A map", layout: "A drawing", columns: "Two columns" };

export function GraphPicture({ contents, graph, marks, picking }: GraphPictureProps): ReactNode {
  const { value: geometry, error } = useAsync(useCallback(() => geometryOf(graph, contents), [graph, contents]));
  const vertices = counted(vertexCountOf(graph), "vertex", "vertices");
  if (error) return <Failed title="The network could not be drawn" error={error} />;
  if (!geometry) return <Loading>Laying out {vertices}…</Loading>;

  function addressOf({ vertex, edge, onVertex }: Nearby): ItemAddress | null {
    const of = picking?.of ?? "both";
    if (of === "vertices" || (of === "both" && onVertex)) return vertex < 0 ? null : vertexAddress(graph, vertex);
    return edge < 0 ? null : { kind: "EDGE", item: edge };
  }

  function describe(nearby: Nearby): string | null {
    const address = addressOf(nearby);
    if (address?.kind !== "EDGE") return address && keyOfItem(contents, address);
    const { key, from, to } = itemAt(edgeTable(graph), address.item);
    const mark = marks.unknowns.find(({ kind, item }) => kind === "EDGE" && item === address.item);
    const weight = graph.weight ? (mark?.value ?? graph.weight[address.item]) : Number.NaN;
    const state = Number.isFinite(weight) ? formatNumber(weight) : mark?.state;
    return [key, `${from} ${graph.directed ? "→" : "–"} ${to}`, state].filter(Boolean).join("  ·  ");
  }

  function pick(nearby: Nearby): void {
    const address = addressOf(nearby);
    if (address) picking?.onPick(address);
  }

  const label = `${STYLES[geometry.style]} of ${vertices} and ${counted(graph.edges.count, "edge")}`;
  return (
    <Picture
      geometry={geometry}
      marks={marks}
      label={label}
      among={picking?.among}
      describe={describe}
      onPick={picking && pick}
    />
  );
}
