import { printSchema } from "graphql";
import { z } from "zod";
import { EVENT_FORMAT } from "../domain/events.js";
import { PAYLOADS } from "../domain/payloads.js";
import { schema } from "./schema.js";
import { printSchemaShape } from "./schema-shape.js";

/** What is written from the schema, by its path from `schema/`. */
export function schemaFiles(): Record<string, string> {
  const payloads = z.object(PAYLOADS).describe(`The payload of each type of event, in format ${EVENT_FORMAT}.`);
  return {
    "schema.graphql": `${printSchema(schema)}\n`,
    "events.schema.json": `${JSON.stringify(z.toJSONSchema(payloads), null, 2)}\n`,
    "../src/client/schema-shape.ts": printSchemaShape(schema),
  };
}
