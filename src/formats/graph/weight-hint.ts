import type { GraphNeeds, GraphReading } from "../../core/model/sources.js";
import { NO_COLUMN } from "../table/header.js";

/**
 * A file without a weight column is sound if all its edges are unknowns, which only the caller can tell.
 * So each edge's place carries the advice that a refusal of its missing weight needs.
 */
export function withWeightHint(reading: GraphReading, weightColumn: number, needs: GraphNeeds): GraphReading {
  if (weightColumn !== NO_COLUMN || needs.weights === "none") return reading;
  return {
    graph: reading.graph,
    placeOf(edge) {
      const place = reading.placeOf(edge);
      return { ...place, label: `${place.label} (no column was taken for the weight; columns.weight names one)` };
    },
  };
}
