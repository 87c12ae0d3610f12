import type { FileReading, Warning } from "../../core/model/warning.js";
import { builder } from "../builder.js";
import { FileFormatType } from "../instances/file-input.js";

export const WarningType = builder.objectRef<Warning>("Warning").implement({
  description: "Something that was read, but may not be what was meant.",
  fields: (t) => ({
    message: t.exposeString("message", {
      description: "Where it stood, what was done with it, and the option that would do otherwise.",
    }),
    key: t.exposeID("key", { nullable: true, description: "The key that it concerns, or the first of them." }),
    line: t.exposeInt("line", { nullable: true, description: "The file's line, from 1." }),
  }),
});

export const FileReadingType = builder.objectRef<FileReading>("FileReading").implement({
  description: "How one file was understood.",
  fields: (t) => ({
    input: t.exposeString("input", { description: "The input that held it, such as `graph.file` or `unknownsFile`." }),
    format: t.expose("format", { type: FileFormatType, description: "As given, or as the content suggests." }),
    used: t.expose("used", {
      type: "JSON",
      description: "For each role (key, from, to, weight, direction), the column or property that filled it.",
    }),
    ignored: t.exposeStringList("ignored", { description: "Every other column or property." }),
  }),
});
