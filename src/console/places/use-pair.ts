import { useMemo } from "react";
import { SOURCE_FIELD, TARGET_FIELD } from "../../core/model/input-fields.js";
import { indexOfKey, keyAt } from "../../core/model/keys.js";
import { type Model, type Pin, pinOf } from "../model/contents.js";
import type { Marks } from "../model/marks.js";
import { useAddress } from "../shell/address.js";

/** The two places whose route a route table shows. They live in the URL. */
export interface Pair {
  readonly keys: { readonly from: string; readonly to: string };
  /** The keys, once both name places. */
  readonly ends: Pair["keys"] | undefined;
  /** Each is -1 until its key names a place. */
  readonly from: number;
  readonly to: number;
  readonly places: readonly Pin[];
  /** Their vertices. Absent where any vertex may be an end. */
  readonly among: readonly number[] | undefined;
  readonly pins: readonly Pin[];
  readonly prompt: string;
  /** A first pick starts a route, and a second one ends it. */
  pick(vertex: number): void;
  choose(keys: { from?: string; to?: string }): void;
}

/** Null for any other problem. */
export function usePair({ problem, graph, pins: places }: Model): Pair | null {
  const [address, choose] = useAddress();
  const [fromKey, toKey] = [address.get("from") ?? "", address.get("to") ?? ""];
  return useMemo(() => {
    if (!problem.inquiry || !graph) return null;
    const isPlace = (vertex: number): boolean => places.length === 0 || places.some((place) => place.vertex === vertex);
    const [from, to] = [fromKey, toKey].map((key) => indexOfKey(graph.vertices, key)).map((v) => (isPlace(v) ? v : -1));
    const isSecond = from >= 0 && to < 0;
    const pick = (vertex: number): void => {
      const key = keyAt(graph.vertices, vertex);
      choose(isSecond ? { to: key } : { from: key, to: null });
    };
    const others = places.filter(({ vertex }) => vertex !== from && vertex !== to);
    return {
      keys: { from: fromKey, to: toKey },
      ends: from >= 0 && to >= 0 ? { from: fromKey, to: toKey } : undefined,
      from,
      to,
      places,
      among: places.length > 0 ? places.map(({ vertex }) => vertex) : undefined,
      pins: [
        ...pinOf(graph.vertices, from, SOURCE_FIELD.pin),
        ...pinOf(graph.vertices, to, TARGET_FIELD.pin),
        ...others,
      ],
      prompt: isSecond ? "Now click where the route ends" : "Click two places for their route",
      pick,
      choose,
    };
  }, [problem, graph, places, fromKey, toKey, choose]);
}

export function withPair(marks: Marks, pair: Pair | null): Marks {
  return pair ? { ...marks, pins: pair.pins } : marks;
}
