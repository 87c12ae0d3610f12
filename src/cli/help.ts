export function examples(...commands: string[]): string {
  return `\nExamples:\n${commands.map((command) => `  foresolve ${command}`).join("\n")}`;
}
