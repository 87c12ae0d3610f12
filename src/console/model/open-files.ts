import { readDownload } from "../../core/library/download-file.js";
import type { Unknowns } from "../../core/model/unknowns.js";
import { problemNamed } from "../../core/problems/problems.js";
import { type Model, modelOf } from "./contents.js";

/** Reads what `Instance.download` serves, leaving its items as the flat arrays that a picture needs. */
export function openInstance(file: Uint8Array): Model {
  const { problem, data, unknowns } = readDownload(file, "instance");
  return modelOf(problemNamed(problem), { data, unknowns: unknowns as Unknowns });
}
