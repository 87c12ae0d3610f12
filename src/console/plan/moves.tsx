import type { ReactNode } from "react";
import type { Item } from "../../core/model/items.js";
import { describeItem, type Model } from "../model/contents.js";
import { Card } from "../parts/card.js";
import { type ChangeRow, ChangeTable } from "../parts/change-table.js";
import { counted } from "../parts/format.js";

interface MovesProps {
  readonly model: Model;
  readonly planned: readonly Item[];
  readonly proposed: readonly Item[];
}

/** What going over from the plan takes: in a roster who moves where, and otherwise each item. */
export function Moves({ model, planned, proposed }: MovesProps): ReactNode {
  const [dropped, added] = [without(planned, proposed), without(proposed, planned)];
  const isRoster = !!model.graph?.rightVertices;
  const rows = isRoster ? movers(dropped, added) : [...changes(model, added, true), ...changes(model, dropped, false)];
  const count = isRoster ? counted(rows.length, "move") : `${added.length} added, ${dropped.length} dropped`;
  return (
    <Card
      title={isRoster ? "Who moves" : "What changes"}
      className="padded"
      aside={rows.length > 0 && <span className="note">{count}</span>}
    >
      {rows.length === 0 && <p className="note">{isRoster ? "Nobody." : "Nothing."}</p>}
      <ChangeTable label="Moves" rows={rows} isTall />
    </Card>
  );
}

export function without(items: readonly Item[], others: readonly Item[]): Item[] {
  const nameOf = ({ key, from, to }: Item): string => JSON.stringify([key, from, to]);
  const names = new Set(others.map(nameOf));
  return items.filter((item) => !names.has(nameOf(item)));
}

function movers(dropped: readonly Item[], added: readonly Item[]): ChangeRow[] {
  const moves = new Map<string, [string[], string[]]>();
  for (const [side, items] of [dropped, added].entries()) {
    for (const { from, to } of items) {
      const move = moves.get(from ?? "") ?? [[], []];
      move[side].push(to ?? "");
      moves.set(from ?? "", move);
    }
  }
  return Array.from(moves, ([key, [from, to]]) => ({
    key,
    before: from.join(", ") || "–",
    after: to.join(", ") || "–",
  }));
}

function changes(model: Model, items: readonly Item[], isAdded: boolean): ChangeRow[] {
  return items.map((item) => {
    const about = describeItem(model, item);
    return {
      key: item.key,
      about,
      before: isAdded ? "–" : "Plan",
      after: isAdded ? model.problem.presentation.words.chosen : "–",
    };
  });
}
