import { type ReactNode, useCallback, useMemo } from "react";
import type { NamedItems } from "../../core/model/presentation.js";
import type { Scenario } from "../../core/model/scenario.js";
import { editId } from "../edits/edits.js";
import type { Editing } from "../edits/use-edits.js";
import { useFoundRows } from "../edits/use-found-rows.js";
import type { Selecting } from "../edits/use-selection.js";
import type { Model } from "../model/contents.js";
import { type UnknownRow, valueIn } from "../model/unknown-rows.js";
import { Card } from "../parts/card.js";
import { counted, formatNumber } from "../parts/format.js";
import { SearchField } from "../parts/search-field.js";
import { useNewest } from "../parts/use-newest.js";
import type { LocalSolver } from "./local-solver.js";
import { Slider } from "./slider.js";

interface SlidersProps {
  readonly model: Model;
  readonly solver: LocalSolver | null;
  /** What is recorded; the same with values assumed for the pending ones; and that with the edits. */
  readonly known: Scenario;
  readonly base: Scenario;
  readonly scenario: Scenario;
  readonly editing: Editing;
  readonly selecting: Selecting;
  /** Its unknowns come first where not all fit. */
  readonly solution: NamedItems | undefined;
  readonly children: ReactNode;
}

const MOST_SHOWN = 30;

export function Sliders({
  model,
  solver,
  known,
  base,
  scenario,
  editing,
  selecting,
  solution,
  children,
}: SlidersProps): ReactNode {
  const { search, setSearch } = selecting;
  const found = useFoundRows(model, known, selecting, editing.reviews);
  const { edits } = editing.draft;
  const shown = useMemo(() => {
    if (found.length <= MOST_SHOWN) return found;
    const chosen = new Set(solution?.items);
    const comesFirst = (row: UnknownRow): boolean =>
      row.index < 0 || row.key === search || (row.kind === solution?.kind && chosen.has(row.item));
    return [...found.filter(comesFirst), ...found.filter((row) => !comesFirst(row))].filter(
      (row, at) => at < MOST_SHOWN || (row.index >= 0 && edits.has(editId(row))),
    );
  }, [found, search, solution, edits]);
  const { value: breakEvens } = useNewest(
    useCallback(() => {
      const unknowns = shown.map(({ index }) => index).filter((index) => index >= 0);
      return solver?.run("breakEvens", { scenario, unknowns }) ?? null;
    }, [solver, scenario, shown]),
  );

  const count = model.instance.unknowns.count;
  const hidden = found.length - shown.length;
  const searchField = (
    <SearchField
      label="Search unknowns"
      placeholder={`Search ${counted(count, "unknown")}`}
      value={search}
      onChange={setSearch}
    />
  );
  return (
    <Card title="Try values" className="grows" aside={searchField}>
      <div className="scroller sliders">
        {shown.map((row) => (
          <Slider
            key={editId(row)}
            row={row}
            recorded={valueIn(known, row)}
            base={valueIn(base, row)}
            value={valueIn(scenario, row)}
            setting={edits.get(editId(row))?.setting}
            breakEven={breakEvens?.get(row.index)}
            onChange={(setting) => editing.set([row], () => setting)}
          />
        ))}
        {shown.length === 0 && (
          <p className="table-end">
            {search ? "No unknown has such a key." : "This instance has no unknowns. Click any item to try it."}
          </p>
        )}
        {hidden > 0 && <p className="table-end">Search, or click the picture, for the other {formatNumber(hidden)}.</p>}
      </div>
      {children}
    </Card>
  );
}
