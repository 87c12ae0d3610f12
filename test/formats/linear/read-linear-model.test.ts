import fc from "fast-check";
import { describe, expect, it } from "vitest";
import { keyAt } from "../../../src/core/model/keys.js";
import { Refusal } from "../../../src/core/model/refusal.js";
import { readLinearModel } from "../../../src/formats/linear/read-linear-model.js";
import { asLp, asMps, programs } from "./programs.js";

/** A model in the form that `programs` generates. */
function read(text, format = null) {
  const model = readLinearModel(text, "model", format);
  const variables = Array.from(model.cost, (cost, j) => ({
    name: keyAt(model.variables, j),
    cost,
    lower: model.lower[j],
    upper: model.upper[j],
  }));
  const constraints = Array.from(model.rightSide, (rightSide, i) => ({
    name: keyAt(model.constraints, i),
    rightSide,
    below: model.below[i],
    above: model.above[i],
    row: variables.map(() => 0),
  }));
  variables.forEach((_, j) => {
    for (let at = model.first[j]; at < model.first[j + 1]; at++)
      constraints[model.row[at]].row[j] = model.coefficient[at];
  });
  return { maximize: model.maximize, constant: model.constant, variables, constraints };
}

function refusalOf(text) {
  try {
    read(text);
  } catch (error) {
    if (error instanceof Refusal) return error;
    throw error;
  }
  return null;
}

const mps = (rest, start = "") => `${start}ROWS\n N gain\n L wood\nCOLUMNS\n x gain 3 wood 1\n${rest}ENDATA\n`;
const lp = (rest) => `Maximize\n gain: 3 x\nSubject To\n wood: x <= 4\n${rest}End\n`;

describe.each([
  ["MPS", asMps],
  ["LP", asLp],
])("%s", (format, write) => {
  it("reads back what was written, with any line ends", () => {
    fc.assert(
      fc.property(programs, fc.constantFrom("\n", "\r\n", "\r", "\n\n"), fc.boolean(), (program, end, isTold) => {
        expect(read(write(program).replaceAll("\n", end), isTold ? format : null)).toEqual(program);
      }),
    );
  });

  it("gives a sound model or a refusal by line for a damaged file", () => {
    const scraps = [
      "",
      " ",
      "\n",
      "-",
      "+",
      ":",
      "<=",
      "=",
      "1e999",
      "inf",
      ",",
      "[",
      "\0",
      "RHS",
      "\nEnd\n",
      "x0",
      "N",
    ];
    const damage = fc.tuple(fc.nat(), fc.nat(12), fc.oneof(fc.constantFrom(...scraps), fc.string({ unit: "binary" })));
    fc.assert(
      fc.property(programs, fc.array(damage, { minLength: 1, maxLength: 3 }), (program, damages) => {
        const text = damages.reduce((whole, [at, length, scrap]) => {
          const start = at % (whole.length + 1);
          return whole.slice(0, start) + scrap + whole.slice(start + length);
        }, write(program));
        const refusal = refusalOf(text);
        if (refusal) expect(refusal.message).toContain(`model line ${refusal.details.line}: `);
        else
          expect(JSON.stringify(read(text), (_, value) => (Number.isNaN(value) ? "NaN!" : value))).not.toContain(
            "NaN!",
          );
      }),
    );
  });
});

describe("the dialects", () => {
  it.each(["OBJSENSE MAXIMIZE\n", "NAME a\nOBJSENSE\n  MAX\n", "OBJSENSE\nMAX\nNAME a\n", "*SENSE:Maximize\n"])(
    "maximises under %j",
    (start) => expect(read(mps("", start)).maximize).toBe(true),
  );

  it("takes the first N row as the objective, and its right-hand side as minus a constant", () => {
    const text = "ROWS\n N a\n N b\nCOLUMNS\nx b 7 a 2D1\nRHS\nRHS a 5 b 1\nENDATA";
    expect(read(text)).toMatchObject({ maximize: false, constant: -5, variables: [{ cost: 20 }], constraints: [] });
  });

  it("opens a range to the side that the row's type, or else its sign, says", () => {
    const text = "ROWS\n L a\n G b\n E c\n E d\nCOLUMNS\n x a 1\nRANGES\n a -1 b -2\n c -3 d 4\nENDATA";
    expect(read(text).constraints.map(({ below, above }) => `${below} ${above}`)).toEqual(["1 0", "0 2", "3 0", "0 4"]);
  });

  it("reads names with spaces from fixed columns", () => {
    const text = "ROWS\n N  gain\n L  my wood\nCOLUMNS\n    my x      my wood   2.5\nENDATA";
    expect(read(text)).toMatchObject({ variables: [{ name: "my x" }], constraints: [{ name: "my wood", row: [2.5] }] });
  });

  it("reads LP's short forms, nameless constraints, repeated terms and empty sections", () => {
    const text = "\\ note\nmax\n2x+y[1,2]-.5e1x\nst\nx + 2\n =< 5\nend: x>-1\nbounds\n3>=x\nend free\nbin\ngen\nend";
    expect(read(text)).toMatchObject({
      variables: [{ name: "x", cost: -3, upper: 3 }, { name: "y[1,2]" }, { name: "end", lower: -Infinity }],
      constraints: [
        { name: "1", rightSide: 5, above: -2 },
        { name: "end", rightSide: -1, below: 0 },
      ],
    });
  });

  it("takes a bound from 1e20 as none, and a smaller one as written", () => {
    expect(read(lp("Bounds\n -1e20 <= x <= 1e19\n")).variables).toMatchObject([{ lower: -Infinity, upper: 1e19 }]);
  });
});

describe("refusals", () => {
  it.each([
    [mps(" M 'MARKER' 'INTORG'\n"), 6, "integer"],
    [mps("BOUNDS\n BV b x\n"), 7, "integer"],
    [mps("QUADOBJ\n x x 1\n"), 6, "quadratic"],
    [`${mps("")}QSECTION gain\n`, 7, "quadratic"],
    [mps("BOUNDS\n UP b x -1\n"), 7, "bound"],
    [mps("BOUNDS\n UP b x 1\n UP b x 2\n"), 8, "twice"],
    [mps("BOUNDS\n UP b y 1\n"), 7, '"y"'],
    [mps(" y steel 1\n"), 6, '"steel"'],
    [mps("RHS\n b steel 1\n"), 7, '"steel"'],
    [mps("RHS\n b wood 4,5\n"), 7, '"4,5" is not a number'],
    [mps("RHS\n b wood 1e-999\n"), 7, "too close to 0"],
    [mps("RHS\n a wood 4\n b gain 5\n"), 8, "two sets"],
    [mps(" x wood 2\n"), 6, "twice"],
    [mps("SOS\n"), 6, '"SOS"'],
    [mps("", "OBJSENSE UP\n"), 1, "sense"],
    [mps("").replace("ENDATA", ""), 5, "ENDATA"],
    [lp("General\n x\n"), 6, "integer"],
    [lp("Binaries x\n"), 5, "integer"],
    [lp(" c: [ x ^ 2 ] <= 1\n"), 5, "quadratic"],
    [lp(" c: x * x <= 1\n"), 5, "quadratic"],
    [lp("Bounds\n x <= -1\n"), 6, "bound"],
    [lp(" c: x <= 4,5\n"), 5, '"4,5" is not a number'],
    [lp(" c: 1/2 x <= 4\n"), 5, '"1/2" is not a number'],
    [lp(" c: 1e101 x <= 1\n"), 5, "largest size"],
    [lp(" c: x <= 2 y\n - x >= 0\n"), 5, "only a number"],
    [lp(" c: 1 <= x <= 1e19\n"), 5, "two constraints"],
    [lp(" wood: x <= 2\n"), 5, "twice"],
    [lp("").replace("End", ""), 4, "End"],
    ["from,to\na,b\n", 1, "no linear program"],
  ])("refuses %j", (text, line, word) => {
    expect(refusalOf(text)).toMatchObject({ details: { line }, message: expect.stringContaining(word) });
  });
});
