import type { ComponentChildren, JSX } from "preact";
import { forgetTyping, NumberField, Select } from "../../ui/Fields";
import { toPercent } from "../../ui/format";
import { Segments } from "../../ui/Segments";
import { isLink } from "../../workspace/links/address";
import { type Exercise, exercise, type GivenAsset, type GivenOutcome, withoutAsset } from "../../workspace/state/exercise";

/** More would make the correlations too many to type. */
const mostAssets = 12;

function change(changes: Partial<Exercise>): void {
  exercise.value = { ...exercise.value, ...changes };
  // The link in the address no longer says what the page shows.
  if (isLink(location.hash.slice(1))) history.replaceState(history.state, "", "#solve");
}

const whole = (value: number): string | undefined =>
  Number.isInteger(value) && value >= 1 && value < 1e9 ? undefined : "type a whole number, 1 or more";

interface RowProps {
  name: string;
  onRemove?: () => void;
  children: ComponentChildren;
}

function Row({ name, onRemove, children }: RowProps): JSX.Element {
  const remove = (): void => {
    forgetTyping();
    onRemove?.();
  };
  return (
    <div class="given-row">
      <span title={name}>{name.split(" ")[1]}</span>
      {children}
      <button type="button" class="icon" aria-label={`Remove ${name}`} disabled={!onRemove} onClick={remove}>
        ×
      </button>
    </div>
  );
}

function Headings({ names }: { names: string[] }): JSX.Element {
  return (
    <div class="given-row headings" aria-hidden="true">
      {names.map((name) => (
        <span key={name}>{name}</span>
      ))}
    </div>
  );
}

function editAsset(index: number, changes: Partial<GivenAsset>): void {
  const { assets } = exercise.value;
  change({ assets: assets.with(index, { ...assets[index], ...changes }) });
}

function Correlations({ assets }: { assets: GivenAsset[] }): JSX.Element {
  return (
    <div class="fields">
      {assets.flatMap((_, i) =>
        assets.map(
          ({ correlations }, j) =>
            j > i && (
              <NumberField
                key={`${i} ${j}`}
                label={`Correlation, ${i + 1} and ${j + 1}`}
                share
                placeholder="0"
                value={correlations[i]}
                onChange={(value) => editAsset(j, { correlations: exercise.value.assets[j].correlations.with(i, value) })}
              />
            ),
        ),
      )}
    </div>
  );
}

function Assets(): JSX.Element {
  const { assets } = exercise.value;
  const add = (): void => change({ assets: [...assets, { correlations: assets.map(() => undefined) }] });
  return (
    <>
      <div class="given-rows of-assets">
        <Headings names={["Asset", "Amount", "Volatility, %", "Mean, %"]} />
        {assets.map(({ amount, sd, mean }, i) => (
          <Row
            key={i}
            name={`asset ${i + 1}`}
            onRemove={assets.length > 1 ? () => change({ assets: withoutAsset(assets, i) }) : undefined}
          >
            <NumberField
              bare
              grouped
              label={`Amount of asset ${i + 1}`}
              value={amount}
              onChange={(amount) => editAsset(i, { amount })}
            />
            <NumberField
              bare
              small
              label={`Volatility of asset ${i + 1}, %`}
              value={sd}
              onChange={(sd) => editAsset(i, { sd })}
            />
            <NumberField
              bare
              small
              label={`Mean of asset ${i + 1}, %`}
              placeholder="0"
              value={mean}
              onChange={(mean) => editAsset(i, { mean })}
            />
          </Row>
        ))}
      </div>
      <p class="muted">
        <button type="button" class="link" disabled={assets.length >= mostAssets} onClick={add}>
          Add an asset
        </button>{" "}
        · A short position has a negative amount.
      </p>
      {assets.length > 1 && <Correlations assets={assets} />}
    </>
  );
}

function Outcomes(): JSX.Element {
  const { outcomes } = exercise.value;
  const edit = (index: number, changes: GivenOutcome): void =>
    change({ outcomes: exercise.value.outcomes.map((row, i) => (i === index ? { ...row, ...changes } : row)) });
  return (
    <>
      <div class="given-rows">
        <Headings names={["", "Gain", "Probability, %"]} />
        {outcomes.map(({ gain, chance }, i) => (
          <Row
            key={i}
            name={`outcome ${i + 1}`}
            onRemove={outcomes.length > 1 ? () => change({ outcomes: outcomes.toSpliced(i, 1) }) : undefined}
          >
            <NumberField bare grouped label={`Gain of outcome ${i + 1}`} value={gain} onChange={(gain) => edit(i, { gain })} />
            <NumberField
              bare
              percent
              share
              label={`Probability of outcome ${i + 1}, %`}
              value={chance}
              onChange={(chance) => edit(i, { chance })}
            />
          </Row>
        ))}
      </div>
      <p class="muted">
        <button type="button" class="link" onClick={() => change({ outcomes: [...outcomes, {}] })}>
          Add an outcome
        </button>{" "}
        · A loss is a negative gain.
      </p>
    </>
  );
}

function AssetSettings(): JSX.Element {
  const { yearly, daysPerYear, horizon, nu } = exercise.value;
  return (
    <>
      <NumberField
        label="Horizon, days"
        placeholder="1"
        value={horizon}
        check={whole}
        onChange={(horizon) => change({ horizon })}
      />
      <Select
        label="Volatility and mean"
        choices={["Daily", "Yearly"]}
        value={yearly ? "Yearly" : "Daily"}
        onChange={(period) => change({ yearly: period === "Yearly" })}
      />
      {yearly && (
        <NumberField
          label="Days in a year"
          placeholder="252"
          value={daysPerYear}
          check={whole}
          onChange={(daysPerYear) => change({ daysPerYear })}
        />
      )}
      <NumberField small label="Student’s t, ν" placeholder="Normal" value={nu} onChange={(nu) => change({ nu })} />
    </>
  );
}

/** The numbers that the exercise gives. */
export function Givens(): JSX.Element {
  const { kind, alpha, copies } = exercise.value;
  return (
    <section class="card givens" aria-label="The given numbers">
      <Segments
        bare
        label="The problem gives"
        choices={[
          ["assets", "Amounts and volatilities"],
          ["outcomes", "Outcomes and probabilities"],
        ]}
        value={kind}
        onChange={(kind) => change({ kind: kind as Exercise["kind"] })}
      />
      {kind === "assets" ? <Assets /> : <Outcomes />}
      <div class="fields given-settings">
        <NumberField
          label="Confidence, %"
          value={toPercent(1 - alpha)}
          check={(value) => (value >= 50 && value <= 99.9999 ? undefined : "type a level from 50 to 99.9999")}
          onChange={(value) => value && change({ alpha: Number((1 - value / 100).toFixed(12)) })}
        />
        {kind === "assets" ? (
          <AssetSettings />
        ) : (
          <NumberField
            label="Independent copies"
            placeholder="1"
            value={copies}
            check={whole}
            onChange={(copies) => change({ copies })}
          />
        )}
      </div>
    </section>
  );
}
