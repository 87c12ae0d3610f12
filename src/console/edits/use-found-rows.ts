import { useMemo } from "react";
import type { Scenario } from "../../core/model/scenario.js";
import { itemId, type Model } from "../model/contents.js";
import { rowOfItem, type UnknownRow, unknownRowsOf } from "../model/unknown-rows.js";
import { matcherOf } from "../parts/search-field.js";
import type { Review } from "./edits.js";
import type { Selecting } from "./use-selection.js";

/**
 * The rows that match the search, an exact key first. Ahead of the unknowns stand the other items that are selected,
 * edited or have had a surprise.
 */
export function useFoundRows(
  model: Model,
  known: Scenario,
  { items, search }: Selecting,
  reviews?: readonly Review[],
): readonly UnknownRow[] {
  const unknowns = useMemo(() => matching(unknownRowsOf(model), search), [model, search]);
  return useMemo(() => {
    const addresses = [
      ...(items.length === 1 ? items : []),
      ...(reviews ?? []).flatMap(({ row }) => row ?? []),
      ...known.surprises,
    ];
    const others = [...new Map(addresses.map((address) => [itemId(address), address])).values()]
      .flatMap((address) => rowOfItem(model, address) ?? [])
      .filter(({ index }) => index < 0);
    return others.length > 0 ? [...matching(others, search), ...unknowns] : unknowns;
  }, [model, known, items, search, reviews, unknowns]);
}

function matching(rows: readonly UnknownRow[], search: string): readonly UnknownRow[] {
  if (search.trim() === "") return rows;
  const matches = matcherOf(search);
  const others = rows.filter(({ key, about }) => key !== search && matches(`${key}\n${about}`));
  return [...rows.filter(({ key }) => key === search), ...others];
}
