import type { ServerResponse } from "node:http";
import type { Context } from "../../graphql/context.js";
import type { Grant } from "../auth/token-verifier.js";
import type { CostBudget } from "../limits/cost-budget.js";

/** What a transport hands over with each operation. Without a grant, only GraphiQL's page can be had. */
export interface Caller {
  readonly grant: Grant;
  readonly requestId: string;
  /** Over HTTP, where Yoga adds it. */
  readonly res?: ServerResponse;
  /** Over a WebSocket. */
  readonly closed?: AbortSignal;
}

export interface ServerContext extends Context, Caller {
  readonly budget: CostBudget;
}
