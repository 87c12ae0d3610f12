import { expect, test } from "vitest";
import { readEdgeEdits } from "../../src/formats/edge-edits-table.js";

const read = (text, options = {}) => readEdgeEdits({ name: "edits.csv", bytes: Buffer.from(text), ...options });

test("edges to set are read by the chosen columns and words", async () => {
  const options = { columns: { from: "who", to: "paper", weight: "bid" }, weights: [{ word: "yes", weight: 2 }] };
  expect(await read("key,who,paper,bid\nk,ann,p1,yes\n", options)).toEqual([
    { key: "k", from: "ann", to: "p1", weight: 2 },
  ]);
});

test("a table without keys, or with a column that would not be read, is refused", async () => {
  await expect(read("from,to,weight\na,b,1\n")).rejects.toThrow("need the columns `key`");
  await expect(read("key,from,to,oneway\nk,a,b,no\n")).rejects.toThrow('but not "oneway"');
});
