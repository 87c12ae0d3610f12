import { createContext, useContext } from "react";
import { graphql, type ResultOf } from "../api/graphql.js";

export const VIEWER = graphql(`
  query Viewer {
    viewer { actor { key } workspace scopes }
  }
`);

export const ViewerContext = createContext<ResultOf<typeof VIEWER>["viewer"] | null>(null);

export function useMay(scope: "reveal" | "admin"): boolean {
  return useContext(ViewerContext)?.scopes.includes(scope) ?? false;
}
