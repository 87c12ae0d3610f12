import { Tokenizer, TokenizerError, TokenParser, TokenParserError, TokenType } from "@streamparser/json";
import { badInput } from "../../core/model/refusal.js";
import { overLimit } from "../read-limits.js";
import type { Field } from "../table/record-table.js";
import { lineAt, linePlace, type TextFile } from "./text-file.js";

/** A JSON number as it is written, so that a long one can serve as a key. */
export class JsonNumber {
  readonly text: string;

  constructor(text: string) {
    this.text = text;
  }
}

/** An object's member under its name, or a list's under its index. */
export type Member = readonly [name: unknown, value: unknown];

const CHUNK_BYTES = 2 ** 16;
const LONGEST_FEATURE = 2 ** 26;
const DEEPEST = 200;

class DigitKeepingTokenizer extends Tokenizer {
  protected override parseNumber(text: string): number {
    // The parser only passes the value along, whatever it is.
    return new JsonNumber(text) as unknown as number;
  }
}

/** Streams the members at paths such as `$.features.*`, holding one at a time. */
export function* jsonMembers(file: TextFile, paths: readonly string[]): Generator<Member> {
  const tokenizer = new DigitKeepingTokenizer();
  const parser = new TokenParser({ paths: [...paths], keepStack: false });
  const members: Member[] = [];
  let [depth, offset, memberEnd] = [0, 0, 0];
  const here = () => linePlace(file, lineAt(file.bytes, offset));
  parser.onValue = ({ key, value }) => {
    members.push([key, value]);
    memberEnd = offset;
  };
  tokenizer.onToken = (token) => {
    offset = token.offset;
    if (token.token === TokenType.LEFT_BRACE || token.token === TokenType.LEFT_BRACKET) depth++;
    if (token.token === TokenType.RIGHT_BRACE || token.token === TokenType.RIGHT_BRACKET) depth--;
    if (depth > DEEPEST) throw badInput(`the JSON is nested more than ${DEEPEST} deep`, { place: here() });
    if (depth < 3) memberEnd = offset;
    parser.write(token);
  };
  try {
    for (let start = 0; start < file.bytes.length; start += CHUNK_BYTES) {
      if (start - memberEnd > LONGEST_FEATURE) throw overLimit(here(), LONGEST_FEATURE, "bytes in one feature");
      tokenizer.write(file.bytes.subarray(start, start + CHUNK_BYTES));
      yield* members.splice(0);
    }
    tokenizer.end();
  } catch (error) {
    if (!(error instanceof TokenizerError || error instanceof TokenParserError)) throw error;
    const cause = error.message.replace(/ (at (chunk )?position|in state) .*/s, "").slice(0, 200);
    throw badInput(`the JSON is not well-formed from here on: ${cause}`, { place: here() });
  }
  if (depth > 0) throw badInput("the JSON ends too soon, so the file may be cut short", { place: here() });
}

/** An object's fields; anything else has none. */
export function fieldsOf(value: unknown): Readonly<Record<string, unknown>> {
  const isObject =
    typeof value === "object" && value !== null && !Array.isArray(value) && !(value instanceof JsonNumber);
  return isObject ? (value as Record<string, unknown>) : {};
}

/** A JSON value as a table would hold it. */
export function asCell(value: unknown): string {
  if (value instanceof JsonNumber) return value.text;
  if (value === null || value === undefined) return "";
  if (typeof value !== "object") return String(value).trim();
  return JSON.stringify(value, (_, inner) => (inner instanceof JsonNumber ? inner.text : inner));
}

export function jsonFields(members: Readonly<Record<string, unknown>>): Field[] {
  return Object.entries(members).map(([name, value]) => ({
    name,
    cell: asCell(value),
    typed: value instanceof JsonNumber,
  }));
}
