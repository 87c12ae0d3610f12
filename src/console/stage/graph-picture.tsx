import { type ReactNode, useCallback, useMemo, useState } from "react";
import type { Graph } from "../../core/algorithms/graph/graph.js";
import {
  describeEdge,
  type ItemAddress,
  keyOfItem,
  type ShownContents,
  vertexAddress,
  vertexCountOf,
} from "../model/contents.js";
import type { Marks } from "../model/marks.js";
import { counted, formatNumber } from "../parts/format.js";
import { Failed, Loading } from "../parts/states.js";
import { useAsync } from "../parts/use-async.js";
import { drawingOf } from "../picture/drawing.js";
import type { Nearby } from "../picture/nearby.js";
import { Picture } from "../picture/picture.js";
import { RoadSearch } from "./road-search.js";

export interface Picking {
  readonly of: "edges" | "vertices" | "both";
  /** The only vertices that may be picked, however far away the nearest is. */
  readonly among?: readonly number[];
  /** Whether a click on a diamond or a cross means its item, even where only vertices are picked. */
  readonly takesMarks?: boolean;
  onPick(address: ItemAddress): void;
  /** All edges of a road that was found by its name. */
  onRoad?(edges: readonly ItemAddress[]): void;
}

interface GraphPictureProps {
  readonly contents: ShownContents;
  readonly graph: Graph;
  readonly marks: Marks;
  readonly picking?: Picking;
  readonly sought?: readonly ItemAddress[];
}

const STYLES = { map: "A map", layout: "A drawing", columns: "Two columns" };

export function GraphPicture({ contents, graph, marks, picking, sought }: GraphPictureProps): ReactNode {
  const { value: drawing, error, retry } = useAsync(useCallback(() => drawingOf(graph, contents), [graph, contents]));
  const [found, setFound] = useState<{ graph: Graph; road: readonly ItemAddress[]; over: unknown }>();
  // A map opens on the places that it is about.
  const [places] = useState(() =>
    graph.roads && marks.pins.length > 1 ? marks.pins.map(({ vertex }) => vertexAddress(graph, vertex)) : undefined,
  );
  const road = found?.graph === graph && found.over === sought ? found.road : undefined;
  const shown = useMemo(() => (road && !marks.lit?.length ? { ...marks, lit: road } : marks), [marks, road]);
  const vertices = counted(vertexCountOf(graph), "vertex", "vertices");
  if (error) return <Failed title="The network could not be drawn" error={error} retry={retry} />;
  if (!drawing) return <Loading>Laying out {vertices}…</Loading>;

  function addressOf({ vertex, edge, onVertex, marked }: Nearby): ItemAddress | null {
    const of = picking?.of ?? "both";
    if (marked && (of !== "vertices" || picking?.takesMarks)) return marked;
    if (of === "vertices" || (of === "both" && onVertex)) return vertex < 0 ? null : vertexAddress(graph, vertex);
    return edge < 0 ? null : { kind: "EDGE", item: edge };
  }

  function describe(nearby: Nearby): string | null {
    const address = addressOf(nearby);
    if (!address) return null;
    const mark = marks.unknowns.find(({ kind, item }) => kind === address.kind && item === address.item);
    const listed = contents.tables.find(({ kind }) => kind === address.kind)?.weight;
    const weight = listed ? (mark?.value ?? listed[address.item]) : Number.NaN;
    const state = Number.isFinite(weight) ? formatNumber(weight) : mark?.state;
    return [keyOfItem(contents, address), describeEdge(contents, address), state].filter(Boolean).join("  ·  ");
  }

  function pick(nearby: Nearby): void {
    const address = addressOf(nearby);
    if (address) picking?.onPick(address);
  }

  function find(edges: readonly ItemAddress[]): void {
    setFound({ graph, road: edges, over: sought });
    picking?.onRoad?.(edges);
  }

  const label = `${STYLES[drawing.style]} of ${vertices} and ${counted(graph.edges.count, "edge")}`;
  const credit = graph.roads?.attribution;
  return (
    <Picture
      drawing={drawing}
      marks={shown}
      label={label}
      among={picking?.among}
      sought={road ?? sought ?? places}
      describe={describe}
      onPick={picking && pick}
    >
      {graph.roads && <RoadSearch graph={graph} onFind={find} />}
      {credit && <Credit text={credit} />}
    </Picture>
  );
}

function Credit({ text }: { text: string }): ReactNode {
  if (!text.includes("OpenStreetMap")) return <small className="credit">{text}</small>;
  return (
    <a className="credit" href="https://www.openstreetmap.org/copyright" target="_blank" rel="noreferrer">
      {text}
    </a>
  );
}
