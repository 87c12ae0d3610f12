import { readFileSync } from "node:fs";
import { join } from "node:path";
import readWorkbook from "read-excel-file/universal";
import { describe, expect, it } from "vitest";
import { commandFolder } from "../../support/run-command.js";
import { api } from "./served.js";

const ROADS = "id,from,to,length,status,surface\n007,a,b,2,open,tar\n1/2,b,c,3,closed,tar\n=x,a,c,9,open,tar\n";
const problem = { shortestPath: { graph: { file: { text: ROADS } }, source: "a", target: "c" } };
const folder = commandFolder({ "status.csv": ROADS, "all.csv": "key,value\n007,4\n1/2,1\n" });
const foresolve = (command) => folder.foresolve(command, { env: { FORESOLVE_URL: api.server.url } });
const NOTES = "warnings { message line } readings { input format used ignored }";
const STATUS = { message: expect.stringContaining('the column "status" is not read'), line: 3 };

describe("what files were read as", () => {
  it("reaches the preview, the instance and the snapshot", async () => {
    const used = { key: "id", from: "from", to: "to", weight: "length" };
    const reading = { format: "CSV", used, ignored: ["status", "surface"] };
    const preview = `query($input: PreviewInput!) { preview(input: $input) { headerLine ${NOTES} } }`;
    expect((await api.call(preview, { input: { file: { text: ROADS } } })).preview).toEqual({
      headerLine: 1,
      warnings: [STATUS],
      readings: [{ input: "file", ...reading }],
    });
    const key = await api.register({ problem, unknowns: [], unknownsFile: { text: "edge\n007\n" } });
    expect(await api.instance(key, NOTES)).toMatchObject({
      warnings: [STATUS],
      readings: [{ input: "graph.file", ...reading }, { input: "unknownsFile" }],
    });
    const reveal = `mutation($input: RevealInput!) { reveal(input: $input) { version ${NOTES} } }`;
    const input = {
      instance: key,
      instantiation: "today",
      valuesFile: { text: "key,value\n007,4\n1/2,1" },
      skipCertain: true,
    };
    await expect(api.call(reveal, { input: { ...input, strict: true } })).rejects.toThrow("passed over 1 row");
    expect((await api.call(reveal, { input })).reveal).toMatchObject({
      version: 1,
      warnings: [{ line: 3 }],
      readings: [{ input: "valuesFile", used: { key: "key", value: "value" } }],
    });
  });

  it("is told by the command, which records nothing under --strict, and shows solutions to spreadsheets", async () => {
    const register =
      "register sheets --problem shortest-path --graph status.csv --source a --target c --unknowns all.csv";
    const refused = await foresolve(`${register} --strict`);
    expect(refused).toEqual({
      code: 1,
      stdout: "",
      stderr: expect.stringMatching(/^foresolve: --strict .*\n.*"status".*\n$/),
    });
    const { code, stderr } = await foresolve(`${register} --no-wait`);
    expect([code, stderr]).toEqual([
      0,
      expect.stringMatching(/weight=length.*ignored status, surface\n(.*\n)*.*warning: .*"status"/),
    ]);
    expect((await foresolve("reveal sheets today --values all.csv --csv")).stdout).toBe(
      'key,from,to,weight\r\n"007","a","b",4\r\n"1/2","b","c",1\r\n',
    );
    const shown = await foresolve("show sheets today --sensitivity 007 --csv --xlsx today.xlsx");
    expect(shown.stdout).toBe('key,min,max,atMin,atMax,ifUnavailable,breakEven\r\n"007",0,,1,,9,8\r\n');
    const sheets = await readWorkbook(new Blob([readFileSync(join(folder.cwd, "today.xlsx"))]));
    expect(sheets.map(({ sheet }) => sheet)).toEqual(["sensitivity", "edges", "vertices", "solution"]);
    expect(sheets[1].data.map(([key]) => key)).toEqual(["key", "007", "1/2"]);
  });
});
