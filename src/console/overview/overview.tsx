import { ArrowRight } from "lucide-react";
import type { ReactNode } from "react";
import type { ViewProps } from "../frame/subject.js";
import { useMarks } from "../frame/use-marks.js";
import { measuredOptimum, measuresOf } from "../model/outcome.js";
import { problemWords } from "../model/wording.js";
import { Figures } from "../parts/card.js";
import { formatDuration, formatNumber, formatOutcome } from "../parts/format.js";
import { FileReadings, Warnings } from "../parts/warnings.js";
import { Stage } from "../stage/stage.js";
import { Reduced } from "./reduced.js";

export function Overview({ subject: { instance, model, unknowns, latest, instantiation } }: ViewProps): ReactNode {
  const { marks } = useMarks(model, latest);
  const { size, kernel } = instance;
  const words = problemWords(instance.problem);
  const shrinking = (before: number | null, after: number | null | undefined): ReactNode =>
    before === null ? null : (
      <>
        {formatNumber(before)}
        {after != null && (
          <span className="after">
            <ArrowRight size={15} role="img" aria-label="reduced to" />
            {formatNumber(after)}
          </span>
        )}
      </>
    );
  return (
    <>
      <section className="card padded" aria-label="Sizes">
        <Figures
          figures={{
            [`Vertices${kernel.size?.vertices == null ? "" : ", then kernel"}`]: shrinking(
              size.vertices,
              kernel.size?.vertices,
            ),
            [`${words.item}s${kernel.size ? ", then kernel" : ""}`]: shrinking(size.items, kernel.size?.items),
            Unknowns: formatNumber(unknowns.length),
            "Built in": kernel.buildMilliseconds === null ? null : formatDuration(kernel.buildMilliseconds),
            "One solve":
              kernel.solveMicroseconds && !model.problem.inquiry
                ? formatDuration(kernel.solveMicroseconds / 1000)
                : null,
            "Chance of error": kernel.errorBound ? `under 1e${Math.ceil(Math.log10(kernel.errorBound))}` : null,
            [words.objective]: latest && !model.problem.inquiry ? formatOutcome(latest.solution) : null,
            ...(latest?.solution && measuresOf(model.problem, measuredOptimum(model.problem, latest.solution))),
          }}
        />
        {!!kernel.errorBound && size.vertices !== null && (
          <small>This kernel is a matrix: its rows and columns count as vertices, and its non-zeros as edges.</small>
        )}
        <Warnings warnings={instance.warnings} />
        <FileReadings readings={instance.readings} />
      </section>
      <div className="split halves">
        <Stage
          title="Instance"
          note={latest ? `${instantiation}, version ${latest.version}` : "without values"}
          contents={model}
          marks={marks}
        />
        <Reduced key={instance.kernel.id} instance={instance} latest={latest} />
      </div>
    </>
  );
}
