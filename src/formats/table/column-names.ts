import { isNothing, truthOf } from "./table.js";

/** What the names of columns and properties mean: first those that are read, then those that draw a warning unread. */

export const END_NAMES = [
  ["from", "to"],
  ["source", "target"],
  ["u", "v"],
  ["src", "dst"],
  ["tail", "head"],
  ["origin", "destination"],
  ["from_node", "to_node"],
  ["from_node_id", "to_node_id"],
  ["init_node", "term_node"],
  ["start_node_name", "end_node_name"],
  ["bus0", "bus1"],
] as const;

/** These count only where none of the pairs above is there. */
export const LESSER_END_NAMES = [
  ["node1", "node2"],
  ["from_id", "to_id"],
  ["a_node", "b_node"],
  ["from_bus", "to_bus"],
] as const;

/** The first of a list that a table has is taken. A shapefile cuts a name to ten characters. */
export const NAMES = {
  key: ["key", "id", "edge_id", "link_id", "gid", "fid"],
  weight: ["weight", "cost"],
  /** Taken for the weight where there is only one. */
  measure: ["length", "distance", "time", "travel_time", "free_flow_time"],
  bus: ["bus0", "from_bus"],
  reverseCost: ["reverse_cost", "reverse_co", "rcost", "rev_cost"],
  reverseCapacity: ["reverse_capacity", "reverse_ca"],
  twoWay: ["two_way", "bidirectional", "undirected"],
  inService: ["in_service", "active", "enabled"],
  outOfService: ["out_of_service", "closed", "disabled", "blocked"],
  available: ["available", "in_service", "open", "active", "enabled"],
  unavailable: ["unavailable", "out_of_service", "closed", "disabled", "blocked"],
  min: ["min", "minimum", "lower", "lower_bound"],
  max: ["max", "maximum", "upper", "upper_bound"],
  speedKmh: ["speed_kmh", "speed_kph", "kmh", "kph"],
  observedAt: ["observed_at", "observed_at_utc", "timestamp", "timestamp_utc"],
} as const;

/** Something that a name may speak of. */
export interface Topic {
  /** Is tried on a name's words, in lower case and parted by one space. */
  readonly names: RegExp;
  /** Whether a filled cell of such a column could change an answer. */
  matters(cell: string, words: string): boolean;
}

const OPEN = /^(open|active|ok|on|in.?service|available|operational|existing|normal|public|all|auto|permissive)$/i;
const SHUT = /clos|block|shut|^out|^off|inactive|disabled|fail|down|unavail|planned|proposed|construct|abandon/i;
const NEGATIVE_STATE =
  "closed?|closures?|block(ed|age)|disabled|inactive|unavail\\w*|out of serv\\w*|outage|fail(ed|ure)|broken|deleted|" +
  "impassable|forbidden|private|barrier|restrict\\w*|(under )?construct\\w*|access res\\w*|gesperrt|ferm[eé]e?|cerrad[oa]";
const POSITIVE_STATE =
  "open|active|enabled|avail\\w*|in ?serv\\w*|status|state|access|allowed|passable|usable|operational|" +
  "motor ?vehicle|motorcar";
const IS_NEGATIVE_STATE = wordsLike(NEGATIVE_STATE);

/** Such tags of OpenStreetMap concern other traffic, or something else than whether a car may pass. */
const OTHER_TRAFFIC = wordsLike("bicycle|foot|bus|psv|hgv|lanes|maxspeed|cycleway|sidewalk|destination|parking|turn");

const isAmount = (cell: string): boolean => /^[^\p{L}]*[1-9][^\p{L}]*(e[+-]?\d+)?\s*\p{L}{0,4}$|^inf/iu.test(cell);

export const TOPICS = {
  direction: {
    names: wordsLike(
      "(one|two|both) ?ways?\\w*|(bi|uni|un)? ?direct(ed|ion\\w*)|bidir\\w*|(traf|flow|travel)?dir(travel)?(?! flag)|" +
        "revers\\w*|rev(?= )|^r ?(cost|weight|time|length)|(back|for)wards?|[bf]wd|(?<= )(ab|ba|back|rev)$|" +
        "^(ab|ba|ft|tf|back|return)(?= )|symmetric|heading|richtung|einbahn\\w*|sens|sentido",
    ),
    matters: (_, words) => !OTHER_TRAFFIC.test(words),
  },
  state: {
    names: wordsLike(`${NEGATIVE_STATE}|${POSITIVE_STATE}`),
    matters(cell, words) {
      if (OTHER_TRAFFIC.test(words)) return false;
      if (IS_NEGATIVE_STATE.test(words)) return truthOf(cell) !== false && !/^(none|open|\[\]|\{\})$/i.test(cell);
      // A `state` is as likely to be Ohio.
      if (/\bstate\b/.test(words)) return truthOf(cell) === false || SHUT.test(cell);
      return truthOf(cell) !== true && !OPEN.test(cell);
    },
  },
  cost: {
    names: wordsLike(
      "costs?|tolls?|penalty|price|fare|fee|impedance|(?<!max )weights?(?! limit)|multiplier|factor|delay|kosten",
    ),
    matters: isAmount,
  },
  capacity: { names: wordsLike("cap|capacit\\w*|[sp] nom|bandwidth|throughput"), matters: isAmount },
  /** What makes one pair of a matching better than another. */
  merit: {
    names: wordsLike("length|distance|time|score|preference|priority|rank|bid|value|profit"),
    matters: () => true,
  },
  bound: {
    names: /^(min|minimum|lower|low|lb|max|maximum|upper|ub)( (bound|flow|cap|capacity|weight|cost|value))?$/,
    matters: isAmount,
  },
  promise: {
    names: wordsLike(
      "min\\w*(?<!minutes)|max\\w*|lo|low|lower|hi|high|upper|lb|ub|bounds?|range|least|most|best|worst|floor|ceiling|" +
        "limit|can|may|always|never|closable|optional",
    ),
    matters: () => true,
  },
  amount: { names: wordsLike("supply|demand|amount"), matters: isAmount },
  /** What may turn a supply into a demand. */
  supply: { names: wordsLike("supply|demand|type|kind|role"), matters: () => true },
  speed: { names: /speed|km ?h|kph|mph|velocity/, matters: isAmount },
  measure: { names: wordsLike("values?|minutes|seconds|hours|duration|time|length|distance"), matters: isAmount },
  observation: { names: /^observed/, matters: () => true },
} as const satisfies Record<string, Topic>;

/** Columns that may hold many tags in one cell. */
export const PACKED_NAMES = wordsLike("tags|attributes|attrs|properties|data|extra|metadata");

/** Columns that may well name a row. */
export const LABEL_NAMES = /^(name|label|edge|link|line|road|ref|code|no|nr|number|objectid|\w+ (id|no|nr|name))$/;

export function isTelling({ names, matters }: Topic, words: string, cell: string): boolean {
  return !isNothing(cell) && names.test(words) && matters(cell, words);
}

function wordsLike(choices: string): RegExp {
  return new RegExp(`(?<![^ ])(?:${choices})(?![^ ])`, "u");
}
