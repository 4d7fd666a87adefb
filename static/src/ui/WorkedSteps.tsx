import type { ComponentChildren, JSX } from "preact";
import { useState } from "preact/hooks";
import type { WorkedStep } from "../engine/types";
import { copy } from "./clipboard";
import { DataTable } from "./DataTable";
import { count } from "./format";
import { clipboardSteps, isLong, pieces, tableOf, terms } from "./worked";

function Typeset({ text }: { text: string }): JSX.Element {
  return <>{pieces(text).map(({ text, tag: Tag }, i) => (Tag ? <Tag key={i}>{text}</Tag> : text))}</>;
}

/** A line breaks before an equals sign where it can, and its later rows start under the first of those. */
function Line({ line }: { line: string }): JSX.Element {
  const [name, ...sides] = line.split(" = ");
  // Some lines are sentences with arithmetic in them.
  if (sides.length === 0 || /[:,] [a-zA-Zμσ]{2}|^[−\d]/.test(line)) return <p class="sentence">{line}</p>;
  return (
    <p class="equation">
      <span>
        <Typeset text={name} />
      </span>
      <span>
        {sides.map((side, i) => (
          <span key={i}>
            {terms(` = ${side}`).map((term, i) => (
              <span key={i}>
                <Typeset text={term} />
              </span>
            ))}
          </span>
        ))}
      </span>
    </p>
  );
}

interface Props {
  title: string;
  steps: WorkedStep[];
  /** Sentences that stand before the steps and after them, also in a copy. */
  opening?: string;
  closing?: string;
}

/** Numbered steps, as in a textbook's worked example: each rule in words, and beside it with the numbers. */
export function WorkedSteps({ title, steps, opening = "", closing = "" }: Props): JSX.Element {
  const [isWhole, setWhole] = useState(false);
  const copySteps = (): Promise<void> =>
    copy("working", clipboardSteps({ title, opening, closing }, steps, isWhole), "Select the steps and copy them yourself.");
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
          <button type="button" aria-label="Copy the steps" onClick={copySteps}>
            Copy
          </button>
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
              {table && <DataTable table={tableOf(table, isWhole)} />}
              {table && isLong(table) && <p>{toggle(table.rows.length)}</p>}
              {lines.map((line, i) => (
                <Line key={i} line={line} />
              ))}
            </div>
          </li>
        ))}
      </ol>
      {closing && <p class="conclusion">{closing}</p>}
    </section>
  );
}
