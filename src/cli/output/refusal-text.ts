import { withOptionsNamed } from "../../client/option-names.js";
import { kebab } from "../flags/field-flags.js";
import { MAIN_FILE_FLAGS, nameOf } from "../flags/read-file.js";

type Flags = Readonly<Record<string, unknown>>;

/** The options whose flags have their names. */
const PLAIN_OPTIONS = /^(source|target|places|format|weights|profile|strict|unitWeights|skipCertain|allowSurprises)$/;

/** A refusal or a warning names the API's option that settles it; here that is a flag. */
export function inTermsOfFlags(message: string, flags: Flags): string {
  const files = filesNamedIn(message, flags);
  const isMain = files.length === 0 || files.some((flag) => MAIN_FILE_FLAGS.includes(flag));
  const tables = files.filter((flag) => flag === "values" || flag === "unknowns").map((flag) => `--${flag}-columns`);
  const columns = [...(isMain ? ["--columns"] : []), ...tables].join(" or ");
  const flagOf = (option: string, value: string | undefined): string | undefined => {
    if (option.startsWith("columns.")) return `${columns} ${option.slice("columns.".length)}=${value ? "" : "…"}`;
    if (option === "columns") return columns;
    if (option === "sheet") return sheetFlags(files, flags);
    if (option === "header") return value === "false" ? "--no-header" : "--header";
    if (option === "directed" && value) return value === "true" ? "--directed" : "--undirected";
    if (option === "decimalComma") return flags.decimalPoint ? "--decimal-point" : "--decimal-comma";
    if (option === "assignment") return "--problem assignment";
    return PLAIN_OPTIONS.test(option) ? `--${kebab(option)}` : undefined;
  };
  const phrased = outsideQuotes(message, (text) =>
    text
      .replace(/set decimalComma to true (for \S+), or to false/, "give --decimal-comma $1, or --decimal-point")
      .replace("columns.from and columns.to", `${columns} from=…,to=…`)
      .replace("sent as `authorization: Bearer <token>`", "given by --token or FORESOLVE_TOKEN")
      .replace(/^`(from|to)` is needed/, "--$1 is needed")
      .replace(/the problem (?=`assignment`)/, "")
      // What no flag can do is not suggested.
      .replace(columns === "" ? /, or give its position in `columns`|, or set columns\.\w+/ : /$^/, "")
      .replace("problem" in flags ? ", or `allowSurprises` to take them" : /$^/, ""),
  );
  return outsideQuotes(withOptionsNamed(phrased, flagOf), (text) => text.replace(/\bset (?=--)/g, "give "));
}

/** The problem's own file is read first, so where it has its sheet, another use of the workbook lacks one. */
function sheetFlags(files: readonly string[], flags: Flags): string {
  const others = files.filter((flag) => !MAIN_FILE_FLAGS.includes(flag));
  const isMain = others.length === 0 || (others.length < files.length && flags.sheet === undefined);
  return isMain ? "--sheet" : others.map((flag) => `--${kebab(flag)} FILE#SHEET`).join(" and ");
}

/** The flags whose file the message starts with. One file may serve several. */
function filesNamedIn(message: string, flags: Flags): string[] {
  return Object.keys(flags).filter((flag) => {
    const path = flags[flag];
    if (typeof path !== "string" || !message.startsWith(nameOf(path))) return false;
    return /^(:| (line|feature|link|node) \d)/.test(message.slice(nameOf(path).length));
  });
}

function outsideQuotes(message: string, reword: (text: string) => string): string {
  return message
    .split(/("(?:[^"\\]|\\.)*")/)
    .map((part, index) => (index % 2 === 0 ? reword(part) : part))
    .join("");
}
