// Writes docs/console.png: the city example in the what-if view, on a server of its own.
import { launchChromium, settled } from "../test/browser/browsers.js";
import { newDatabase } from "../test/support/database.js";
import { spawnServer } from "../test/support/server-process.js";

const database = await newDatabase();
const server = await spawnServer(database.env);
try {
  await using browser = await launchChromium();
  const page = await browser.newPage({ viewport: { width: 1360, height: 900 } });
  page.setDefaultTimeout(90_000);
  await page.goto(new URL("/", server.url).href);
  await page.getByRole("button", { name: "A city's bridges" }).click();
  await page.getByText("Kernel ready").waitFor();
  await page.getByRole("link", { name: "Plan" }).click();
  await page.getByRole("button", { name: "Adopt as the plan" }).click();
  await page.getByText("Plan holds").first().waitFor();
  await page.getByRole("link", { name: "What if" }).click();
  await page.getByRole("button", { name: "Simulate" }).click();
  await page.getByRole("slider", { name: "tannery-bridge" }).fill("8");
  await page.mouse.move(0, 0);
  await settled(page);
  await page.screenshot({ path: new URL("../docs/console.png", import.meta.url).pathname });
} finally {
  await server.stop();
  await database.drop();
}
