import { useMemo } from "react";
import type { Values } from "../../core/model/values.js";
import type { Model } from "../model/contents.js";
import { listingOf, type Marks, marksOf } from "../model/marks.js";
import { denseValues } from "../model/unknown-rows.js";
import type { ShownSnapshot } from "./operations.js";

/** A snapshot's values in the core's form, and what it makes stand out. */
export function useMarks(model: Model, snapshot: ShownSnapshot | null | undefined): { values: Values; marks: Marks } {
  return useMemo(() => {
    const values = denseValues(model.instance.unknowns, snapshot?.values ?? []);
    return { values, marks: marksOf(model, values, listingOf(snapshot?.solution)) };
  }, [model, snapshot]);
}
