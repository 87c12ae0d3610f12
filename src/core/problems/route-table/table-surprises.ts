import { buildHierarchy, type Hierarchy } from "../../algorithms/hierarchy/hierarchy.js";
import type { SurpriseWay } from "../../model/problem.js";
import type { Route } from "../shortest-path/route.js";
import { HierarchyRouter } from "../shortest-path/surprises/hierarchy-router.js";
import { askRouter } from "./table-inquiry.js";
import type { TableKernel } from "./table-kernel.js";
import { type RouteTableData, type TableQuestion, UNLISTED_TABLE } from "./table-question.js";

interface TableIndex {
  /** Null where the graph has no small separators, or the kernel is one. */
  readonly hierarchy: Hierarchy | null;
}

/** A kernel for any vertices is a hierarchy already. One for places gets a hierarchy beside it. */
export const tableSurprises: SurpriseWay<RouteTableData, TableKernel, Route, TableIndex> = {
  index: (kernel, { data }) => ({ hierarchy: "hierarchy" in kernel ? null : buildHierarchy(data.graph) }),

  solver(kernel, instance, index) {
    const hierarchy = (): Hierarchy | null => ("hierarchy" in kernel ? kernel : index())?.hierarchy ?? null;
    return {
      list: () => ({ ...UNLISTED_TABLE, method: hierarchy() ? "HIERARCHY" : "FULL" }),
      answer(scenario, question) {
        const built = hierarchy();
        const router = built && HierarchyRouter.of(built, instance);
        return router && askRouter(router, scenario, question as TableQuestion);
      },
    };
  },
};
