import { printSchema } from "graphql";
import { z } from "zod";
import { EVENT_FORMAT } from "../domain/events.js";
import { PAYLOADS } from "../domain/payloads.js";
import { schema } from "./schema.js";

/** The content of `schema/`, by file name. */
export function schemaFiles(): Record<string, string> {
  const payloads = z.object(PAYLOADS).describe(`The payload of each type of event, in format ${EVENT_FORMAT}.`);
  return {
    "schema.graphql": `${printSchema(schema)}\n`,
    "events.schema.json": `${JSON.stringify(z.toJSONSchema(payloads), null, 2)}\n`,
  };
}
