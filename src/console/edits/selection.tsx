import { X } from "lucide-react";
import { type ReactNode, useState } from "react";
import { roadNameOf } from "../../core/maps/roads.js";
import type { Scenario } from "../../core/model/scenario.js";
import { describeEdge, type ItemAddress, type Model } from "../model/contents.js";
import { describeValue, rowOfItem, valueIn } from "../model/unknown-rows.js";
import { Check } from "../parts/field.js";
import { counted } from "../parts/format.js";
import type { Editing } from "./use-edits.js";

interface SelectionProps {
  readonly model: Model;
  readonly known: Scenario;
  readonly items: readonly ItemAddress[];
  /** Absent where nothing may be changed. */
  readonly editing?: Editing;
  onClose(): void;
}

const FACTORS = [1.5, 2, 4];

/** What was clicked or found, whether it is an unknown or not, with the usual news that there may be of it. */
export function Selection({ model, known, items, editing, onClose }: SelectionProps): ReactNode {
  const [isBothWays, setBothWays] = useState(true);
  const back = items.length === 1 ? wayBackOf(model, items[0]) : null;
  const rows = [...items, ...(back && isBothWays ? [back] : [])].flatMap((address) => rowOfItem(model, address) ?? []);
  if (rows.length === 0) return null;
  const [first] = rows;
  const road = first.kind === "EDGE" && model.graph && roadNameOf(model.graph, first.item);
  const isRoad = first.kind === "EDGE" && model.hasLengths && !model.graph?.capacity;
  const facts =
    items.length > 1
      ? [counted(items.length, "edge")]
      : [
          road ? first.key : describeEdge(model, first),
          `now ${describeValue(valueIn(known, first), first.weighted)}`,
          first.index < 0 && "not an unknown",
        ];
  const canScale = rows.every(({ weighted, isWhole, byDefault }) => weighted && !isWhole && Math.abs(byDefault) < 1e20);
  const scale = (factor: number): void =>
    editing?.set(rows, ({ byDefault }) => ({ text: String(Number((factor * byDefault).toPrecision(12))) }));
  return (
    <section className="selection" aria-label="Selected">
      <span className="what">
        <strong>{road || first.key}</strong> <small>{facts.filter(Boolean).join(" · ")}</small>
      </span>
      {editing && (
        <span className="row wraps">
          {back && (
            <Check checked={isBothWays} onChange={setBothWays}>
              Both ways
            </Check>
          )}
          <button type="button" onClick={() => editing.set(rows, () => ({ state: "unavailable" }))}>
            {isRoad ? "Close" : "Unavailable"}
          </button>
          {(canScale ? (isRoad ? FACTORS : [0.5, 2]) : []).map((factor) => (
            <button key={factor} type="button" title={`${factor} times what is listed`} onClick={() => scale(factor)}>
              {isRoad && "Slow "}×{factor}
            </button>
          ))}
          {rows.every(({ byDefault }) => !Number.isNaN(byDefault)) && (
            <button type="button" onClick={() => editing.set(rows, () => ({ state: "available" }))}>
              {first.weighted ? "As listed" : "Available"}
            </button>
          )}
        </span>
      )}
      <button type="button" className="quiet" aria-label="Deselect" onClick={onClose}>
        <X size={14} />
      </button>
    </section>
  );
}

/** A click cannot tell the two ways of a street apart. */
function wayBackOf({ graph }: Model, { kind, item }: ItemAddress): ItemAddress | null {
  if (kind !== "EDGE" || !graph?.directed) return null;
  const { tail, head, roads } = graph;
  const isBack = (edge: number): boolean =>
    edge !== item &&
    tail[edge] === head[item] &&
    head[edge] === tail[item] &&
    (!roads || roads.line[edge] === -roads.line[item]);
  const back = tail.findIndex((_, edge) => isBack(edge));
  return back < 0 ? null : { kind, item: back };
}
