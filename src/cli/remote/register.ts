import type { OutputFlags, ProblemFlags, RevisionFlags, ServerFlags, WriteFlags } from "../flags/options.js";
import { problemInput } from "../flags/problem-input.js";
import { unknownsFile } from "../flags/read-file.js";
import { withFileNotes } from "../output/file-notes.js";
import { print } from "../output/print.js";
import { withProgress } from "../output/progress.js";
import { write } from "./connection.js";
import { awaitKernel, contentsText, groupsOf, kernelLine, MADE, type Made } from "./revision.js";
import { followingReading } from "./served-map.js";
import { noteFiles } from "./server-notes.js";

const REGISTER = `mutation($input: RegisterInstanceInput!) { registerInstance(input: $input) { key problem ${MADE} } }`;

export async function register(
  key: string,
  flags: ProblemFlags & RevisionFlags & ServerFlags & WriteFlags & OutputFlags,
): Promise<void> {
  const instance = await withFileNotes(flags, (report) =>
    withProgress("Registering", async (tell) => {
      const problem = await problemInput(flags, report);
      const input = { key, problem, unknownsFile: await unknownsFile(flags), groups: await groupsOf(flags, report) };
      if (flags.strict) report.refuseWarnings();
      const writing = write<{ registerInstance: Made & { key: string } }>(flags, REGISTER, {
        ...input,
        strict: flags.strict,
      });
      const data = await followingReading(key, flags, tell, writing);
      noteFiles(report, data.registerInstance, input);
      return data.registerInstance;
    }),
  );
  if (!flags.json) await print(`Registered ${instance.key}: ${contentsText(instance)}`);
  await awaitKernel(instance.key, 1, instance, flags);
  await print(flags.json ? JSON.stringify(instance) : kernelLine(instance));
}
