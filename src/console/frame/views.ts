import { type ComponentType, lazy } from "react";
import type { Problem } from "../../core/model/problem.js";
import { ContingenciesView } from "../contingencies/contingencies-view.js";
import { Live } from "../live/live.js";
import type { Model } from "../model/contents.js";
import { Overview } from "../overview/overview.js";
import { PlanView } from "../plan/plan-view.js";
import { ReviseView } from "../revise/revise-view.js";
import type { ViewProps } from "./subject.js";

interface InstanceView {
  readonly path: string;
  readonly name: string;
  readonly View: ComponentType<ViewProps>;
  /** Whether it is about the instance as it is now, and not about the revision that the instantiation is on. */
  readonly isOfInstance?: boolean;
  isOffered?(model: Model, mayRevise: boolean): boolean;
}

/** The two with charts are fetched apart from the rest, so that the first picture does not wait for them. */
const LOADERS = {
  whatIf: async () => ({ default: (await import("../what-if/what-if.js")).WhatIf }),
  history: async () => ({ default: (await import("../history/history.js")).HistoryView }),
};

export const VIEWS: readonly InstanceView[] = [
  { path: "/instance", name: "Instance", View: Overview, isOfInstance: true },
  { path: "/live", name: "Live", View: Live },
  { path: "/what-if", name: "What if", View: lazy(LOADERS.whatIf) },
  {
    path: "/plan",
    name: "Plan",
    View: PlanView,
    isOffered: ({ problem, instance }) => takesPlans(problem, instance.data),
  },
  {
    path: "/contingencies",
    name: "Contingencies",
    View: ContingenciesView,
    isOffered: ({ problem }) => !problem.inquiry,
  },
  { path: "/history", name: "History", View: lazy(LOADERS.history) },
  { path: "/revise", name: "Revise", View: ReviseView, isOfInstance: true, isOffered: (_, mayRevise) => mayRevise },
];

function takesPlans(problem: Problem, data: unknown): boolean {
  return !!problem.replanner || ["path", "basis"].includes(problem.traits(data).objective);
}

/** A browser never retries a module that failed, so a view first opened without a connection could not catch up. */
export function fetchViews(): void {
  void Promise.allSettled([LOADERS.whatIf(), LOADERS.history()]);
}
