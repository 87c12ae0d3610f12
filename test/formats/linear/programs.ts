import fc from "fast-check";

const small = fc.integer({ min: -4, max: 4 });
const width = fc.integer({ min: 1, max: 5 });
const open = fc.constant(Infinity);
const none = fc.constant(0);

const bounds = fc.oneof(
  fc.constant([0, Infinity]),
  fc.constant([-Infinity, Infinity]),
  fc.tuple(fc.constant(-Infinity), small),
  fc.tuple(small, fc.nat(5)).map(([lower, more]) => [lower, lower + more]),
);
const widths = fc.oneof(fc.tuple(fc.oneof(open, width), none), fc.tuple(none, fc.oneof(open, width, none)));

/** Tiny linear programs in whole numbers, with every kind of bound and constraint. */
export const programs = fc.integer({ min: 1, max: 3 }).chain((count) => {
  const exactly = { minLength: count, maxLength: count };
  return fc
    .tuple(
      fc.boolean(),
      small,
      fc.array(fc.tuple(small, bounds), exactly),
      fc.array(fc.tuple(small, widths, fc.array(small, exactly)), { maxLength: 4 }),
    )
    .map(([maximize, constant, columns, rows]) => ({
      maximize,
      constant,
      variables: columns.map(([cost, [lower, upper]], j) => ({ name: `x${j}`, cost, lower, upper })),
      constraints: rows.map(([rightSide, [below, above], row], i) => ({ name: `c${i}`, rightSide, below, above, row })),
    }));
});

export function asMps({ maximize, constant, variables, constraints }) {
  const typeOf = ({ below, above }) => (below > 0 ? "L" : above > 0 ? "G" : "E");
  const ranged = constraints.filter(({ below, above }) => below + above > 0 && below + above < Infinity);
  return [
    `NAME test\nOBJSENSE\n ${maximize ? "MAX" : "MIN"}\nROWS\n N goal`,
    ...constraints.map((constraint) => ` ${typeOf(constraint)} ${constraint.name}`),
    "COLUMNS",
    ...variables.flatMap(({ name, cost }, j) => [
      ` ${name} goal ${cost}`,
      ...constraints.map((constraint) => ` ${name} ${constraint.name} ${constraint.row[j]}`),
    ]),
    `RHS\n side goal ${-constant}`,
    ...constraints.map(({ name, rightSide }) => ` side ${name} ${rightSide}`),
    "RANGES",
    ...ranged.map(({ name, below, above }) => ` range ${name} ${below + above}`),
    "BOUNDS",
    ...variables.flatMap(({ name, lower, upper }) => [
      upper === Infinity ? ` PL bound ${name}` : ` UP bound ${name} ${upper}`,
      lower === -Infinity ? ` MI bound ${name}` : ` LO bound ${name} ${lower}`,
    ]),
    "ENDATA\n",
  ].join("\n");
}

export function asLp({ maximize, constant, variables, constraints }) {
  const signed = (value) => `${value < 0 ? "-" : "+"} ${Math.abs(value)}`;
  const sum = (row) => row.map((value, j) => `${signed(value)} ${variables[j].name}`).join(" ");
  const written = ({ rightSide, below, above, row }) => {
    if (below > 0) return `${below < Infinity ? `${rightSide - below} <=` : ""} ${sum(row)} <= ${rightSide}`;
    if (above > 0) return `${above < Infinity ? `${rightSide + above} >=` : ""} ${sum(row)} >= ${rightSide}`;
    return `${sum(row)} = ${rightSide}`;
  };
  return [
    maximize ? "Maximize" : "Minimize",
    ` goal: ${sum(variables.map(({ cost }) => cost))}\n ${signed(constant)}`,
    "Subject To",
    ...constraints.map((constraint) => ` ${constraint.name}: ${written(constraint)}`),
    "Bounds",
    ...variables.map(({ name, lower, upper }) => ` ${lower} <= ${name} <= ${upper}`),
    "End\n",
  ].join("\n");
}
