import type { App } from "../app/app.js";
import type { Viewer } from "../domain/viewer.js";

export interface Context {
  readonly app: App;
  readonly viewer: Viewer;
  /** Aborted when the client goes away. */
  readonly signal: AbortSignal;
  /** Set before a query that selects `cursor` starts. */
  headCursor?: Promise<string>;
}
