import { expect, test } from "vitest";
import { drawn, figure } from "../../bench/findings.js";
import { tablesOf } from "../../bench/report/tables.js";

const draws = (...gains) => gains.map((gain) => [1, gain]);

test.each([
  [drawn("worstSolve", "max-flow/chicago", draws(5, 90, 9)), /\| +5× as fast \| at least 5× as fast: met /],
  [drawn("worstSolve", "max-flow/chicago", draws(90, 4.9, 9)), /missed/],
  [drawn("route10", "shortest-path/new-york", draws(9, 2, 6, 30, 3)), /\| +6× as fast \| +2× \| .*: met /],
  [figure("oneWriter", "one writer", 3, 2), /met/],
  [figure("oneWriter", "one writer", 3.1, 2), /\| +1\.55× \| at most 1\.5×: missed /],
  [figure("manyWriters", "32 writers", 59, 100), /missed/],
  [figure("lag", "1000 subscribers", 250), /under 250 ms: missed/],
])("a figure is judged against its target: %j", (judged, verdict) => {
  expect(tablesOf([judged])).toMatch(verdict);
});
