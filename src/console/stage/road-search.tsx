import { type ReactNode, useMemo, useState } from "react";
import type { Graph } from "../../core/algorithms/graph/graph.js";
import { edgesOfRoad } from "../../core/maps/roads.js";
import { keyAt } from "../../core/model/keys.js";
import type { ItemAddress } from "../model/contents.js";
import { matcherOf } from "../parts/search-field.js";

const MOST_SUGGESTIONS = 6;

/** Finds a road by any part of its name, whatever its case and accents. */
export function RoadSearch({ graph, onFind }: { graph: Graph; onFind(edges: ItemAddress[]): void }): ReactNode {
  const [typed, setTyped] = useState("");
  const [isOpen, setOpen] = useState(false);
  const names = useMemo(() => namesIn(graph), [graph]);
  const found = useMemo(
    () => (typed.trim() === "" ? [] : names.filter(matcherOf(typed)).sort((a, b) => a.length - b.length)),
    [names, typed],
  );
  if (names.length === 0) return null;

  function find(name: string): void {
    setTyped(name);
    setOpen(false);
    onFind(Array.from(edgesOfRoad(graph, name), (item) => ({ kind: "EDGE", item })));
  }

  return (
    <search className="road-search">
      <input
        type="search"
        aria-label="Search roads"
        placeholder="Search roads"
        value={typed}
        onChange={({ target }) => {
          setTyped(target.value);
          setOpen(true);
          if (target.value === "") onFind([]);
        }}
        onKeyDown={({ key }) => key === "Enter" && found.length > 0 && find(found[0])}
      />
      {isOpen && typed.trim() !== "" && (
        <div className="suggestions">
          {found.slice(0, MOST_SUGGESTIONS).map((name) => (
            <button key={name} type="button" className="quiet" onClick={() => find(name)}>
              {name}
            </button>
          ))}
          {found.length === 0 && <p className="note">No road has such a name.</p>}
        </div>
      )}
    </search>
  );
}

/** Those that some edge has: a revision may have removed all of a road. */
function namesIn({ roads }: Graph): string[] {
  return roads ? [...new Set(roads.name)].filter((name) => name >= 0).map((name) => keyAt(roads.names, name)) : [];
}
