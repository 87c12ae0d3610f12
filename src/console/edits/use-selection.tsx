import { type ReactNode, useState } from "react";
import type { ItemAddress, Model } from "../model/contents.js";
import { rowOfItem, type UnknownRow } from "../model/unknown-rows.js";
import { Segments } from "../parts/segments.js";
import type { Pair } from "../places/use-pair.js";
import type { Picking } from "../stage/graph-picture.js";

export interface Selecting {
  readonly items: readonly ItemAddress[];
  /** What the picture should move to. */
  readonly sought?: readonly ItemAddress[];
  readonly search: string;
  readonly picking: Picking;
  /** For the stage's heading: in a route table, what a click does. */
  readonly note: ReactNode;
  setSearch(search: string): void;
  /** Selects items from a list, and shows them in the picture. */
  show(items: readonly ItemAddress[]): void;
  clear(): void;
}

const [ENDS, ROADS] = ["Route ends", "Roads"];
const NONE: readonly ItemAddress[] = [];

/** A click on an item selects it, and finds it in the list if it is an unknown. A route table's pair stays as it is. */
export function useSelection(model: Model, pair: Pair | null): Selecting {
  const [chosen, choose] = useState<{ model: Model; items: readonly ItemAddress[] }>();
  const [search, setSearch] = useState("");
  const [mode, setMode] = useState(ENDS);
  const [sought, setSought] = useState<readonly ItemAddress[]>();
  const picksEnds = !!pair && mode === ENDS;

  function onPick(address: ItemAddress): void {
    if (pair && address.kind === "VERTEX") {
      pair.pick(address.item);
      return;
    }
    const row: UnknownRow | null = rowOfItem(model, address);
    choose({ model, items: row ? [address] : NONE });
    setSearch(row && row.index >= 0 ? row.key : "");
  }

  const { EDGE, ...others } = model.quantities;
  const usual = EDGE === undefined ? "vertices" : Object.keys(others).length > 0 ? "both" : "edges";
  const among = picksEnds ? pair.among : undefined;
  const isCurrent = chosen?.model === model;
  return {
    items: isCurrent ? chosen.items : NONE,
    sought: isCurrent ? sought : undefined,
    search,
    picking: {
      of: picksEnds ? "vertices" : usual,
      among,
      takesMarks: true,
      onPick,
      onRoad: (items) => choose({ model, items }),
    },
    note: pair && (
      <span className="row wraps">
        <Segments label="A click chooses" options={[ENDS, ROADS]} value={mode} onChange={setMode} />
        {picksEnds ? pair.prompt : "Click one to close or slow it"}
      </span>
    ),
    setSearch,
    show(rows) {
      const items = rows.map(({ kind, item }) => ({ kind, item }));
      choose({ model, items });
      setSought(items);
    },
    clear() {
      choose(undefined);
      setSearch("");
    },
  };
}
