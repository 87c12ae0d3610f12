import fc from "fast-check";
import { keyAt } from "../../../src/core/model/keys.js";
import { inlineSources } from "../../../src/core/model/sources.js";

/** Numbers are whole counts of a unit, so that the oracle is exact. These turn a count into what the user writes. */
export const NUMBERS = {
  whole: { cost: fc.nat(9), amount: fc.nat(9), exponent: 0 },
  tied: { cost: fc.nat(1), amount: fc.nat(2), exponent: 0 },
  tenths: { cost: fc.nat(5), amount: fc.nat(9), exponent: -1 },
  "far apart": { cost: farApart(), amount: farApart(), exponent: -7 },
};

function farApart() {
  return fc.tuple(fc.nat(9), fc.constantFrom(1, 1, 1e7, 1e19)).map(([digit, size]) => digit * size);
}

/** The most that is served and its cost, by cheapest augmenting paths from Bellman and Ford, in whole numbers. */
export function cheapestShipment(lanes, amounts) {
  const [source, sink] = [amounts.length, amounts.length + 1];
  const places = amounts.map((amount, at) => (amount > 0 ? [source, at, 0, amount] : [at, sink, 0, -amount]));
  const arcs = [...lanes, ...places].flatMap(([from, to, cost, room]) => [
    { from, to, cost: BigInt(cost), room: BigInt(room) },
    { from: to, to: from, cost: -BigInt(cost), room: 0n },
  ]);
  for (let [served, cost] = [0n, 0n]; ; ) {
    const best = new Map([[source, { distance: 0n, path: [] }]]);
    for (let round = 0; round <= sink; round++) {
      arcs.forEach(({ from, to, cost, room }, arc) => {
        const start = best.get(from);
        if (!start || room === 0n || (best.has(to) && best.get(to).distance <= start.distance + cost)) return;
        best.set(to, { distance: start.distance + cost, path: [...start.path, arc] });
      });
    }
    if (!best.has(sink)) return { served, cost };
    const { distance, path } = best.get(sink);
    const [amount] = path.map((arc) => arcs[arc].room).sort((a, b) => Number(a - b));
    for (const arc of path) {
      arcs[arc].room -= amount;
      arcs[arc ^ 1].room += amount;
    }
    served += amount;
    cost += amount * distance;
  }
}

/** The least cost of the most served, by trying every whole flow on each lane. */
export function tryEveryShipment(lanes, amounts) {
  let best = { served: 0, cost: 0 };
  const sent = amounts.map(() => 0);
  const extend = (next, cost) => {
    if (next === lanes.length) {
      if (sent.some((net, at) => net < Math.min(0, amounts[at]) || net > Math.max(0, amounts[at]))) return;
      const served = sent.reduce((sum, net) => sum + Math.max(0, net), 0);
      if (served > best.served || (served === best.served && cost < best.cost)) best = { served, cost };
      return;
    }
    const [from, to, price, room] = lanes[next];
    for (let flow = 0; flow <= room; flow++) {
      sent[from] += flow;
      sent[to] -= flow;
      extend(next + 1, cost + flow * price);
      sent[from] -= flow;
      sent[to] += flow;
    }
  };
  extend(0, 0);
  return best;
}

/** Small instances with three reveals each, on the vertices 0 to 5. */
export function transportCases({ cost, amount, exponent }, { mostEdges = 14, isLimited = fc.boolean() } = {}) {
  const reveals = (value) =>
    fc.oneof(
      { arbitrary: fc.constant(null), weight: 3 },
      fc.array(fc.option(value, { freq: 4 }), { minLength: 3, maxLength: 3 }),
    );
  const edge = fc.record({
    from: fc.nat(5),
    to: fc.nat(5),
    cost,
    capacity: amount,
    costs: reveals(cost),
    capacities: reveals(amount),
  });
  const vertex = fc.record({
    sign: fc.constantFrom(-1, 0, 1),
    size: amount,
    sizes: reveals(amount),
    isZone: fc.nat(7).map((n) => n === 7),
  });
  const written = (count) => Number(`${BigInt(count)}e${exponent}`);
  return fc
    .tuple(
      fc.array(edge, { minLength: 1, maxLength: mostEdges, size: "max" }),
      fc.array(vertex, { minLength: 6, maxLength: 6 }),
      fc.boolean(),
      isLimited,
    )
    .map(([edges, vertices, directed, isLimited]) => {
      const open = [
        ...edges.flatMap(({ costs, capacities }, at) => [
          { key: `cost ${at}`, edge: `${at + 1}`, counts: costs, sign: 1 },
          { key: `capacity ${at}`, edge: `${at + 1}`, of: "CAPACITY", counts: capacities, sign: 1 },
        ]),
        ...vertices.map(({ sign, size, sizes }, at) => ({
          key: `amount ${at}`,
          vertex: `${at}`,
          counts: sign * size ? sizes : null,
          sign,
        })),
      ].filter(({ counts }) => counts);
      const listed = edges.map(({ from, to, cost, capacity }) => ({
        from: `${from}`,
        to: `${to}`,
        weight: written(cost),
        capacity: isLimited ? written(capacity) : null,
      }));
      const loops = vertices.map((_, at) => ({ from: `${at}`, to: `${at}`, weight: 0 }));
      const scenarios = [0, 1, 2].map((at) =>
        open.map(({ key, counts, sign }) =>
          counts[at] === null ? { key, available: false } : { key, value: sign * written(counts[at]) },
        ),
      );
      const graph = async (...request) => {
        const reading = await inlineSources.graph(...request);
        const zone = Uint8Array.from(vertices, (_, at) => vertices[keyAt(reading.graph.vertices, at)].isZone);
        return { ...reading, graph: { ...reading.graph, zone: zone.includes(1) ? zone : null } };
      };
      const networkIn = (scenario) => {
        const at = scenarios.indexOf(scenario);
        const amounts = vertices.map(({ sign, size, sizes }) => sign * (sizes && size ? (sizes[at] ?? 0) : size));
        const mayRun = (from, to) =>
          (!vertices[from].isZone || amounts[from] > 0) && (!vertices[to].isZone || amounts[to] < 0);
        const lanes = edges.flatMap(({ from, to, cost, capacity, costs, capacities }) => {
          const [price, room] = [costs ? costs[at] : cost, capacities ? capacities[at] : isLimited ? capacity : 1e30];
          const ways = price === null || room === null ? [] : [[from, to], ...(directed ? [] : [[to, from]])];
          return ways.filter((way) => mayRun(...way)).map((way) => [...way, price, room]);
        });
        return [lanes, amounts];
      };
      const supplies = vertices.map(({ sign, size }, at) => ({ vertex: `${at}`, amount: sign * written(size) }));
      return {
        input: { graph: { edges: [...listed, ...loops] }, directed, supplies },
        unknowns: open.map(({ counts, sign, ...unknown }) => unknown),
        sources: { ...inlineSources, graph },
        scenarios,
        networkIn,
      };
    });
}
