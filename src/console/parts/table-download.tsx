import { Download } from "lucide-react";
import type { ReactNode } from "react";
import type { OutputTable } from "../../client/table-writer.js";
import { ActionButton } from "./action-button.js";
import { FaultNote } from "./states.js";
import { useAction } from "./use-action.js";

interface TableDownloadProps {
  /** Names the buttons and the file. */
  readonly name: string;
  readonly children?: ReactNode;
  table(): OutputTable | Promise<OutputTable>;
}

/** The foot of a table, which saves all of it as CSV or as a workbook. */
export function TableDownload({ name, children, table }: TableDownloadProps): ReactNode {
  const saving = useAction(async (format: "csv" | "xlsx") => {
    const [{ csvFile, workbookFile }, content] = await Promise.all([import("../../client/table-writer.js"), table()]);
    const sheet = { ...content, name: name.replace(/[[\]:*?/\\]/g, " ").slice(0, 31) };
    const href = URL.createObjectURL(format === "csv" ? csvFile(content) : await workbookFile([sheet]));
    const instance = new URLSearchParams(location.search).get("instance");
    const download = `${instance === null ? "" : `${instance} `}${name.toLowerCase()}.${format}`;
    Object.assign(document.createElement("a"), { href, download }).click();
    setTimeout(() => URL.revokeObjectURL(href), 60_000);
  });
  const { isBusy, run } = saving;
  return (
    <div className="table-foot">
      <FaultNote fault={saving.error} />
      <span className="note">{children}</span>
      <ActionButton
        className="quiet"
        aria-label={`${name} as CSV`}
        icon={<Download size={12} />}
        isBusy={isBusy}
        onClick={() => run("csv")}
      >
        CSV
      </ActionButton>
      <ActionButton className="quiet" aria-label={`${name} as a workbook`} isOff={isBusy} onClick={() => run("xlsx")}>
        Workbook
      </ActionButton>
    </div>
  );
}
