import { quote } from "../../core/model/refusal.js";
import { type ModelText, NO_INTEGERS, NO_QUADRATICS } from "./model-text.js";

type Heading = "sense" | "constraints" | "bounds" | "integers" | "unsupported" | "end";

export interface LpToken {
  readonly kind: Heading | "label" | "name" | "number" | "sign" | "relation";
  /** A label comes without its colon. */
  readonly text: string;
  readonly line: number;
}

export const LP_SENSE = /^(?:max|min)(?:imi[sz]e|imum)?(?=\s|$)/i;

/** A word that could be a variable's name is a heading only where no operator, colon or `free` follows it. */
const HEADINGS: readonly (readonly [Heading, RegExp])[] = [
  ["constraints", /^(?:subject\s+to|such\s+that|s\.t\.|st\.)(?:\s*:|\s|$)/i],
  ["constraints", heading("st")],
  ["bounds", heading("bounds?")],
  ["unsupported", heading("sos[12]?|lazy\\s+constraints|user\\s+cuts|general\\s+constraints|pwlobj|pwl")],
  ["integers", heading("gen|generals?|int|integers?|bin|binary|binaries|semi-continuous|semis?")],
  ["end", heading("end")],
];

const NAME = String.raw`[^\s+\-<>=:^*[\],][^\s+\-<>=:^*]*`;
const KINDS = ["label", "number", "name", "sign", "relation"] as const;
const PATTERNS = {
  label: new RegExp(String.raw`(${NAME})\s*:`, "y"),
  // A number takes in all that looks like more of it, so that "4,5" is refused and not read as 4.
  number: /(\.?\d[\d.,/]*(?:e[+-]?\d[\d.,/]*)?|inf(?:inity)?(?![^\s+\-<>=]))/iy,
  name: new RegExp(`(${NAME})`, "y"),
  sign: /([+-])/y,
  relation: /(<=?|>=?|=[<>=]?)/y,
};

/** A file's tokens, which end with its only "end". An empty section of integers, as many solvers write, is dropped. */
export function lpTokens(text: ModelText): LpToken[] {
  const tokens: LpToken[] = [];
  let section: Heading | null = null;
  for (let line = 1; line <= text.lines.length; line++) {
    let content = withoutComment(text.lines[line - 1]);
    if (content === "") continue;
    if (section === "end") throw text.refusal(line, `${quote(content)} stands after End`);
    const opened: LpToken | null = headingAt(content, line, section === null);
    if (opened) {
      section = opened.kind as Heading;
      content = content.slice(opened.text.length).trim();
      if (section !== "integers" && section !== "unsupported") tokens.push(opened);
    }
    if (content === "") continue;
    if (section === null) throw text.refusal(line, "an LP file starts with Minimize or Maximize");
    if (section === "integers") throw text.refusal(line, NO_INTEGERS);
    if (section === "unsupported") throw text.refusal(line, "only an objective, Subject To and Bounds are supported");
    if (section === "end") throw text.refusal(line, `${quote(content)} stands after End`);
    splitLine(text, content, line, tokens);
  }
  if (section !== "end") throw text.refusal(text.lastLine, "the file ends without End: it may have been cut short");
  return tokens;
}

export function withoutComment(line: string): string {
  return line.split("\\", 1)[0].trim();
}

function heading(words: string): RegExp {
  return new RegExp(String.raw`^(?:${words})(?=$|\s+(?!free$)[^\s+\-<>=:])`, "i");
}

function headingAt(content: string, line: number, isFirst: boolean): LpToken | null {
  for (const [kind, pattern] of isFirst ? [["sense", LP_SENSE] as const] : HEADINGS) {
    const match = pattern.exec(content);
    if (match) return { kind, text: match[0], line };
  }
  return null;
}

function splitLine(text: ModelText, content: string, line: number, tokens: LpToken[]): void {
  for (let at = 0; at < content.length; ) {
    if (/\s/.test(content[at])) {
      at++;
      continue;
    }
    const found = tokenAt(content, at, line);
    if (!found) throw text.refusal(line, faultAt(content[at], tokens.at(-1)));
    tokens.push(found.token);
    at = found.end;
  }
}

function tokenAt(content: string, at: number, line: number): { token: LpToken; end: number } | null {
  // Only a word's start can be a label's, which also keeps a long run of numbers from being scanned again and again.
  const mayBeLabel = at === 0 || /\s/.test(content[at - 1]);
  for (const kind of KINDS) {
    const pattern = PATTERNS[kind];
    pattern.lastIndex = at;
    const match = kind === "label" && !mayBeLabel ? null : pattern.exec(content);
    if (match) return { token: { kind, text: match[1], line }, end: pattern.lastIndex };
  }
  return null;
}

function faultAt(character: string, previous: LpToken | undefined): string {
  const isQuadratic = "[^".includes(character) || (character === "*" && previous?.kind === "name");
  return isQuadratic ? NO_QUADRATICS : `${quote(character)} has no meaning here`;
}
