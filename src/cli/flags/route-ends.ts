import type { OutputFlags } from "./options.js";

/** The one route that `--from` and `--to` ask for, if they name one vertex each. */
export function routeEnds({ from, to }: OutputFlags): { from: string; to: string } | null {
  return from?.length === 1 && to?.length === 1 ? { from: from[0], to: to[0] } : null;
}
