import type { ComponentChildren, JSX } from "preact";
import { useContext, useState } from "preact/hooks";
import type { WorkedStep } from "../engine/types";
import { copy } from "./clipboard";
import { DataTable } from "./DataTable";
import { ExportButton } from "./ExportButton";
import { count } from "./format";
import { Subject, subjectText } from "./subject";
import { clipboardSteps, isLong, pieces, tableOf, withTermsWhole } from "./worked";

function Typeset({ text }: { text: string }): JSX.Element {
  return <>{pieces(text).map(({ text, tag: Tag }, i) => (Tag ? <Tag key={i}>{text}</Tag> : text))}</>;
}

/** An equation breaks before an equals sign where it can, and its later rows start under the first of those. */
function Equation({ line }: { line: string }): JSX.Element {
  const [name, ...sides] = line.split(" = ");
  return (
    <p class="equation">
      <span>
        <Typeset text={name} />
      </span>
      <span>
        {sides.map((side, i) => (
          <span key={i}>
            <Typeset text={withTermsWhole(`= ${side}`)} />
          </span>
        ))}
      </span>
    </p>
  );
}

interface Props {
  title: string;
  steps: WorkedStep[];
  /** Each line is a name and its equals, and not a sentence with arithmetic in it. */
  areEquations?: boolean;
  /** Sentences that stand before the steps and after them, also in a copy. */
  opening?: string;
  closing?: string;
}

/** Numbered steps, as in a textbook's worked example: each rule in words, and beside it with the numbers. */
export function WorkedSteps({ title, steps, areEquations, opening = "", closing = "" }: Props): JSX.Element {
  const [isWhole, setWhole] = useState(false);
  const subject = subjectText(useContext(Subject));
  const copySteps = (): Promise<void> =>
    copy(
      "working",
      clipboardSteps({ title, subject, opening, closing }, steps, isWhole),
      "Select the steps and copy them yourself.",
    );
  const toggle = (rows: number): ComponentChildren => (
    <button type="button" class="link" aria-expanded={isWhole} onClick={() => setWhole(!isWhole)}>
      {isWhole ? "Fewer rows" : `Show all ${count(rows)} rows`}
    </button>
  );
  return (
    <section class="card" aria-label={title}>
      <div class="card-head">
        <h2>{title}</h2>
        <div class="tools">
          <ExportButton label="Copy the steps" onClick={copySteps}>
            Copy
          </ExportButton>
        </div>
      </div>
      {opening && <p class="muted">{opening}</p>}
      <ol class="worked">
        {steps.map(({ title, rule, given, table, lines = [] }, number) => (
          <li key={number}>
            <div>
              <h3>
                {number + 1}. {title}
              </h3>
              <p class="muted">
                <Typeset text={rule} />
              </p>
            </div>
            <div class="arithmetic">
              {given && (
                <p class="given">
                  {given.map((text) => (
                    <span key={text}>
                      <Typeset text={text} />{" "}
                    </span>
                  ))}
                </p>
              )}
              {table && <DataTable table={tableOf(table, isWhole)} isPart={!isLong(table)} />}
              {table && isLong(table) && <p>{toggle(table.rows.length)}</p>}
              {lines.map((line, i) =>
                areEquations ? (
                  <Equation key={i} line={line} />
                ) : (
                  <p key={i} class="sentence">
                    {line}
                  </p>
                ),
              )}
            </div>
          </li>
        ))}
      </ol>
      {closing && <p class="conclusion">{closing}</p>}
    </section>
  );
}
