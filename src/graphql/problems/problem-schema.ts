import type { InputObjectRef } from "@pothos/core";
import type { Problem } from "../../core/model/problem.js";
import type { SchemaTypes } from "../builder.js";

/** A problem's part of the schema. */
export interface ProblemSchema {
  /** One line, for `Problem` and `ProblemInput`. */
  readonly summary: string;
  readonly input: InputObjectRef<SchemaTypes, object>;
  /** The core's problems that this input leads to, each with the type of its solutions. */
  readonly solutions: readonly { readonly problem: Problem; readonly type: { readonly name: string } }[];
}
