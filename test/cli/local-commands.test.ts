import { once } from "node:events";
import { readFileSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { gzipSync } from "node:zlib";
import { Command } from "commander";
import { describe, expect, it, vi } from "vitest";
import { addLocalCommands } from "../../src/cli/commands.js";
import { instant } from "../../src/cli/flags/options.js";
import { problemsHelp } from "../../src/cli/flags/problem-input.js";
import { inTermsOfFlags } from "../../src/cli/output/refusal-text.js";
import { define } from "../../src/core/index.js";
import { PROBLEMS } from "../../src/core/problems/problems.js";
import { commandFolder, inCheckout, manualSession, startNode } from "../support/run-command.js";

const { cwd, foresolve } = commandFolder({
  "slots.csv": "from,to\nday,senior-1\nday,senior-2\nday,junior-1\n",
  "twos.mtx": "%%MatrixMarket matrix coordinate integer general\n2 3 3\n1 1 1\n2 2 2\n1 3 1\n",
  "plan.lp": "Maximize\n gain: 3 x\nSubject To\n room: x <= 4\nEnd\n",
  "room.csv": "constraint\nroom\n",
  "comma.csv": 'from,to,weight\na,b,"1,234"\n',
  "speeds.csv": "key,minutes,seconds\nbridge,1,60\n",
  "all.csv": "key,value\nbridge,7\nring,3\n",
  "bids.csv": "Bidder,Submission\nAda,first\n",
  "wishes.csv": "from,to,bid\nada,early,Yes\nada,late,maybe\nben,early,yes\nben,night,maybe\n",
  "loads.csv": "left,right,capacity\nada,,2\n,night,0\n",
  "lanes.csv": "from,to,cost,capacity\ndepot,shop,1,2\ndepot,shop,3,\n",
  "stock.csv": "vertex,amount\ndepot,5\nshop,-6\n",
  "open.csv": "key,edge,of\nroom,1,capacity\n",
  "lanes.min": "p min 3 2\nn 1 4\nn 3 -3\na 1 2 0 9 2\na 2 3 0 2 5\n",
  "floor.min": "p min 2 1\nn 1 4\na 1 2 1 9 2\n",
  "torn.csv": "group,element,max\na,senior-1,1\na,senior-2,2\n",
});
const ROADS = "--graph roads.csv --source depot --target harbour";
const TOWN = `--problem shortest-path ${ROADS} --unknowns unknowns.csv`;
const WISHES = "--problem assignment --graph wishes.csv --columns weight=bid --goal maximize";
const LANES = "--problem transport --graph lanes.csv --supplies stock.csv";
const STAFF = "--problem matroid-basis --elements staff.csv";

/** In this process, which spares a start-up for each case. */
async function output(command) {
  const program = new Command().exitOverride().configureOutput({ outputError() {} });
  addLocalCommands(program);
  const args = command.split(" ").map((word) => (/\.(csv|min|mtx|lp|json)$/.test(word) ? join(cwd, word) : word));
  const write = vi.spyOn(process.stdout, "write").mockReturnValue(true);
  try {
    await program.parseAsync(args, { from: "user" });
    return write.mock.calls.map(([text]) => text).join("");
  } catch (error) {
    throw new Error(inTermsOfFlags(error.message, program.commands[0].opts()));
  } finally {
    write.mockRestore();
  }
}

describe("solve", () => {
  const cases = [
    [`${TOWN} --set bridge=unavailable --set ferry=19`, { __typename: "Route", objective: 25, method: "FULL" }],
    [`${TOWN} --values all.csv --skip-certain --kernel`, { objective: 11, method: "KERNEL" }],
    [`--problem shortest-path ${ROADS} --unknowns all.csv --values all.csv`, { objective: 3 }],
    ["--problem shortest-path --graph roads.csv --source mill --target depot", { status: "INFEASIBLE", edges: [] }],
    [
      "--problem shortest-path --graph roads.csv --places depot mill",
      {
        distances: [
          [0, 7],
          [null, 0],
        ],
      },
    ],
    ["--problem shortest-path --graph roads.csv --undirected --from mill --to market", { route: { objective: 11 } }],
    ["--problem spanning-tree --graph roads.csv --goal maximize", { objective: 39, components: 1 }],
    ["--problem spanning-tree --graph comma.csv --decimal-comma", { objective: 1.234 }],
    ["--problem spanning-tree --graph comma.csv --decimal-point", { objective: 1234 }],
    [`${STAFF} --transversal slots.csv`, { elements: [{ key: "junior-1", weight: 4, slot: "day" }] }],
    [`${STAFF} --matrix twos.mtx`, { objective: 12, rank: 2 }],
    [`${STAFF} --matrix twos.mtx --prime 2`, { objective: 4, rank: 1 }],
    ["--problem bipartite-matching --graph roads.csv", { objective: 2 }],
    ["--problem vertex-cut --graph roads.csv --source market --target mill", { vertices: ["depot", "harbour"] }],
    [`${WISHES} --weights yes=2,maybe=1`, { objective: 3, pairs: 2 }],
    [
      `${WISHES} --weights yes=2,maybe=1 --right-capacity 2 --capacities loads.csv --kernel`,
      { objective: 5, pairs: 3 },
    ],
    [LANES, { objective: 11, served: 5, unserved: 1, shortfalls: [{ item: { key: "shop" }, amount: 1 }] }],
    [`${LANES} --unknowns open.csv --set room=4 --kernel`, { objective: 7, method: "KERNEL" }],
    ["--problem transport --graph lanes.min", { objective: 14, served: 2 }],
    ["--problem pairing --graph roads.csv --kernel", { __typename: "Pairing", objective: 2 }],
    [`--problem max-flow ${ROADS}`, { objective: 36 }],
    ["--problem connected-vertex-cover --graph roads.csv --max-size 3", { objective: 2 }],
    [
      "--problem linear-program --program plan.lp --unknowns room.csv --set room=5",
      { variables: [{ key: "x", value: 5 }] },
    ],
  ];

  it.each(cases)("%s", async (flags, solution) => {
    expect(JSON.parse(await output(`solve ${flags} --json`))).toMatchObject(solution);
    expect(await output(`solve ${flags}`)).not.toMatch(/undefined|\[object/);
  });

  it("reaches every problem, and its help lists them all", () => {
    for (const { field } of PROBLEMS) {
      const name = field.replace(/[A-Z]/g, "-$&").toLowerCase();
      expect(cases.some(([flags]) => flags.includes(`--problem ${name} `))).toBe(true);
      expect(problemsHelp()).toContain(`  ${name} `);
    }
  });

  it.each([
    ["--problem tour", 'there is no problem "tour": choose from shortest-path, '],
    [`--problem spanning-tree ${ROADS}`, "spanning-tree takes no --source"],
    ["--problem max-flow --graph roads.csv --source depot", "max-flow needs --target"],
    [WISHES, 'give --weights a number for "Yes", "maybe"'],
    [`${WISHES} --weights yes=2`, 'line 3: weight "maybe" is not a number'],
    [`${WISHES} --weights yes=2,maybe=1 --capacities stock.csv`, "the columns `left` or `right`, and `capacity`"],
    ["--problem transport --graph floor.min", "floor.min line 3: this arc has the lower bound 1"],
    ["--problem transport --graph lanes.csv", "a transport needs"],
    [STAFF, "matroid-basis needs --matrix or --transversal or --quotas"],
    [`${STAFF} --quotas quotas.csv --matrix twos.mtx`, "but only one of them"],
    [`${STAFF} --quotas torn.csv`, 'torn.csv line 3: the group "a" has the max 2 here, and 1 above'],
    [`${STAFF} --quotas roads.csv`, "the table needs the header group,element,max"],
    ["--problem spanning-tree --graph none.csv", "none.csv: no such file or directory"],
    ["--problem spanning-tree --graph comma.csv", "give --decimal-comma for 1.234, or --decimal-point for 1234"],
    [`${TOWN} --values all.csv`, 'all.csv line 3: "ring" is not an unknown: give --skip-certain'],
    [`${TOWN} --values speeds.csv`, "--values-columns weight="],
    [`--problem shortest-path ${ROADS} --values all.csv --skip-certain`, "list them with --unknowns"],
    [`${TOWN} --skip-certain`, "go only with --values"],
    [`--problem shortest-path ${ROADS} --unknowns-columns key=a`, "goes only with --unknowns"],
    ["--problem bipartite-matching --graph bids.csv", "name the ends in --columns"],
    [`${TOWN} --set bridge=0x10`, "Write KEY=9.5"],
    [`${TOWN} --set bridge=1`, "below its min of 6"],
    [`${TOWN} --from depot`, "read a route table"],
    ["--problem linear-program --program plan.lp --kernel", "No small kernel exists"],
  ])("refuses %s", async (flags, message) => {
    await expect(output(`solve ${flags}`)).rejects.toThrow(message);
  });
});

it.each([
  [TOWN, 'key,from,to,weight\r\n"high-street","depot","market",4\r\n"bridge","market","harbour",6\r\n'],
  ["--problem shortest-path --graph roads.csv --places depot mill", ',depot,mill\r\n"depot",0,7\r\n"mill",,0\r\n'],
  ["--problem linear-program --program plan.lp", 'key,value\r\n"x",4\r\n'],
  ["--problem vertex-cut --graph bids.csv --no-header --source Ada --target Bidder", "key\r\n"],
])("solve %s --csv prints its items", async (flags, table) => {
  expect(await output(`solve ${flags} --csv`)).toBe(table);
});

it.each([
  ["roads.csv line 1: set `header: true` or `header: false`", "roads.csv line 1: give --header or --no-header"],
  ['roads.csv: "set `sheet`", so set `directed: false`', 'roads.csv: "set `sheet`", so give --undirected'],
  ['roads.csv: confirm with `columns.key: ""`', "roads.csv: confirm with --columns key="],
  ["book.xlsx: choose one with `sheet`", "book.xlsx: choose one with --values FILE#SHEET"],
  ["book.xlsx line 2: choose with columns.weight", "book.xlsx line 2: choose with --values-columns weight=…"],
])("words %j by flags", (message, worded) => {
  expect(inTermsOfFlags(message, { graph: "in/roads.csv", values: "book.xlsx" })).toBe(worded);
});

it("reduce writes an instance with the same optima", async () => {
  await output(`reduce ${TOWN} --json --out reduced.json`);
  const { offset, ...reduced } = JSON.parse(readFileSync(join(cwd, "reduced.json"), "utf8"));
  const instance = await define(reduced);
  const optima = [{}, { bridge: 14 }, { bridge: false, ferry: 20 }].map((values) => instance.solve(values).objective);
  expect(optima.map((objective) => objective + offset)).toEqual([10, 15, 25]);
});

it.each(manualSession("local"))("the manual's $command", async ({ command, output: shown }) => {
  expect(await output(command.replace(/ +/g, " "))).toMatch(shown);
});

it("takes a day for its start in UTC, and no time without a zone", () => {
  const times = ["2030-01-31", "2030-01-31T08:00:00.5+01:00"];
  expect(times.map(instant)).toEqual(["2030-01-31T00:00:00Z", times[1]]);
  expect(() => instant("2030-01-31T08:00:00")).toThrow("such as 2030-01-31T08:00:00Z");
});

describe("the compiled command", () => {
  it("prints only JSON, from a gzipped pipe too", async () => {
    const input = gzipSync(readFileSync(join(cwd, "roads.csv")));
    const { code, stdout, stderr } = await foresolve("solve --problem spanning-tree --graph - --json", { input });
    expect([code, JSON.parse(stdout).objective, stderr]).toEqual([0, 17, ""]);
  });

  it("has a version, and help with examples", async () => {
    const { version } = JSON.parse(readFileSync(inCheckout("package.json"), "utf8"));
    expect((await foresolve("--version")).stdout).toBe(`${version}\n`);
    expect((await foresolve("--help")).stdout).toMatch(/Examples:\n {2}foresolve demo/);
  });

  it.each(["solve --problem max-flow --grap x", `solve ${TOWN} --set toll=1`])(
    "refuses %s in one line",
    async (command) => {
      expect(await foresolve(command)).toEqual({
        code: 1,
        stdout: "",
        stderr: expect.stringMatching(/^foresolve: .+\n$/),
      });
    },
  );

  it("shows progress on a terminal while its thread is blocked, and clears it", async () => {
    const script = `import { withProgress } from ${JSON.stringify(inCheckout("dist/cli/output/progress.js"))};
      import { readSync } from "node:fs";
      process.stderr.isTTY = true;
      await withProgress("Reducing", () => readSync(3, Buffer.alloc(1)));`;
    writeFileSync(join(cwd, "blocked.mjs"), script);
    const run = startNode(["blocked.mjs"], { cwd, stdio: ["pipe", "pipe", "pipe", "pipe"] });
    await once(run.child.stderr, "data");
    run.child.stdio[3].end("x");
    const { stderr } = await run.ended;
    expect(stderr).toMatch(/Reducing… [\d.]+ s/);
    expect(stderr.endsWith("\r\x1b[K")).toBe(true);
  });
});
