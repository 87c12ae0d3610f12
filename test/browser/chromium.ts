import { existsSync } from "node:fs";
import { delimiter, join } from "node:path";
import { type Browser, chromium } from "playwright-core";

const NAMES = ["chromium", "chromium-browser", "google-chrome"];

export function launchChromium(): Promise<Browser> {
  const folders = process.env.PATH?.split(delimiter) ?? [];
  const executablePath = NAMES.flatMap((name) => folders.map((folder) => join(folder, name))).find(existsSync);
  if (!executablePath) throw new Error(`None of ${NAMES.join(", ")} is on the PATH`);
  return chromium.launch({ executablePath, args: ["--disable-gpu", "--disable-quic"] });
}

/** Waits until nothing on the page is loading or being painted. */
export async function settled(page): Promise<void> {
  for (let quiet = 0, deadline = Date.now() + 90_000; quiet < 3; await page.waitForTimeout(60)) {
    const isBusy = await page.evaluate(
      () => !document.querySelector("h1") || !!document.querySelector(".spinner, progress, [aria-busy=true]"),
    );
    quiet = isBusy ? 0 : quiet + 1;
    if (Date.now() > deadline) throw new Error(`${page.url()} is still busy`);
  }
}
