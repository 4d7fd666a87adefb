import type { ComponentChildren, JSX } from "preact";
import { useState } from "preact/hooks";
import type { Findings, ModelResult, SeriesResult } from "../../engine/types";
import { ViolationStrips } from "../../ui/chart/ViolationStrips";
import { counted } from "../../ui/format";
import { FailedChecks } from "../../ui/Messages";
import { printing } from "../../ui/Tabs";
import { Term } from "../../ui/Term";
import { expectedText, findingOf, findingsOf, outcomeText, ranked } from "./tables";

const stripsAtFirst = 12;

function Outcome({ model }: { model: ModelResult }): JSX.Element | null {
  const finding = findingOf(model);
  if (!finding) return null;
  return <span class={`outcome ${finding.looksAhead ? "borderline" : finding.outcome}`}>{outcomeText(finding)}</span>;
}

/** What each outcome means. The strips show which models have it. */
function Meanings({ findings }: { findings: Findings }): JSX.Element {
  return (
    <dl class="meanings">
      {findings.groups.map(({ title, outcome, models, meaning }) => (
        <div key={title}>
          <dt class={`outcome ${outcome}`}>
            {title} <span class="muted">({counted(models.length, "model")})</span>
          </dt>{" "}
          <dd>{meaning}</dd>
        </div>
      ))}
    </dl>
  );
}

interface Props {
  series: SeriesResult;
  alpha: number;
  /** The model in focus, and the user's own if there is one. */
  model: ModelResult;
  own?: string;
  onChoose: (name: string) => void;
  /** Above the headline, and at the foot. */
  above?: ComponentChildren;
  children?: ComponentChildren;
}

export function Verdict({ series, alpha, model, own, onChoose, above, children }: Props): JSX.Element {
  const [showsAll, setShowsAll] = useState(false);
  const findings = findingsOf(series);
  const [headline, ...sentences] = series.verdict;
  const isAlone = series.models.length === 1;
  const models = ranked(series.models);
  const shown = models.filter(
    (other, i) => showsAll || printing.value || i < stripsAtFirst || other === model || other.name === own,
  );
  return (
    <section class="card verdict" aria-label="Verdict">
      {above}
      <h2 data-testid="verdict">{headline}</h2>
      <FailedChecks checks={series.failedChecks} />
      <p class="focus" data-testid="finding" aria-live="polite">
        {findings && !isAlone && model.name === own && <span class="badge">Your model</span>}{" "}
        {(findings && !isAlone ? model.finding.sentences : sentences).join(" ")}
      </p>
      <ViolationStrips
        period={series}
        models={shown}
        chosen={isAlone ? undefined : model.name}
        onChoose={onChoose}
        heading={`Each mark is a loss beyond VaR. A correct model has about ${expectedText(series, alpha)}, scattered.`}
        remark={(other) => <Outcome model={other} />}
      />
      {models.length > stripsAtFirst && (
        <p>
          <button type="button" class="link" aria-expanded={showsAll} onClick={() => setShowsAll(!showsAll)}>
            {showsAll ? `Show the best ${stripsAtFirst}` : `Show all ${models.length} models`}
          </button>
        </p>
      )}
      {findings && !isAlone && <Meanings findings={findings} />}
      <p class="muted">
        {findings && !isAlone && [findings.ranking, ...findings.cautions].join(" ")}{" "}
        <Term to="backtest">How to read a backtest</Term>
      </p>
      {children}
    </section>
  );
}
