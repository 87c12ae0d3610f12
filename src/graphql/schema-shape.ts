import {
  type GraphQLNamedType,
  type GraphQLObjectType,
  type GraphQLSchema,
  getNamedType,
  getNullableType,
  isAbstractType,
  isCompositeType,
  isListType,
  isObjectType,
} from "graphql";

/** The source of what clients' caches must know of the schema. */
export function printSchemaShape(schema: GraphQLSchema): string {
  const roots: unknown[] = [schema.getQueryType(), schema.getMutationType(), schema.getSubscriptionType()];
  const types = Object.values(schema.getTypeMap())
    .filter(({ name }) => !name.startsWith("__"))
    .sort((a, b) => (a.name < b.name ? -1 : 1));
  const objects = types.filter(isObjectType);
  const possibleTypes = types.filter(isAbstractType).map((type) => [type.name, namesOf(schema.getPossibleTypes(type))]);
  const embedded = objects.filter((type) => isEmbedded(type) && !roots.includes(type));
  const lists = objects.map((type) => [type.name, embeddedListsOf(type)]).filter(([, fields]) => fields.length > 0);
  return [
    "// Written by `npm run schema`.",
    `export const POSSIBLE_TYPES: Record<string, string[]> = ${json(Object.fromEntries(possibleTypes))};`,
    `export const EMBEDDED_TYPES: string[] = ${json(namesOf(embedded))};`,
    `export const EMBEDDED_LISTS: Record<string, string[]> = ${json(Object.fromEntries(lists))};\n`,
  ].join("\n\n");
}

function isEmbedded(type: GraphQLNamedType): boolean {
  return isCompositeType(type) && !("getFields" in type && "id" in type.getFields());
}

function embeddedListsOf(type: GraphQLObjectType): string[] {
  const fields = Object.values(type.getFields());
  return namesOf(fields.filter(({ type }) => isListType(getNullableType(type)) && isEmbedded(getNamedType(type))));
}

function namesOf(named: readonly { readonly name: string }[]): string[] {
  return named.map(({ name }) => name).sort();
}

function json(value: unknown): string {
  return JSON.stringify(value, null, 2);
}
