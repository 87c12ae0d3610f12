import { graphql, type ResultOf } from "../api/graphql.js";
import { useRead } from "../api/use-read.js";
import type { ShownSnapshot } from "../frame/operations.js";

const PLAN = graphql(`
  query Plan($id: ID!, $withItems: Boolean!) {
    node(id: $id) {
      id
      ... on Snapshot {
        plan {
          feasible regret
          adoptedIn { id version events { id recordedAt note actor { key } } }
          items @include(if: $withItems) { kind key from to }
        }
      }
    }
  }
`);

export type ShownPlan = NonNullable<Extract<ResultOf<typeof PLAN>["node"], { plan: unknown }>["plan"]>;

/** The plan is null where none has been adopted, and undefined until that is known. */
export function usePlan(
  snapshot: ShownSnapshot | null | undefined,
  withItems: boolean,
): { plan?: ShownPlan | null; error?: Error; retry(): void } {
  const { data, error, refresh } = useRead({
    query: PLAN,
    variables: { id: snapshot?.id ?? "", withItems },
    pause: !snapshot,
  });
  return { plan: data?.node && "plan" in data.node ? data.node.plan : undefined, error, retry: refresh };
}
