const BOX = 1e4;

/**
 * Solves a tiny program in small whole numbers by trying every corner, with Cramer's rule and no rounding. All true
 * corners lie well inside a box, so an optimum that moves with the box is unbounded.
 */
export function bestCorner(program) {
  const [near, far] = [BOX, 2 * BOX].map((box) => bestInBox(program, box));
  if (near === null) return { status: "INFEASIBLE", objective: null };
  return near === far ? { status: "OPTIMAL", objective: near } : { status: "UNBOUNDED", objective: null };
}

function bestInBox({ maximize, constant, variables, constraints }, box) {
  const axis = (j) => variables.map((_, other) => Number(other === j));
  const between = (row, least, most) => [
    { row, most },
    { row: row.map((value) => -value), most: -least },
  ];
  const limits = [
    ...variables.flatMap(({ lower, upper }, j) => between(axis(j), Math.max(lower, -box), Math.min(upper, box))),
    ...constraints.flatMap(({ row, rightSide, below, above }) => between(row, rightSide - below, rightSide + above)),
  ].filter(({ most }) => most < Infinity);
  const costs = variables.map(({ cost }) => cost);
  const objectives = subsets(limits, variables.length).flatMap((tight) => {
    const divisor = determinant(tight.map(({ row }) => row));
    const point = variables.map(
      (_, j) => Math.sign(divisor) * determinant(tight.map(({ row, most }) => row.with(j, most))),
    );
    const scale = Math.abs(divisor);
    const isCorner = scale > 0 && limits.every(({ row, most }) => dot(row, point) <= most * scale);
    return isCorner ? [(dot(costs, point) + constant * scale) / scale] : [];
  });
  return objectives.length === 0 ? null : (maximize ? Math.max : Math.min)(...objectives);
}

function subsets(list, size) {
  if (size === 0) return [[]];
  return list.flatMap((item, at) => subsets(list.slice(at + 1), size - 1).map((rest) => [item, ...rest]));
}

function determinant([top, ...rest]) {
  const minor = (j) => determinant(rest.map((row) => row.toSpliced(j, 1)));
  return rest.length === 0 ? top[0] : top.reduce((sum, value, j) => sum + (j % 2 ? -value : value) * minor(j), 0);
}

function dot(a, b) {
  return a.reduce((sum, value, at) => sum + value * b[at], 0);
}
