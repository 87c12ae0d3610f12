import { setImmediate } from "node:timers/promises";
import { FairQueue } from "../../app/threads/fair-queue.js";

const eventLoop = new FairQueue(1, 0);

/** One answer's share of the server: how much of the cost limit its lists have used, and its turns on the event loop. */
export class CostBudget {
  readonly limit: number;
  readonly workspace: string;
  spent = 0;
  /** The fields that have been handed on since its last turn. */
  sinceTurn = 0;
  /** Settles once the long lists that have begun so far are through. */
  lists?: Promise<unknown>;
  /** The paths of the pages that one of their lists has made null. */
  refusedPages?: Set<unknown>;

  constructor(limit: number, workspace: string) {
    this.limit = limit;
    this.workspace = workspace;
  }

  /** Each turn of the event loop lets one long answer go on by a slice, so other requests wait for no more than that. */
  turn(): Promise<void> {
    this.sinceTurn = 0;
    return eventLoop.run({ workspace: this.workspace, subject: this }, () => setImmediate());
  }
}
