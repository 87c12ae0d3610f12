import { buildHierarchy, type Hierarchy, USUAL_BUDGET } from "../../../algorithms/hierarchy/hierarchy.js";
import type { SurpriseWay } from "../../../model/problem.js";
import type { Route } from "../route.js";
import type { RouteKernel, ShortestPathData } from "../route-kernel.js";
import { HierarchyRouter } from "./hierarchy-router.js";
import { type LowDistances, lowDistances, routeCertifier } from "./route-certificate.js";

/** With more triangles to an arc, as on a full grid, following one busy edge takes longer than a Dijkstra. */
const BUDGET = { ...USUAL_BUDGET, triangles: 100 };

interface RouteIndex {
  readonly low: LowDistances;
  /** Null where it would not pay. */
  readonly hierarchy: Hierarchy | null;
}

/** The kernel's route where a certificate shows that it stands, and else the hierarchy's. */
export const routeSurprises: SurpriseWay<ShortestPathData, RouteKernel, Route, RouteIndex> = {
  index: (_, instance) => ({ low: lowDistances(instance), hierarchy: buildHierarchy(instance.data.graph, BUDGET) }),

  solver(kernel, instance, index) {
    const certify = routeCertifier(kernel, instance, () => index()?.low ?? null);
    return {
      list(scenario) {
        const certified = certify(scenario);
        if (certified) return { ...certified, method: "KERNEL" };
        const hierarchy = index()?.hierarchy;
        const router = hierarchy && HierarchyRouter.of(hierarchy, instance);
        if (!router) return null;
        return { ...router.route(scenario, instance.data.source, instance.data.target), method: "HIERARCHY" };
      },
    };
  },
};
