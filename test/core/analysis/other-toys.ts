import fc from "fast-check";
import { keyAt } from "../../../src/core/model/keys.js";
import { asMps, programs } from "../../formats/linear/programs.js";
import { mostPairs, mostPaths, randoms, range, sample, subsets } from "../cut-cases.js";
import { bestCorner } from "../linear-program/best-corner.js";
import { ENDS, GONE } from "./toys.js";

// Each toy has two reveals, `earlier` and `now`. `best` is the optimum under some values, and `worth` what a listing
// reaches under them; both are null where there is none.

const INNER = ["a", "b", "c", "d", "e"];
const graphOf = (edges) => ({ edges: edges.map(([from, to]) => ({ from, to })) });
const namesOf = ({ vertices }, { graph }) => Array.from(vertices, (vertex) => keyAt(graph.vertices, vertex));
const verticesOf = ({ vertices }) => [...vertices];

function withAbsences(random, selectors) {
  const unknowns = selectors.map((selector, at) => ({
    ...selector,
    key: `u${at}`,
    canBeUnavailable: random.below(5) > 0,
  }));
  const reveal = () =>
    Float64Array.from(unknowns, ({ canBeUnavailable }) => (canBeUnavailable && !random.below(3) ? GONE : 1));
  const isGone = (values, selector, key) =>
    unknowns.some((unknown, at) => unknown[selector] === key && values[at] === GONE);
  return { unknowns, earlier: reveal(), now: reveal(), isGone };
}

function withAbsentVertices(random, edges) {
  const toy = withAbsences(
    random,
    sample(random, INNER, 4).map((vertex) => ({ vertex })),
  );
  const isThere = (values) => (vertex) => !toy.isGone(values, "vertex", vertex);
  return { ...toy, isThere, edgesUnder: (values) => edges.filter((ends) => ends.every(isThere(values))) };
}

function matching(random) {
  const other = () => INNER[random.below(INNER.length)];
  const edges = [...INNER.map((left) => [left, other()]), ...INNER.slice(0, 3).map((right) => [other(), right])];
  const toy = withAbsences(random, [{ left: "a" }, { left: "b" }, { right: "a" }, { edge: "1" }, { edge: "7" }]);
  const isUsable = (values, edge) =>
    !Object.entries({ edge: `${edge + 1}`, left: edges[edge][0], right: edges[edge][1] }).some(([selector, key]) =>
      toy.isGone(values, selector, key),
    );
  return {
    ...toy,
    input: { bipartiteMatching: { graph: graphOf(edges) } },
    best: (values) => mostPairs(edges.filter((_, edge) => isUsable(values, edge))),
    worth: ({ edges: pairs }, values) => (pairs.every((edge) => isUsable(values, edge)) ? pairs.length : null),
    itemsOf: ({ edges: pairs }) => [...pairs],
  };
}

function cut(random) {
  const edges = [
    ...INNER.map((vertex, at) => (at < 2 + random.below(2) ? ["s", vertex] : [vertex, "t"])),
    ...range(6).map(() => sample(random, INNER, 2)),
  ];
  const directed = random.below(2) === 1;
  const toy = withAbsentVertices(random, edges);
  const pathsAlong = (open) => mostPaths(directed ? open : open.flatMap((ends) => [ends, ends.toReversed()]), "s", "t");
  return {
    ...toy,
    input: { vertexCut: { graph: graphOf(edges), directed, ...ENDS } },
    best: (values) => pathsAlong(toy.edgesUnder(values)),
    worth(listing, values, data) {
      const closed = namesOf(listing, data);
      const open = toy.edgesUnder(values).filter((ends) => !ends.some((end) => closed.includes(end)));
      return pathsAlong(open) === 0 ? closed.filter(toy.isThere(values)).length : null;
    },
    itemsOf: verticesOf,
  };
}

function cover(random) {
  const edges = [...INNER, "a", "b"].map((vertex) => [vertex, INNER[random.below(INNER.length)]]);
  const maxSize = 2 + random.below(3);
  const toy = withAbsentVertices(random, edges);
  const serves = (set, values) => {
    const joined = set.slice(0, 1);
    for (const vertex of joined) {
      const neighbours = edges.filter((ends) => ends.includes(vertex)).flat();
      joined.push(...set.filter((member) => neighbours.includes(member) && !joined.includes(member)));
    }
    const covers = toy.edgesUnder(values).every((ends) => ends.some((end) => set.includes(end)));
    return covers && joined.length === set.length && set.length <= maxSize && set.every(toy.isThere(values));
  };
  const smallestFirst = subsets(INNER).sort((a, b) => a.length - b.length);
  return {
    ...toy,
    input: { connectedVertexCover: { graph: graphOf(edges), maxSize } },
    best: (values) => smallestFirst.find((set) => serves(set, values))?.length ?? null,
    worth: (listing, values, data) => (serves(namesOf(listing, data), values) ? listing.vertices.length : null),
    itemsOf: verticesOf,
  };
}

/** Its first cost and its first right-hand side are unknown. Bounds keep most such programs from being unbounded. */
function program([drawn, random]) {
  const listed = {
    ...drawn,
    variables: drawn.variables.slice(0, 2).map((variable, j) => ({ ...variable, lower: -3, upper: j ? Infinity : 4 })),
    constraints: drawn.constraints
      .slice(0, 2)
      .map((constraint) => ({ ...constraint, row: constraint.row.slice(0, 2) })),
  };
  const [first, ...others] = listed.constraints;
  const under = ([cost, rightSide]) => ({
    ...listed,
    variables: listed.variables.with(0, { ...listed.variables[0], cost }),
    constraints: rightSide === GONE ? others : [{ ...first, rightSide }, ...others],
  });
  const reveal = () => Float64Array.of(random.below(9) - 4, random.below(4) ? random.below(9) - 4 : GONE);
  return {
    input: { linearProgram: { file: { name: "toy.mps", bytes: new TextEncoder().encode(asMps(listed)) } } },
    unknowns: [{ variable: "x0" }, { constraint: "c0" }].map((selector) => ({ ...selector, min: -4, max: 4 })),
    earlier: reveal(),
    now: reveal(),
    best: (values) => bestCorner(under(values)).objective,
    worth({ values: point }, values) {
      const { constant, variables, constraints } = under(values);
      const times = (row) => row.reduce((sum, factor, j) => sum + factor * point[j], 0);
      const holds = ({ row, rightSide, below, above }) =>
        times(row) >= rightSide - below - 1e-9 && times(row) <= rightSide + above + 1e-9;
      return constraints.every(holds) ? constant + times(variables.map(({ cost }) => cost)) : null;
    },
    itemsOf: ({ values: point }) => range(point.length).filter((j) => point[j] !== 0),
  };
}

const constrainedPrograms = programs.filter(({ constraints }) => constraints.length > 0);

export const otherToys = {
  matching: randoms.map(matching),
  cut: randoms.map(cut),
  cover: randoms.map(cover),
  program: fc.tuple(constrainedPrograms, randoms).map(program),
};
