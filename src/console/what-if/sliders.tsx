import { type ReactNode, useCallback, useMemo } from "react";
import type { Values } from "../../core/model/values.js";
import type { Marks } from "../model/marks.js";
import type { UnknownRow } from "../model/unknown-rows.js";
import { Card } from "../parts/card.js";
import { formatNumber } from "../parts/format.js";
import { UnknownSearch } from "../parts/unknown-search.js";
import { useNewest } from "../parts/use-newest.js";
import type { LocalSolver } from "./local-solver.js";
import { Slider } from "./slider.js";

interface SlidersProps {
  readonly unknowns: readonly UnknownRow[];
  readonly solver: LocalSolver | null;
  readonly base: Values;
  readonly values: Values;
  readonly changes: ReadonlyMap<number, number>;
  /** Those of the recorded solution, whose unknowns come first where not all fit. */
  readonly marks: Marks;
  readonly search: string;
  readonly children: ReactNode;
  onSearch(search: string): void;
  onChange(changes: ReadonlyMap<number, number>): void;
}

const MOST_SHOWN = 30;

export function Sliders({
  unknowns,
  solver,
  base,
  values,
  changes,
  marks,
  search,
  children,
  onSearch,
  onChange,
}: SlidersProps): ReactNode {
  const [shown, hidden] = useMemo(() => {
    const sought = search.toLowerCase();
    const found = unknowns.filter(({ key }) => key.toLowerCase().includes(sought));
    const chosen = new Set(found.length > MOST_SHOWN ? marks.solution?.items : []);
    const rank = ({ key, index }: UnknownRow): number =>
      key === search ? 2 : Number(chosen.has(marks.unknowns[index].item));
    return [found.sort((a, b) => rank(b) - rank(a)).slice(0, MOST_SHOWN), found.length - MOST_SHOWN] as const;
  }, [unknowns, search, marks]);
  const { value: breakEvens } = useNewest(
    useCallback(
      () => solver?.run("breakEvens", { values, unknowns: shown.map(({ index }) => index) }) ?? null,
      [solver, values, shown],
    ),
  );

  function set(unknown: number, value: number): void {
    const changed = new Map(changes).set(unknown, value);
    if (value === base[unknown]) changed.delete(unknown);
    onChange(changed);
  }

  const searchField = <UnknownSearch count={unknowns.length} value={search} onChange={onSearch} />;
  return (
    <Card title="Try values" className="grows" aside={searchField}>
      <div className="scroller sliders">
        {shown.map((row) => (
          <Slider
            key={row.key}
            row={row}
            base={base[row.index]}
            value={values[row.index]}
            breakEven={breakEvens?.get(row.index)}
            onChange={(value) => set(row.index, value)}
          />
        ))}
        {shown.length === 0 && (
          <p className="table-end">{search ? "No unknown has such a key." : "This instance has no unknowns."}</p>
        )}
        {hidden > 0 && <p className="table-end">Search, or click the picture, for the other {formatNumber(hidden)}.</p>}
      </div>
      {children}
    </Card>
  );
}
