import { lazy } from "react";
import { Live } from "../live/live.js";
import { Overview } from "../overview/overview.js";

/** The two with charts are fetched apart from the rest, so that the first picture does not wait for them. */
const LOADERS = {
  whatIf: async () => ({ default: (await import("../what-if/what-if.js")).WhatIf }),
  history: async () => ({ default: (await import("../history/history.js")).History }),
};

export const VIEWS = [
  { path: "/instance", name: "Instance", View: Overview },
  { path: "/live", name: "Live", View: Live },
  { path: "/what-if", name: "What if", View: lazy(LOADERS.whatIf) },
  { path: "/history", name: "History", View: lazy(LOADERS.history) },
];

/** A browser never retries a module that failed, so a view first opened without a connection could not catch up. */
export function fetchViews(): void {
  void Promise.allSettled([LOADERS.whatIf(), LOADERS.history()]);
}
