import { expect, test } from "vitest";
import { expectRefusal, graphml, read, sketch } from "./read.js";

const NODES = '<node id="a"/><node id="b"/>';
const edge = (attributes = "", data = '<data key="w">2</data>') =>
  `<edge source="a" target="b" ${attributes}>${data}</edge>`;
const key = (id, name, more = "") => `<key id="${id}" attr.name="${name}">${more}</key>`;

test.each([
  ["nodes after edges", graphml(edge('id="x"') + edge() + NODES), "x:a>b=2 2:a>b=2"],
  ["blank lines above", `\n\n${graphml(NODES + edge())}`, "1:a>b=2"],
  [
    "repeated ids",
    graphml(`${NODES}${edge('id="0"')}<edge source="b" target="a" id="0"/>`),
    "a-b-0:a>b=2 b-a-0:b>a=NaN",
  ],
  ["a default", graphml(NODES + edge("", ""), key("w", "Cost", "<default>1.5</default>")), "1:a>b=1.5"],
  [
    "one name in two types",
    graphml(NODES + edge() + edge("", '<data key="v"><![CDATA[.5]]></data>'), key("w", "weight") + key("v", "weight")),
    "1:a>b=2 2:a>b=0.5",
  ],
  ["an undirected graph", graphml(NODES + edge(), undefined, "undirected"), "1:a~b=2"],
  ["one undirected edge", graphml(NODES + edge('directed="false"') + edge()), "1:a>b=2 1':b>a=2 2:a>b=2"],
  [
    "nested and foreign elements",
    graphml(`<node id="a"><data key="g"><y:node id="b"/></data><graph><node id="b"/></graph></node>${edge()}`),
    "1:a>b=2",
  ],
  [
    "data as the key",
    graphml(NODES + edge('id="x"'), key("w", "id")),
    "2:a>b",
    { weights: "none", columns: { key: "id" } },
  ],
])("reads %s", async (_, xml, edges, options) => {
  expect(await sketch(xml, options)).toBe(edges);
});

test("keeps lone nodes, and positions", async () => {
  const lone = '<node id="c"><data key="x">-91.5</data><data key="y">37</data></node>';
  const { position } = await read(graphml(lone + NODES + edge(), key("x", "Longitude") + key("y", "Latitude")));
  expect([...position]).toEqual([-91.5, 37, ...Array(4).fill(Number.NaN)]);
});

test.each([
  [graphml(`<node id="a"/>\n<edge\nsource="a" target="ghost"/>`), 5, '"ghost" is no node'],
  [graphml(NODES + NODES), 4, "twice"],
  [graphml("<hyperedge/>"), 4, "hyperedge"],
  [graphml("</graph><graph>"), 4, "second graph"],
  [graphml(NODES + edge('directed="maybe"')), 4, "maybe"],
  [graphml(NODES + edge("", '<data key="w">NaN</data>')), 4, "not a number"],
  [graphml(NODES + edge()).slice(0, -12), 5, "well-formed"],
  ['<!DOCTYPE graphml [<!ENTITY a "b">]><graphml/>', 1, "DOCTYPE"],
  ['<?xml version="1.0"?>\n<gexf/>', 2, '"gexf"'],
  [`<graphml>${"<a>".repeat(2000)}`, 1, "nested"],
])("refuses case %#", (xml, line, words) => expectRefusal(read(xml), line, words));
