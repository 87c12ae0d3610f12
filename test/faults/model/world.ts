// What an instance should say, worked out from all that it was told, with no cache, checkpoint or kernel.
//
// A revision is { number, items: Map<key, Item>, groups: Map<key, Group> }. An item is { id, weight, unknown }, where
// `unknown` is null or { key, since, isPromised }. A group is { id, members }. An `id` ends when its key is removed.
// A reading is { version, observedAt, useDefaults, news: Map<id, ValueInput>, members, isRetracted }, where
// `members` are the ids of those of the groups that it names.

const byKey = (a, b) => a.key.localeCompare(b.key);
const PENDING = { pending: true };
const DEFAULT = { available: true };

/** An instantiation's state on a revision, from the readings observed up to `time`. */
export function stateOf(subject, revision, { createdOn, readings }, time = Infinity) {
  const standing = readings
    .filter(({ isRetracted, observedAt }) => !isRetracted && observedAt <= time)
    .sort((a, b) => a.observedAt - b.observedAt || a.version - b.version);
  const groups = Array.from(revision.groups, ([key, { id, members }]) => {
    const news = standing.map((reading) => reading.news.get(id));
    return { ...Object.assign({ available: true, factor: 1 }, ...news), key, id, members };
  });
  const state = { pending: [], values: [], surprises: [], weights: new Map() };
  for (const [key, { id, weight, unknown }] of revision.items) {
    const own = groups.filter(({ members }) => members.includes(key));
    let said = unknown && unknown.since <= createdOn ? PENDING : DEFAULT;
    for (const { news, useDefaults, members } of standing) {
      said = news.get(id) ?? said;
      if (said.pending && (useDefaults || members.has(id))) said = DEFAULT;
    }
    if (said.pending && unknown) {
      state.pending.push(unknown.key);
      continue;
    }
    const available = said.available !== false && own.every((group) => group.available);
    const outcome = own.reduce((product, { factor }) => product * factor, said.value ?? weight);
    const value = available && subject.isWeighted ? outcome : null;
    state.weights.set(key, available ? (value ?? true) : false);
    if (unknown) state.values.push({ key: unknown.key, value, available });
    else if (!available || said.value !== undefined) state.surprises.push({ key, value, available });
  }
  return { ...state, groups: groups.map(({ key, available, factor }) => ({ key, available, factor })) };
}

/** The model's state or the server's, in one order. */
export function comparable({ pending, values, surprises, groups }) {
  return {
    pending: pending.toSorted(),
    values: values.toSorted(byKey),
    surprises: surprises?.map(({ item, ...rest }) => ({ ...item, ...rest })).sort(byKey),
    groups: groups?.toSorted(byKey),
  };
}

export function listedIn({ items }) {
  return new Map(Array.from(items, ([key, { weight }]) => [key, weight]));
}
