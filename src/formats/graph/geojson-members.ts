import { Tokenizer, TokenizerError, TokenParser, TokenParserError, TokenType } from "@streamparser/json";
import { badInput } from "../../core/model/refusal.js";
import { overLimit } from "../read-limits.js";
import { lineAt, linePlace, type TextFile } from "../text/text-file.js";

/** A JSON number as it is written, so that a long one can serve as a key. */
export class JsonNumber {
  readonly text: string;

  constructor(text: string) {
    this.text = text;
  }
}

/** A collection's `type` or `crs`, or one of its features under its index. */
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

/** Streams a FeatureCollection's members, holding one feature at a time. */
export function* geojsonMembers(file: TextFile): Generator<Member> {
  const tokenizer = new DigitKeepingTokenizer();
  const parser = new TokenParser({ paths: ["$.type", "$.crs", "$.features.*"], keepStack: false });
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
