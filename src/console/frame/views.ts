import { lazy } from "react";
import { Live } from "../live/live.js";
import { Overview } from "../overview/overview.js";

/** The two with charts are fetched when they are first opened. */
export const VIEWS = [
  { path: "/instance", name: "Instance", View: Overview },
  { path: "/live", name: "Live", View: Live },
  {
    path: "/what-if",
    name: "What if",
    View: lazy(async () => ({ default: (await import("../what-if/what-if.js")).WhatIf })),
  },
  {
    path: "/history",
    name: "History",
    View: lazy(async () => ({ default: (await import("../history/history.js")).History })),
  },
];
