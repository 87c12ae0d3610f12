import { pbfOf, primitiveBlock } from "../../bench/cases/pbf-writer.js";
import { instanceOf } from "../../src/core/library/instance.js";
import { defineInstance } from "../../src/core/model/declaring/define-instance.js";
import { problemFor } from "../../src/core/problems/problems.js";
import { fileSources } from "../../src/formats/file-sources.js";
import { ReadingReport } from "../../src/formats/reading-report.js";

/** The metres in one step of these maps' grid, a thousandth of a degree on the equator, and a car's seconds for it. */
export const STEP = (6_371_008.8 * Math.PI) / 180_000;
export const BLOCK = (3.6 * STEP) / 25;
export const STREET = "highway=residential";

const tagsOf = (text) => Object.fromEntries(text ? text.split(",").map((tag) => tag.split("=")) : []);

export const node = (id, east, north = 0, tags = "") => ({
  id,
  lon: east / 1000,
  lat: north / 1000,
  tags: tagsOf(tags),
});
export const way = (id, nodes, tags = STREET) => ({ id, nodes, tags: tagsOf(tags) });
export const turn = (id, from, via, to, tags) => ({
  id,
  members: [
    { type: "way", id: from, role: "from" },
    { type: "node", id: via, role: "via" },
    { type: "way", id: to, role: "to" },
  ],
  tags: tagsOf(`type=restriction,${tags}`),
});

export function asXml(elements) {
  const lines = elements.map(({ id, lon, lat, nodes, members, tags }) => {
    const tagged = Object.entries(tags).map(([k, v]) => `<tag k="${k}" v="${v.replaceAll("&", "&amp;")}"/>`);
    const refs = nodes?.map((ref) => `<nd ref="${ref}"/>`);
    const roles = members?.map((member) => `<member type="${member.type}" ref="${member.id}" role="${member.role}"/>`);
    const [name, place] = nodes ? ["way", ""] : members ? ["relation", ""] : ["node", ` lat="${lat}" lon="${lon}"`];
    return `<${name} id="${id}"${place}>${[...(refs ?? roles ?? []), ...tagged].join("")}</${name}>`;
  });
  return `<?xml version="1.0" encoding="UTF-8"?>\n<osm version="0.6">\n${lines.join("\n")}\n</osm>\n`;
}

export function asBlock(elements, dense = true) {
  const having = (field) => elements.filter((element) => field in element);
  return primitiveBlock({ nodes: having("lat"), ways: having("nodes"), relations: having("members") }, dense);
}

export const asPbf = (elements, dense = true) => pbfOf([asBlock(elements, dense)]);

/** A problem on a file, or on a list of elements, as the library's instance. The report holds its warnings. */
export async function onMap(content, { field = "shortestPath", unknowns = [], file = {}, ...settings } = {}) {
  const bytes = Buffer.from(Array.isArray(content) ? asXml(content) : content);
  const input = { [field]: { graph: { file: { name: "map", bytes, ...file } }, ...settings } };
  const [problem, report] = [problemFor(input), new ReadingReport()];
  const defined = await defineInstance(problem, input[field], unknowns, fileSources(undefined, report));
  return Object.assign(await instanceOf({ problem, ...defined, geometry: report.geometry }), { report });
}
