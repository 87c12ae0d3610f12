import type { Plugin } from "graphql-yoga";
import { z } from "zod";
import { badInput, quote } from "../../core/model/refusal.js";
import { isUpload } from "../limits/body-limit.js";
import { requestError } from "./http-refusal.js";

const operationsShape = z.looseObject({});
const mapShape = z.record(z.string(), z.array(z.string()));

/** Yoga's parsers trust the JSON in a URL or a form, so a slip there would pass for a fault of the server's. */
export const useMalformedRequests: Plugin = {
  onRequestParse({ requestParser, setRequestParser }) {
    if (!requestParser) return;
    setRequestParser(async (request) => {
      if (request.method === "POST" && isUpload(request.headers.get("content-type")))
        checkForm(await request.formData());
      try {
        return await requestParser(request);
      } catch (error) {
        if (!(error instanceof SyntaxError)) throw error;
        throw requestError(badInput(`\`variables\` and \`extensions\` must be JSON: ${error.message}`));
      }
    });
  },
};

function checkForm(form: FormData): void {
  if (!operationsShape.safeParse(jsonIn(form.get("operations"))).success)
    throw requestError(badInput('a multipart request needs the part `operations`, such as {"query": "…"}'));
  if (!form.has("map")) return;
  const map = mapShape.safeParse(jsonIn(form.get("map")));
  if (!map.success)
    throw requestError(badInput('the part `map` must list the places of each file, as in {"0": ["variables.roads"]}'));
  const missing = Object.keys(map.data).find((part) => !form.has(part));
  if (missing !== undefined)
    throw requestError(badInput(`\`map\` names the part ${quote(missing)}, which the request does not have`));
}

function jsonIn(part: unknown): unknown {
  try {
    return typeof part === "string" ? JSON.parse(part) : undefined;
  } catch {
    return undefined;
  }
}
