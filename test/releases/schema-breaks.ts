import { buildSchema, findBreakingChanges, type GraphQLSchema, print } from "graphql";

/** What a program written against the earlier schema would find changed in the later. */
export function schemaBreaks(earlierText: string, laterText: string): string[] {
  const [earlier, later] = [earlierText, laterText].map((text) => buildSchema(text));
  const now = meanings(later);
  const changed = [...meanings(earlier)].filter(([place, meaning]) => now.has(place) && now.get(place) !== meaning);
  return [
    ...findBreakingChanges(earlier, later).map(({ description }) => description),
    ...changed.map(([place, meaning]) => `${place} had ${meaning}, and now has ${now.get(place)}.`),
  ];
}

/** What `findBreakingChanges` passes over: defaults, and which inputs take exactly one field. */
function meanings(schema: GraphQLSchema): Map<string, string> {
  const found = new Map();
  const noteDefault = (place, { astNode }) =>
    found.set(place, astNode?.defaultValue ? `the default ${print(astNode.defaultValue)}` : "no default");
  for (const type of Object.values(schema.getTypeMap())) {
    found.set(type.name, type.isOneOf ? "@oneOf" : "no @oneOf");
    for (const field of Object.values(type.getFields?.() ?? {})) {
      noteDefault(`${type}.${field.name}`, field);
      for (const argument of field.args ?? []) noteDefault(`${type}.${field.name}(${argument.name}:)`, argument);
    }
  }
  return found;
}
