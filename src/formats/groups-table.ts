import type { FileInput, GroupInput } from "../core/model/input.js";
import { checkKey } from "../core/model/key.js";
import { badInput, quote } from "../core/model/refusal.js";
import { reportColumns } from "./doubts/unused-columns.js";
import { DEFAULT_READ_LIMITS, type ReadLimits } from "./read-limits.js";
import { ReadingReport } from "./reading-report.js";
import { TOPICS } from "./table/column-names.js";
import { NO_COLUMN } from "./table/header.js";
import { NumberColumn } from "./table/number-column.js";
import { sideTable } from "./table/side-table.js";
import { cellOf, yesOrNo } from "./table/table.js";
import { openText } from "./text/text-file.js";

/** Each list of a group's members, with the names that its column may have. */
const MEMBER_NAMES = {
  unknowns: ["unknown", "unknowns"],
  edges: ["edge", "edges"],
  edgesAt: ["edges_at", "vertex"],
  ways: ["way", "ways"],
} as const;

type MemberList = keyof typeof MEMBER_NAMES;
type Setting = "road" | "minFactor" | "maxFactor" | "canBeUnavailable";
type Group = { key: string } & { [List in MemberList]?: string[] } & { [Name in Setting]?: GroupInput[Name] };

/** A table with a row for each member of each `group`. Any of a group's rows may give its road and its promises. */
export async function readGroups(
  file: FileInput,
  limits: ReadLimits = DEFAULT_READ_LIMITS,
  report = new ReadingReport(),
): Promise<GroupInput[]> {
  const text = await openText(file, limits, report);
  const table = sideTable(text, (header) => header.width > 1 && (header.has("group") || header.has("key")));
  const { header } = table;
  const keyColumn = header.use("group", header.chosenOr(text.columns.key || null, "key", ["group", "key"]));
  const lists = Object.entries(MEMBER_NAMES).map(
    ([list, names]) => [list as MemberList, header.use(names[0], header.find(...names))] as const,
  );
  const road = header.use("road", header.find("road"));
  if (keyColumn === NO_COLUMN || (road === NO_COLUMN && lists.every(([, column]) => column === NO_COLUMN))) {
    throw header.refusal(
      "groups need a header with `group`, and one of `unknown`, `edge`, `edges_at`, `way` and `road`",
    );
  }
  const [least, most] = ["min_factor", "max_factor"].map((name) => new NumberColumn(table, header.find(name), name));
  const availability = header.use("can_be_unavailable", header.find("can_be_unavailable"));
  const groups = new Map<string, Group>();
  for (const row of table.rows()) {
    const place = table.placeAt(row.at);
    const key = checkKey(cellOf(row, keyColumn), "the group", place);
    const group = groups.get(key) ?? { key };
    groups.set(key, group);
    const named = lists.filter(([, column]) => cellOf(row, column) !== "");
    for (const [list, column] of named) {
      group[list] ??= [];
      group[list].push(cellOf(row, column).normalize("NFC"));
    }
    const settle = <Name extends Setting>(name: Name, value: Group[Name]): void => {
      if (value == null || value === "" || Number.isNaN(value) || value === Infinity) return;
      if (group[name] === undefined) group[name] = value;
      if (group[name] === value) return;
      const fault = `has the ${name} ${JSON.stringify(value)} here, and ${JSON.stringify(group[name])} above`;
      throw badInput(`the group ${quote(key)} ${fault}`, { key, place });
    };
    settle("road", cellOf(row, road).normalize("NFC"));
    settle("minFactor", least.read(row));
    settle("maxFactor", most.read(row));
    settle("canBeUnavailable", yesOrNo(table, row, availability));
  }
  const advice = "a group's promises are `min_factor`, `max_factor` and `can_be_unavailable`";
  reportColumns(text, table, [{ topic: TOPICS.promise, advice }]);
  if (groups.size === 0) report.warn("the table of groups has a header and no rows", header);
  return [...groups.values()];
}
