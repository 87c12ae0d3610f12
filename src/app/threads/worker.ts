import { Refusal } from "../../core/model/refusal.js";
import { type Reply, TASKS, type TaskName } from "./tasks.js";

export default async function work({ task, input }: { task: TaskName; input: never }): Promise<Reply<TaskName>> {
  try {
    return { output: await TASKS[task](input) };
  } catch (error) {
    if (error instanceof Refusal) return { code: error.code, message: error.message, details: error.details };
    throw error;
  }
}
