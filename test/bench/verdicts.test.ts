import { expect, test } from "vitest";
import { figure } from "../../bench/findings.js";
import { tablesOf } from "../../bench/report/tables.js";

test.each([
  [figure("solve", "max-flow/chicago", 1, 5), /\| +5× as fast \| at least 5× as fast \| met /],
  [figure("solve", "max-flow/chicago", 1, 4.9), /missed/],
  [figure("oneWriter", "one writer", 5, 2), /met/],
  [figure("oneWriter", "one writer", 5.1, 2), /\| +2\.55× \| at most 2\.5× \| missed /],
  [figure("manyWriters", "32 writers", 59, 100), /missed/],
  [figure("lag", "1000 subscribers", 250), /under 250 ms \| missed/],
])("a figure is judged against its target: %j", (judged, verdict) => {
  expect(tablesOf([judged])).toMatch(verdict);
});
