import type { RefusalCode, RefusalDetails } from "../../core/model/refusal.js";
import * as deciding from "./analysis-tasks.js";
import * as auditing from "./auditing-tasks.js";
import * as building from "./building-tasks.js";
import * as searching from "./contingency-tasks.js";
import * as hashing from "./hashing-tasks.js";
import * as mapping from "./map-tasks.js";
import * as previewing from "./previewing-tasks.js";
import * as reading from "./reading-tasks.js";
import * as solving from "./solving-tasks.js";

/** What a thread can be asked to do. Inputs and outputs are copied between threads, except for shared memory. */
export const TASKS = {
  ...auditing,
  ...reading,
  ...previewing,
  ...building,
  ...solving,
  ...deciding,
  ...searching,
  ...hashing,
  ...mapping,
};

export type TaskName = keyof typeof TASKS;
export type TaskInput<Name extends TaskName> = Parameters<(typeof TASKS)[Name]>[0];
export type TaskOutput<Name extends TaskName> = Awaited<ReturnType<(typeof TASKS)[Name]>>;

/** A thrown error loses its class between threads, so a refusal is returned instead. */
export type Reply<Name extends TaskName> =
  { output: TaskOutput<Name> } | { code: RefusalCode; message: string; details: RefusalDetails };
