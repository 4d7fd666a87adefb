import type { JSX } from "preact";
import type { Description, Diagnostic } from "../../engine/types";
import { figure } from "../../ui/format";
import { Term } from "../../ui/Term";
import { wordsFor } from "./report";
import { pValue } from "./tables";

function Answer(props: { test: Diagnostic; name: string; rejected: string; kept: string }): JSX.Element {
  const { p, rejects } = props.test;
  const pText = p === null ? "" : `p ${pValue(p).replace(/^(?=\d)/, "= ")}`;
  return (
    <dd>
      <strong>{p === null ? "Cannot tell" : rejects ? props.rejected : props.kept}</strong>
      <span class="muted">
        {props.name}
        {pText && `, ${pText.replaceAll(" ", "\u00a0")}`}
      </span>
    </dd>
  );
}

/** The findings that decide which kind of VaR to use. */
export function Summary({ data }: { data: Description }): JSX.Element {
  const { sign } = wordsFor(data);
  const isDoubtful = data.ljungBox.rejects && data.ljungBoxSquares.rejects;
  // Two tests look for clustering, and the sentences under the charts follow this one.
  const onlySquaresReject = data.ljungBoxSquares.rejects && !data.archLM.rejects;
  return (
    <dl class="card data-summary" data-testid="data-summary">
      <div>
        <dt>{data.residuals ? "Volatility of the residuals" : `Volatility per ${data.position.step}`}</dt>
        <dd>
          <strong data-testid="data-sd" data-value={data.sd}>
            {figure(data.sd) + sign}
          </strong>
          <span class="muted">standard deviation</span>
        </dd>
      </div>
      <div>
        <dt>
          <Term to="methods">Normal?</Term>
        </dt>
        <Answer test={data.jarqueBera} name="Jarque–Bera" rejected="No" kept="Could be" />
      </div>
      <div>
        <dt>
          <Term to="clusters">Volatility clustering?</Term>
        </dt>
        <Answer
          test={onlySquaresReject ? data.ljungBoxSquares : data.archLM}
          name={onlySquaresReject ? "Ljung–Box of squares" : "ARCH-LM"}
          rejected={data.archLM.rejects && data.ljungBoxSquares.rejects ? "Yes" : "Possibly"}
          kept="No clear sign"
        />
      </div>
      <div>
        <dt>
          <Term to="horizon">Autocorrelated?</Term>
        </dt>
        <Answer test={data.ljungBox} name="Ljung–Box" rejected={isDoubtful ? "Possibly" : "Yes"} kept="No clear sign" />
        {isDoubtful && <dd class="muted">Volatility clustering makes this p-value too small.</dd>}
      </div>
    </dl>
  );
}
