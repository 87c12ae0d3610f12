import { EMBEDDED_LISTS, EMBEDDED_TYPES, POSSIBLE_TYPES } from "./schema-shape.js";

/**
 * Only a Node has an identity. Everything else belongs to its parent: two edges with the key "1" in different instances
 * are different edges, and one edge has another weight in each snapshot.
 */

type Fields = Record<string, unknown>;
type Merge = (existing: unknown, incoming: unknown) => unknown;

interface ApolloCacheSettings {
  possibleTypes: Record<string, string[]>;
  typePolicies: Record<string, { keyFields?: false; merge?: true; fields?: Record<string, { merge: Merge }> }>;
}

/** For Apollo Client: `new InMemoryCache(apolloCacheSettings())`. */
export function apolloCacheSettings(): ApolloCacheSettings {
  const typePolicies: ApolloCacheSettings["typePolicies"] = {};
  for (const type of EMBEDDED_TYPES) typePolicies[type] = { keyFields: false, merge: true };
  for (const [type, lists] of Object.entries(EMBEDDED_LISTS)) {
    const fields = Object.fromEntries(lists.map((list) => [list, { merge: merged }]));
    typePolicies[type] = { ...typePolicies[type], fields };
  }
  return { possibleTypes: structuredClone(POSSIBLE_TYPES), typePolicies };
}

/** For urql: `cacheExchange(graphcacheSettings())`, from @urql/exchange-graphcache. */
export function graphcacheSettings(): { possibleTypes: Record<string, string[]>; keys: Record<string, () => null> } {
  return {
    possibleTypes: structuredClone(POSSIBLE_TYPES),
    keys: Object.fromEntries(EMBEDDED_TYPES.map((type) => [type, () => null])),
  };
}

/**
 * Apollo replaces a list whole, so two queries for different fields of a route's edges would evict each other for ever.
 * Lists that agree wherever they overlap are joined instead; if they differ anywhere, the newer one stands alone.
 */
function merged(existing: unknown, incoming: unknown): unknown {
  return agree(existing, incoming) ? joined(existing, incoming) : incoming;
}

function agree(a: unknown, b: unknown): boolean {
  if (!isComposite(a) || !isComposite(b)) return a === b;
  return a.length === b.length && Object.keys(b).every((field) => !(field in a) || agree(a[field], b[field]));
}

function joined(a: unknown, b: unknown): unknown {
  if (!isComposite(a) || !isComposite(b)) return b;
  if (Array.isArray(b)) return b.map((entry, index) => joined(a[index], entry));
  return { ...a, ...Object.fromEntries(Object.entries(b).map(([field, value]) => [field, joined(a[field], value)])) };
}

function isComposite(value: unknown): value is Fields {
  return typeof value === "object" && value !== null;
}
