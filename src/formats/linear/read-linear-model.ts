import type { LinearModel } from "../../core/sources.js";
import { LP_SENSE, withoutComment } from "./lp-tokens.js";
import { ModelText } from "./model-text.js";
import { readLp } from "./read-lp.js";
import { readMps } from "./read-mps.js";

/** Reads a linear program, or refuses it by line. `name` serves messages only; without a `format`, the content tells. */
export function readLinearModel(text: string, name: string, format: "MPS" | "LP" | null): LinearModel {
  const file = new ModelText(text, name);
  return (format ?? formatOf(file)) === "MPS" ? readMps(file) : readLp(file);
}

/** An MPS file may have a line `MAX` too, but never as its first. */
function formatOf(file: ModelText): "MPS" | "LP" {
  const first = file.lines.findIndex((line) => withoutComment(line) !== "");
  if (first >= 0 && LP_SENSE.test(withoutComment(file.lines[first]))) return "LP";
  if (file.lines.some((line) => line.trim().toUpperCase() === "ROWS")) return "MPS";
  throw file.refusal(
    Math.max(first, 0) + 1,
    "this is no linear program: an MPS file has a line ROWS, and an LP file starts with Minimize or Maximize",
  );
}
