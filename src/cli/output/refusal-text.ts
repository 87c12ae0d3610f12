import { nameOf } from "../flags/read-file.js";

/** A refusal names the API's option that settles it; here that is a flag. Quoted text is the user's, and stays. */
export function inTermsOfFlags(message: string, flags: Readonly<Record<string, unknown>>): string {
  const table = ["values", "unknowns"].find((flag) => {
    const path = flags[flag];
    return typeof path === "string" && /^(:| line \d)/.test(message.split(nameOf(path))[1] ?? "");
  });
  const columns = table ? `--${table}-columns` : "--columns";
  const reworded = (text: string): string =>
    text
      .replace(/set decimalComma to true (for \S+), or to false/, "give --decimal-comma $1, or --decimal-point")
      .replace("decimalComma says", flags.decimalPoint ? "--decimal-point says" : "--decimal-comma says")
      .replace("columns.from and columns.to", `${columns} from=…,to=…`)
      .replace(/(?<=^|\s)`?columns\.(key|from|to|weight|capacity)\b`?/g, `${columns} $1=…`)
      .replaceAll("`columns`", columns)
      .replace("sent as `authorization: Bearer <token>`", "given by --token or FORESOLVE_TOKEN")
      .replace("set skipCertain", "give --skip-certain")
      .replace(/`(source|target|places|format|weights)`/g, "--$1")
      .replace(/^`(from|to)` is needed/, "--$1 is needed");
  return message
    .split(/("(?:[^"\\]|\\.)*")/)
    .map((part, index) => (index % 2 === 0 ? reworded(part) : part))
    .join("");
}
