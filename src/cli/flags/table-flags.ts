import { badInput, type Refusal } from "../../core/model/refusal.js";
import type { OutputFlags } from "./options.js";

export function asksForTable({ from, to }: OutputFlags): boolean {
  return from !== undefined || to !== undefined;
}

export function noRouteTable(): Refusal {
  return badInput("--from and --to read a route table, and this problem is none");
}

/** The one route that `--from` and `--to` ask for, if they name one vertex each. */
export function routeEnds({ from, to }: OutputFlags): { from: string; to: string } | null {
  return from?.length === 1 && to?.length === 1 ? { from: from[0], to: to[0] } : null;
}
