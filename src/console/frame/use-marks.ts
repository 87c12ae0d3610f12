import { useMemo } from "react";
import type { Scenario } from "../../core/model/scenario.js";
import type { Model } from "../model/contents.js";
import { listingOf, type Marks, marksOf } from "../model/marks.js";
import { recordedValues } from "../model/unknown-rows.js";
import type { ShownSnapshot } from "./operations.js";

/** What a snapshot knows, in the core's form, and what it makes stand out. */
export function useMarks(model: Model, snapshot: ShownSnapshot | null | undefined): { known: Scenario; marks: Marks } {
  return useMemo(() => {
    const known = { values: recordedValues(model.instance.unknowns, snapshot?.values ?? []), surprises: [] };
    return { known, marks: marksOf(model, known, listingOf(snapshot?.solution)) };
  }, [model, snapshot]);
}
