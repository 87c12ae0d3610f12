import { useMemo } from "react";
import type { Scenario } from "../../core/model/scenario.js";
import { addressOfItem, type Model } from "../model/contents.js";
import { listingOf, type Marks, marksUnder } from "../model/marks.js";
import { numberOf, recordedValues } from "../model/unknown-rows.js";
import type { ShownSnapshot } from "./operations.js";

/** What a snapshot on the model's revision knows, in the core's form, and what it makes stand out. */
export function useMarks(model: Model, snapshot: ShownSnapshot | null | undefined): { known: Scenario; marks: Marks } {
  return useMemo(() => {
    const surprises = (snapshot?.surprises ?? []).flatMap((surprise) => {
      const address = addressOfItem(model, surprise.item);
      return address ? { ...address, value: numberOf(surprise) } : [];
    });
    const known = { values: recordedValues(model.instance.unknowns, snapshot?.values ?? []), surprises };
    return { known, marks: marksUnder(model, known, listingOf(snapshot?.solution)) };
  }, [model, snapshot]);
}
