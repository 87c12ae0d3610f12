import { existsSync } from "node:fs";
import { delimiter, join } from "node:path";
import { type Browser, chromium } from "playwright-core";

export function launchChromium(): Promise<Browser> {
  const executablePath = findProgram("chromium", "chromium-browser", "google-chrome");
  return chromium.launch({ executablePath, args: ["--disable-gpu", "--disable-quic"] });
}

export function findProgram(...names: string[]): string {
  const folders = process.env.PATH?.split(delimiter) ?? [];
  const path = names.flatMap((name) => folders.map((folder) => join(folder, name))).find(existsSync);
  if (!path) throw new Error(`None of ${names.join(", ")} is on the PATH`);
  return path;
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
