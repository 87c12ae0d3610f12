import type { App } from "../app/app.js";
import type { ValueInput } from "../core/model/input.js";
import type { Viewer } from "../domain/viewer.js";

export interface Context {
  readonly app: App;
  readonly viewer: Viewer;
  /** Aborted when the client goes away. */
  readonly signal: AbortSignal;
  /** Set before a query that selects `cursor` starts. */
  headCursor?: Promise<string>;
  /** Long lists of values, by the keys that stand in for them. */
  valuesSetAside?: Map<string, readonly ValueInput[]>;
}
