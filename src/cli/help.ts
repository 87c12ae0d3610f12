export const TOWN = "--problem shortest-path --graph roads.csv --source depot --target harbour";

export function examples(...commands: string[]): string {
  return `\nExamples:\n${commands.map((command) => `  foresolve ${command}`).join("\n")}`;
}
