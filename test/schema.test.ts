import { readFileSync } from "node:fs";
import { isEnumType, isIntrospectionType } from "graphql";
import { expect, test } from "vitest";
import { schema } from "../src/graphql/schema.js";
import { schemaFiles } from "../src/graphql/schema-files.js";

test.each(Object.entries(schemaFiles()))("schema/%s is what `npm run schema` writes", (name, text) => {
  expect(readFileSync(new URL(`../schema/${name}`, import.meta.url), "utf8")).toBe(text);
});

test("every type, field, argument and enum value has a description", () => {
  const parts = Object.values(schema.getTypeMap())
    .filter((type) => !isIntrospectionType(type))
    .flatMap((type) => {
      const members = isEnumType(type) ? type.getValues() : Object.values(type.getFields?.() ?? {});
      const within = members.flatMap((member) => [member, ...(member.args ?? [])]);
      return [type, ...within].map(({ name, description }) => ({ name: `${type.name} ${name}`, description }));
    });
  expect(parts.length).toBeGreaterThan(400);
  expect(parts.filter(({ description }) => !description).map(({ name }) => name)).toEqual([]);
});
