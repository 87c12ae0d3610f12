import type { GraphNeeds, GraphReading } from "../../core/model/sources.js";

const HINT = "no column was taken for the weight: name one with columns.weight, or set `unitWeights` to count edges";

/**
 * A file without weights is sound if all its edges are unknowns, which only the caller can tell.
 * So each edge's place carries the advice that a refusal of its missing weight needs.
 */
export function withWeightHint(reading: GraphReading, needs: GraphNeeds, hasColumns: boolean): GraphReading {
  if (needs.weights === "none" || !reading.graph.weight?.every(Number.isNaN)) return reading;
  const hint = hasColumns ? HINT : "the file has no weights: set `unitWeights` to count edges";
  return {
    ...reading,
    placeOf(edge) {
      const place = reading.placeOf(edge);
      return { ...place, label: `${place.label} (${hint})` };
    },
  };
}
