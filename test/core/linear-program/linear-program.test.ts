import fc from "fast-check";
import { beforeAll, describe, expect, it } from "vitest";
import { defineInstance } from "../../../src/core/model/declaring/define-instance.js";
import { scenarioValues } from "../../../src/core/model/news/resolve-values.js";
import { pack, unpack } from "../../../src/core/model/pack.js";
import { linearProgram } from "../../../src/core/problems/linear-program/linear-program.js";
import { readLinearModel } from "../../../src/formats/linear/read-linear-model.js";
import { asMps, programs } from "../../formats/linear/programs.js";
import { bestCorner } from "./best-corner.js";

beforeAll(() => linearProgram.load());

async function define(text, unknowns = []) {
  const sources = { linearModel: async () => readLinearModel(text, "model", null) };
  return unpack(pack(await defineInstance(linearProgram, {}, unknowns, sources)));
}

/** Also holds the listed point to the objective. */
function solve(instance, scenario = []) {
  const values = scenarioValues(scenario, instance.unknowns);
  const { optimum, listing } = linearProgram.fullSolver(instance)(values);
  expect(listing && linearProgram.appraise(instance, values, listing)).toBe(optimum.objective);
  return optimum;
}

function expectOptimum({ status, objective }, expected, unit = 1) {
  expect(status).toBe(expected.status);
  if (status === "OPTIMAL") expect(objective / unit).toBeCloseTo(expected.objective, 9);
}

describe("against every corner", () => {
  it("agrees under revealed costs, right-hand sides and absences", async () => {
    const small = fc.integer({ min: -4, max: 4 });
    await fc.assert(
      fc.asyncProperty(programs, small, fc.option(small, { freq: 2 }), async (program, cost, rightSide) => {
        const [first, ...others] = program.constraints;
        const unknowns = [{ variable: "x0" }, ...(first ? [{ constraint: "c0" }] : [])];
        const side = rightSide === null ? { key: "c0", available: false } : { key: "c0", value: rightSide };
        const revealed = {
          ...program,
          variables: program.variables.with(0, { ...program.variables[0], cost }),
          constraints: first && rightSide !== null ? [{ ...first, rightSide }, ...others] : others,
        };
        const scenario = [{ key: "x0", value: cost }, side].slice(0, unknowns.length);
        expectOptimum(solve(await define(asMps(program), unknowns), scenario), bestCorner(revealed));
      }),
    );
  });

  it("agrees whatever the units of rows, variables and objective", async () => {
    const unit = fc.integer({ min: -80, max: 80 }).map((exponent) => 2 ** exponent);
    const units = fc.array(unit, { minLength: 4, maxLength: 4 });
    await fc.assert(
      fc.asyncProperty(programs, units, units, unit, async (program, rowUnit, columnUnit, costUnit) => {
        const variables = program.variables.map(({ name, cost, lower, upper }, j) => ({
          name,
          cost: cost * columnUnit[j] * costUnit,
          lower: lower / columnUnit[j],
          upper: upper / columnUnit[j],
        }));
        const constraints = program.constraints.map(({ name, rightSide, below, above, row }, i) => ({
          name,
          rightSide: rightSide * rowUnit[i],
          below: below * rowUnit[i],
          above: above * rowUnit[i],
          row: row.map((value, j) => value * rowUnit[i] * columnUnit[j]),
        }));
        // In a file, a bound or a right-hand side from 1e20 up is infinite.
        const limits = [
          ...variables.flatMap(({ lower, upper }) => [lower, upper]),
          ...constraints.flatMap(({ rightSide, below, above }) => [rightSide, below, above]),
        ];
        fc.pre(limits.every((limit) => !Number.isFinite(limit) || Math.abs(limit) < 1e19));
        const text = asMps({ ...program, constant: program.constant * costUnit, variables, constraints });
        expectOptimum(solve(await define(text)), bestCorner(program), costUnit);
      }),
    );
  });
});

describe("numbers that HiGHS would drop, or take for infinity", () => {
  it.each([
    ["max\n x\nst\n 1e-10 x <= 1e15", "OPTIMAL", 1e25],
    ["max\n x\nst\n x <= 1e20", "UNBOUNDED", null],
    ["max\n x\nst\n 1e-15 x <= 1", "OPTIMAL", 1e15],
    ["max\n x\nst\n 1e-15 x + y <= 1", "OPTIMAL", 1e15],
    ["max\n 1e30 x + y\nst\n x + y <= 2", "OPTIMAL", 2e30],
    ["min\n x\nst\n x >= 1e-15", "OPTIMAL", 1e-15],
    ["max\n 1e-15 x\nst\n x - y <= 1", "UNBOUNDED", null],
    ["max\n x\nst\n x >= 2e-15\n x <= 1e-15", "INFEASIBLE", null],
  ])("%j is %s", async (text, status, objective) => {
    expectOptimum(solve(await define(`${text}\nend`)), { status, objective: 1 }, objective);
  });

  it.each(["min\n x - y\nst", "max\n x\nst\n x - y <= 0"])(
    "are refused where rounding hides a limit: %j",
    async (start) => {
      const instance = await define(`${start}\n x - y >= 1\n y >= 1e19\nend`);
      expect(() => solve(instance)).toThrow("could be confirmed");
    },
  );
});

describe("small amounts beside large ones", () => {
  const digits = [7, 9, 10, 11, 13, 15];
  const justOverOne = (digit) => `1.${"0".repeat(digit - 1)}1`;

  it.each(digits)("are held to a limit that leaves them 1e-%i", async (digit) => {
    const [room, shared] = [Number(`1e-${digit}`), `x + y <= ${justOverOne(digit)}`];
    for (const limits of [`y >= 1\n x <= 2e-${digit}`, `bounds\n y >= 1\n x <= 2e-${digit}`, "y >= 1"]) {
      const instance = await define(`min\n - x\nst\n ${shared}\n ${limits}\nend`);
      expectOptimum(solve(instance), { status: "OPTIMAL", objective: -1 }, room);
    }
    const geared = await define(`max\n z\nst\n ${shared}\n y >= 1\n z - 1e${digit} x <= 0\n z <= 2\nend`);
    expectOptimum(solve(geared), { status: "OPTIMAL", objective: 1 });
  });

  it.each([7, 10, 11, 13])("are infeasible where 1e-%i is too little", async (digit) => {
    const instance = await define(`min\n x\nst\n x + y <= ${justOverOne(digit)}\n y >= 1\n x >= 2e-${digit}\nend`);
    expect(solve(instance).status).toBe("INFEASIBLE");
  });

  it("agree with every corner when a huge fixed amount stands in every row", async () => {
    await fc.assert(
      fc.asyncProperty(programs, fc.constantFrom(1e9, 1e11), async (program, huge) => {
        const variables = [...program.variables, { name: "fixed", cost: 0, lower: huge, upper: huge }];
        const constraints = program.constraints.map((one) => ({
          ...one,
          rightSide: one.rightSide + huge,
          row: [...one.row, 1],
        }));
        expectOptimum(solve(await define(asMps({ ...program, variables, constraints }))), bestCorner(program));
      }),
      { numRuns: 30 },
    );
  });

  it("leave limits that are meant to meet feasible", async () => {
    const thirds = "x = 0.333333333333\n y = 0.333333333333\n z = 0.333333333333\n x + y + z = 1";
    expectOptimum(solve(await define(`min\n x + y + z\nst\n ${thirds}\nend`)), { status: "OPTIMAL", objective: 1 });
  });
});

it.each([
  [80, 2, 1],
  [80, 1, 2],
  [60, 3, 1],
  [300, 2, 1],
  [120, 10, 7],
])("solves a chain of %i links in which %i of each take %i of the last", async (length, next, last) => {
  const links = Array.from({ length }, (_, at) => `${next} x${at + 1} - ${last} x${at} <= 0`);
  const instance = await define(`max\n x${length}\nst\n x0 <= 1\n ${links.join("\n ")}\nend`);
  expectOptimum(solve(instance), { status: "OPTIMAL", objective: 1 }, (last / next) ** length);
});

describe("costs that tie to eleven digits", () => {
  const nearTie = (constraints) => define(`min\n x - 1.00000000001 y\nst\n x - y >= 0\n${constraints}\nend`);

  it.each(["bounds\n y <= 1e12", "y <= 1e12"])(
    "are refused on a way of 1e12, rather than answered with 0: %j",
    async (limit) => {
      const instance = await nearTie(limit);
      expect(() => solve(instance)).toThrow("could be confirmed");
    },
  );

  it("are told apart on a short way", async () => {
    const costs = `${-3 + 2 ** -37} x + ${2 - 3 * 2 ** -37} y - ${2 + 2 ** -37} z`;
    const constraints = "-3 x + 2 y - 2 z >= 0\n 3 x - y - z <= 1\n 2 x + y - 3 z <= 0";
    const instance = await define(`min\n ${costs}\nst\n ${constraints}\nbounds\n x <= 4\n y <= 4\n z <= 4\nend`);
    expectOptimum(solve(instance), { status: "OPTIMAL", objective: -16 }, 2 ** -37);
  });
});

it("refuses an optimum so large that it would pass for unbounded", async () => {
  const [large, larger] = [
    await define("max\n 1e70 x\nst\n 1e-60 x <= 1e10\nend"),
    await define("max\n 1e80 x\nst\n 1e-70 x <= 1e10\nend"),
  ];
  expectOptimum(solve(large), { status: "OPTIMAL", objective: 1 }, 1e140);
  expect(() => solve(larger)).toThrow("too large to report");
});

it("gives away a hidden set of 16 numbers through 8 unknown constraints, as in Theorem 6", async () => {
  const [bits, numbers] = [4, 16].map((count) => [...Array(count).keys()]);
  const digit = (number, bit) => (number >> bit) & 1;
  const pins = bits.flatMap((bit) => [`x${bit}is0: x${bit} <= 0`, `x${bit}is1: x${bit} >= 1`]);
  const unknowns = pins.map((pin) => ({ constraint: pin.split(":")[0] }));
  const ruleOut = (number) =>
    `${bits.map((bit) => (digit(number, bit) ? `+ x${bit}` : `+ 1 - x${bit}`)).join(" ")} <= ${bits.length - 0.5}`;
  const spelling = (number) => bits.map((bit) => ({ key: `x${bit}is${1 - digit(number, bit)}`, available: false }));
  await fc.assert(
    fc.asyncProperty(fc.subarray(numbers), async (hidden) => {
      const lines = [
        "min",
        "st",
        ...hidden.map(ruleOut),
        ...pins,
        "bounds",
        ...bits.map((bit) => `x${bit} <= 1`),
        "end",
      ];
      const instance = await define(lines.join("\n"), unknowns);
      expect(numbers.filter((number) => solve(instance, spelling(number)).status === "INFEASIBLE")).toEqual(hidden);
    }),
    { numRuns: 3 },
  );
});

it("appraises a point only while it is feasible, and never lets a variable be unavailable", async () => {
  const instance = await define("max\n 3 x + 1\nst\n wood: x <= 4\nend", [{ constraint: "wood" }, { variable: "x" }]);
  const worth = (...values) =>
    linearProgram.appraise(instance, Float64Array.from(values), { values: Float64Array.of(4) });
  expect([worth(4, 3), worth(5, 2), worth(3.9, 3)]).toEqual([13, 9, null]);
  expect(() => solve(instance, [{ key: "x", available: false }])).toThrow("cannot be unavailable");
});

it("strictly appraises a huge point as too large for a limit that drops a little", async () => {
  const instance = await define("max\n x\nst\n wood: x <= 1e10\nend", [{ constraint: "wood" }]);
  const worth = (wood) =>
    linearProgram.appraise(instance, Float64Array.of(wood), { values: Float64Array.of(1e10) }, true);
  expect([1e10 - 5, 1e10 - 0.5, 1e10].map(worth)).toEqual([null, null, 1e10]);
});
