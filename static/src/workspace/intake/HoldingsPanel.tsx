import type { JSX } from "preact";
import { Select } from "../../ui/Fields";
import { counted } from "../../ui/format";
import { Dismiss } from "../../ui/Messages";
import { firstNames, leftOutWarning } from "../analysis/analysis";
import { sameSeries } from "../state/question";
import { view } from "../state/route";
import { question } from "../state/workspace";
import { choosePortfolio, chooseUnit, holdings, isCurrent } from "./holdings";

/** What was made of a list of holdings, with the choices that it leaves. */
export function HoldingsPanel(): JSX.Element | null {
  const current = holdings.value;
  if (!["forecast", "data", "backtest"].includes(view.value)) return null;
  const warning = leftOutWarning(question.value);
  if (!current || !isCurrent(current)) {
    return warning ? (
      <p class="notice warning page-notice" data-testid="left-out">
        {warning}
      </p>
    ) : null;
  }
  const { file, list, matched, candidates, openBefore } = current;
  const [found, lacking] = [matched.assets.length, matched.unmatched];
  // The warnings stand beside the answer.
  const notes = matched.notes.filter((note) => !matched.warnings?.includes(note));
  const showsOther = found === 0 && openBefore.length > 0 && sameSeries(openBefore, question.value.sources);
  return (
    <section
      data-shows-other={showsOther}
      class={`notice holdings ${lacking.length > 0 && candidates.length > 0 ? "warning" : ""}`}
      aria-label="Holdings"
    >
      <div>
        <p role="status">
          <strong>
            {file.name} lists {counted(found + lacking.length, "holding")}
            {list.portfolios.length > 1 && ` in “${matched.portfolio}”`}.
          </strong>{" "}
          {found === 0 &&
            `${candidates.length > 0 ? "The open data has none of them. " : ""}Now drop or paste the prices of ${firstNames(lacking)}.`}
          {showsOther && (
            <strong> The figures below are not for these holdings. They are for the data that was open before.</strong>
          )}
          {current.held.length > 0 && warning && `${warning} Drop their prices here to add them.`}
        </p>
        {notes.length > 0 && <p class="muted">{notes.join(" ")}</p>}
      </div>
      <div class="holdings-choices">
        {list.portfolios.length > 1 && (
          <Select
            label="Portfolio of the list"
            choices={list.portfolios.map(({ name }) => [name, name || "Unnamed"])}
            value={matched.portfolio}
            onChange={(name) => choosePortfolio(current, name)}
          />
        )}
        <Select
          label="Its numbers are"
          choices={[
            ["shares", "Counts of shares"],
            ["money", "Money"],
            ["weights", "Weights"],
          ]}
          value={list.unit}
          onChange={(unit) => chooseUnit(current, unit)}
        />
      </div>
      <Dismiss label="Close the list" onClick={() => (holdings.value = null)} />
    </section>
  );
}
