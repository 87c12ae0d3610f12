import { execFile } from "node:child_process";
import { existsSync, mkdtempSync, readdirSync, readFileSync, rmSync } from "node:fs";
import { tmpdir } from "node:os";
import { dirname, join } from "node:path";
import { promisify } from "node:util";
import { beforeAll, expect, test } from "vitest";
import { GRAPHIQL_TABS } from "../../src/server/http/graphiql-tabs.js";
import { servedApi } from "../support/served-api.js";

const api = servedApi();
const ROOT = join(import.meta.dirname, "../..");
const PAGES = [
  "README.md",
  ...readdirSync(join(ROOT, "docs"), { recursive: true }).flatMap((name) =>
    name.endsWith(".md") ? [`docs/${name}`] : [],
  ),
];
const [register, reveal, subscribe, history] = GRAPHIQL_TABS.map(({ query }) => query);

beforeAll(() => api.call(register));

test("GraphiQL loads nothing from elsewhere, and its tabs work in order", async () => {
  const page = await (await fetch(api.url, { headers: { accept: "text/html" } })).text();
  expect(page).toContain("mutation Register");
  expect(page).not.toMatch(/<(script|link)[^>]+(src|href)="(https?:)?\/\//);
  expect((await api.call(register)).registerInstance.kernel.status).toBe("READY");
  const subscription = await api.subscribe(subscribe);
  const { solution } = (await api.call(reveal)).reveal;
  expect(solution).toMatchObject({ objective: 16, method: "KERNEL" });
  expect(solution).toMatchObject((await subscription.take(1))[0].solution);
  subscription.close();
  expect((await api.call(history)).instance.instantiation.snapshots.nodes).toMatchObject([{ verify: { ok: true } }]);
});

test.each(PAGES.filter((page) => examplesOf(page).length > 0))(
  "the examples of %s give the answers shown",
  async (page) => {
    // Each page starts from a town of its own.
    const own = (text) => text.replaceAll('"town"', `"town of ${page}"`);
    await api.call(own(register));
    for (const { language, text, answer } of examplesOf(page)) {
      const result = await (language === "sh" ? runCurl(text) : runOperation(own(text)));
      expect(result, text).toMatchObject(JSON.parse(own(answer ?? "{}")));
      if (!answer?.includes('"errors"')) expect(result.errors, text).toBeUndefined();
    }
  },
);

test.each(PAGES)("the links of %s lead somewhere", (page) => {
  const links = [...readFileSync(join(ROOT, page), "utf8").matchAll(/\]\((?!https?:)([^)#]+)/g)].map(
    ([, link]) => link,
  );
  expect(links.filter((link) => !existsSync(join(ROOT, dirname(page), link)))).toEqual([]);
});

function examplesOf(page) {
  const blocks = [...readFileSync(join(ROOT, page), "utf8").matchAll(/^```(\w*)[^\n]*\n(.*?)^```/gms)];
  return blocks
    .map(([, language, text], i) => ({
      language,
      text,
      answer: blocks[i + 1]?.[1] === "json" ? blocks[i + 1][2] : undefined,
    }))
    .filter(({ language, text }) => language === "graphql" || (page === "docs/api.md" && text.includes("curl ")));
}

async function runOperation(query) {
  if (!query.startsWith("subscription")) return (await api.post(query)).json();
  const subscription = await api.subscribe(query);
  const [message] = await subscription.take(1);
  subscription.close();
  return { data: { [/\{\s*(\w+)/.exec(query)[1]]: message } };
}

async function runCurl(script) {
  const cwd = mkdtempSync(join(tmpdir(), "foresolve-docs-"));
  const running = promisify(execFile)("sh", ["-c", script.replace("http://127.0.0.1:4000/graphql", api.url)], {
    cwd,
    env: { PATH: process.env.PATH },
  });
  return JSON.parse((await running.finally(() => rmSync(cwd, { recursive: true }))).stdout);
}
