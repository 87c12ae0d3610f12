import readWorkbook from "read-excel-file/universal";
import { expect, it } from "vitest";
import { csvRows, csvTable, workbookFile } from "../../src/client/table-writer.js";

it("keeps text that starts like a formula as text, and numbers as numbers", () => {
  expect(csvRows([["=1+1", " @a", "-b", "\tc", 'x"=,y', -3, true, null]])).toBe(
    `"'=1+1","' @a","'-b","'\tc","x""=,y",-3,true,\r\n`,
  );
  expect(csvTable({ header: ["key", "=a", "b,c"], rows: [["007", 0, false]] })).toBe(
    `key,'=a,"b,c"\r\n"007",0,false\r\n`,
  );
});

it("writes a workbook whose text stays as typed", async () => {
  const row = ["007", "1/2", "=1+1", "<a&b>", "_x0041_", "__proto__", "valueOf", "𠮷", -3.5, true];
  const header = row.map((_, column) => `c${column}`);
  const file = await workbookFile([{ name: "edges", header, rows: [row, [null, Infinity]] }]);
  const [{ sheet, data }] = await readWorkbook(file);
  expect([sheet, data[0], data[1], data[2].slice(0, 2)]).toEqual(["edges", header, row, [null, "Infinity"]]);
});
