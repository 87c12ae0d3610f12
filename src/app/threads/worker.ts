import { Refusal } from "../../core/model/refusal.js";
// Tasks import this when they first need it, and Node 20 leaks open files if a thread is stopped just then.
import "../../formats/text/workbook.js";
import { type Reply, TASKS, type TaskName } from "./tasks.js";

export default async function work({ task, input }: { task: TaskName; input: never }): Promise<Reply<TaskName>> {
  try {
    return { output: await TASKS[task](input) };
  } catch (error) {
    if (error instanceof Refusal) return { code: error.code, message: error.message, details: error.details };
    throw error;
  }
}
