import { useContext } from "react";
import { Cell, useCell } from "../api/cell.js";
import { ViewerContext } from "./viewer.js";

export type Update<Value> = (change: (value: Value) => Value) => void;

const kept = new Map<string, Cell<unknown>>();

/** State that outlasts a change of view and a renewed token. Each actor has their own, under the same `name`. */
export function useKept<Value>(name: readonly string[], initial: Value): [Value, Update<Value>] {
  const viewer = useContext(ViewerContext);
  const key = JSON.stringify([viewer?.workspace, viewer?.actor.key, ...name]);
  const cell = (kept.get(key) ?? new Cell(initial)) as Cell<Value>;
  kept.set(key, cell as Cell<unknown>);
  return [useCell(cell), (change) => cell.set(change(cell.get()))];
}

export function forgetKept(): void {
  kept.clear();
}
