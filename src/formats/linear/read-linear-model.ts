import type { LinearModel } from "../../core/model/sources.js";
import { LP_SENSE, withoutComment } from "./lp-tokens.js";
import { ModelText } from "./model-text.js";
import { readLp } from "./read-lp.js";
import { readMps } from "./read-mps.js";

/** Reads a linear program, or refuses it by line. `name` serves messages only; without a `format`, the content tells. */
export function readLinearModel(text: string, name: string, format: "MPS" | "LP" | null): LinearModel {
  const file = new ModelText(text, name);
  return (format ?? formatOf(file)) === "MPS" ? readMps(file) : readLp(file);
}

/** Null where the start of a text shows neither format. */
export function linearFormatOf(head: string): "MPS" | "LP" | null {
  return signedFormatOf(head.split("\n"));
}

/** An MPS file may have a line `MAX` too, but never as its first. */
function signedFormatOf(lines: readonly string[]): "MPS" | "LP" | null {
  if (LP_SENSE.test(withoutComment(lines.find((line) => withoutComment(line) !== "") ?? ""))) return "LP";
  return lines.some((line) => line.trim().toUpperCase() === "ROWS") ? "MPS" : null;
}

function formatOf(file: ModelText): "MPS" | "LP" {
  const format = signedFormatOf(file.lines);
  if (format) return format;
  const first = file.lines.findIndex((line) => withoutComment(line) !== "");
  throw file.refusal(
    Math.max(first, 0) + 1,
    "this is no linear program: an MPS file has a line ROWS, and an LP file starts with Minimize or Maximize",
  );
}
