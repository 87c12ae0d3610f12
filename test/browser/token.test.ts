import { execFileSync } from "node:child_process";
import { expect, test } from "vitest";
import { tokenFor as signed } from "../support/tokens.js";
import {
  button,
  card,
  consoleUnderTest,
  csvFile,
  expectAccessible,
  headline,
  oneServer,
  openView,
  signIn,
  textOf,
} from "./console-under-test.js";

const env = { FORESOLVE_JWT_SECRET: "a secret for this test, and long enough" };
const { api, open } = consoleUnderTest({ serve: () => oneServer(env) });

function tokenFor(sub, scope) {
  const command = ["dist/cli/main.js", "token", "--sub", sub, "--workspace", "harbour", "--scope", scope];
  return execFileSync(process.execPath, command, { env, encoding: "utf8" }).trim();
}

test("it asks for a token, uses it everywhere, and hides what its scopes do not allow", async () => {
  const admin = tokenFor("planner", "read reveal admin");
  api.headers = { authorization: `Bearer ${admin}` };
  const key = await api.register();
  const page = await open(`/live?instance=${key}`, { expected: /status of 401/ });
  await page.getByLabel("Token").waitFor();
  await expectAccessible(page);
  await signIn(page, "not.a.token");
  await textOf(page.getByRole("alert")).toContain("token");

  await signIn(page, tokenFor("auditor", "read"));
  await card(page, "Values").waitFor();
  expect(await page.getByRole("button", { name: /Reveal|New instantiation/ }).count()).toBe(0);
  await api.reveal(key, { bridge: 7, ferry: 9 });
  await headline(page).toBe("11");
  expect(await page.getByRole("link", { name: "Revise" }).count()).toBe(0);
  await openView(page, "What if");
  await page.getByRole("switch", { name: "bridge is available" }).click();
  await headline(page).toBe("16");
  expect(await page.getByRole("button", { name: /Record/ }).count()).toBe(0);
  await page.goto(new URL("/", api.url).href);
  await page.getByRole("link", { name: key }).waitFor();
  expect(await page.getByLabel("Drop a file").count()).toBe(0);

  await button(page, "Sign out").click();
  await signIn(page, admin);
  await page.getByText("Start from an example").waitFor();
  await page.getByRole("link", { name: key }).click();
  await openView(page, "Live");
  await page.getByLabel("Value of bridge").fill("8");
  await button(page, "Reveal 1").click();
  await headline(page).toBe("12");
});

test("a form and typed values outlast a token that expires", async () => {
  const secret = Buffer.from(env.FORESOLVE_JWT_SECRET);
  const [first, renewed, expired] = await Promise.all(
    [3600, 7200, -3600].map((life) => signed({ exp: Date.now() / 1000 + life }, secret)),
  );
  const page = await open("/new", { expected: /status of 401/ });
  await signIn(page, first);
  await page.getByLabel("Drop a file").setInputFiles(csvFile("lanes.csv", "id,from,to,weight\nlane,a,b,1\n"));
  await page.getByLabel("Source").fill("a");
  await page.getByLabel("Target").fill("b");
  await button(page, "Edges").click();
  await page.getByLabel("Edge lane is unknown").check();
  // From here on the first token reaches the server as one whose time has run out.
  await page.route("**/graphql", (route) => {
    const headers = route.request().headers();
    return route.continue({ headers: { ...headers, authorization: headers.authorization.replace(first, expired) } });
  });
  await button(page, "Register").click();
  await textOf(page.getByRole("alert")).toContain("expired");
  await page.unroute("**/graphql");
  await signIn(page, renewed);
  await page.getByLabel("min of lane").waitFor();
  expect(await page.getByLabel("Target").inputValue()).toBe("b");
  await button(page, "Register").click();
  await page.getByRole("heading", { name: "lanes" }).waitFor();
});

test("only those who may register can have a file previewed", async () => {
  const preview = (scope) => {
    api.headers = { authorization: `Bearer ${tokenFor("someone", scope)}` };
    return api.call('{ preview(input: { file: { text: "from,to,weight\\na,b,1" } }) { format size { items } } }');
  };
  await expect(preview("read reveal")).rejects.toMatchObject({ code: "FORBIDDEN" });
  expect(await preview("admin")).toEqual({ preview: { format: "CSV", size: { items: 1 } } });
});
