import { expect, test } from "vitest";
import { consoleUnderTest, textOf } from "./console-under-test.js";

const { api, open } = consoleUnderTest();

test("GraphiQL's tour works from this server alone, with one click on each tab", async () => {
  const page = await open("/graphql");
  const region = (name) => page.getByRole("region", { name });
  const playButton = page.getByRole("button", { name: /^Execute query/ });

  /** GraphiQL takes a moment to notice a tab's operation, so this plays it until it answers. */
  async function play(tab, answer, meanwhile = () => {}) {
    await page.getByRole("tab", { name: tab }).click({ delay: 80 });
    await textOf(region("Operation Editor")).toContain(tab);
    const attempt = async () => {
      if (await playButton.isVisible()) await playButton.click();
      await page.waitForTimeout(300);
      await meanwhile();
      await page.waitForTimeout(300);
      return region("Result Window").innerText();
    };
    await expect.poll(attempt).toMatch(answer);
  }

  await play("Register", /READY/);
  await play("Reveal", /"objective":\s16/);
  await play("History", /"ok":\strue/);
  const reveal = () => api.reveal("town", { bridge: 7, ferry: 20 }, { instantiation: "tuesday" });
  await play("Subscribe", /tuesday.*"objective":\s11/s, reveal);
});
