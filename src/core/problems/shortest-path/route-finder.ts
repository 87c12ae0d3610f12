import type { Values } from "../../model/values.js";
import { KernelSearch } from "./kernel-search.js";
import type { Route } from "./route.js";
import type { RouteKernel } from "./route-kernel.js";
import { TrailWalker } from "./trail-walker.js";

/** A shortest route, by the registered numbers of its edges and vertices, from the kernel and the values alone. */
export function routeFinder(kernel: RouteKernel): (values: Values) => Route | null {
  const search = new KernelSearch(kernel);
  const walker = new TrailWalker(kernel.trails);
  return (values) => (search.solve(values) < Infinity ? walker.walk(kernel.start, search.trails()) : null);
}
