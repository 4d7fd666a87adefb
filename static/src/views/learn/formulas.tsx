import type { ComponentChildren, JSX } from "preact";

/** Turns symbols with spaces between them into MathML. `Q_t` has a subscript, and `σ²_t` a square too. */
function row(symbols: string): JSX.Element {
  const element = (symbol: string): JSX.Element => {
    const [base, subscript] = symbol.split("_");
    if (subscript) {
      const below = row(subscript.replace(/[−+,]/g, " $& "));
      return base.endsWith("²") ? (
        <msubsup>{[element(base[0]), below, element("2")]}</msubsup>
      ) : (
        <msub>{[element(base), below]}</msub>
      );
    }
    if (/^\d/.test(symbol)) return <mn>{symbol}</mn>;
    return /^\p{L}/u.test(symbol) ? <mi>{symbol}</mi> : <mo stretchy={false}>{symbol}</mo>;
  };
  return <mrow>{symbols.split(" ").map(element)}</mrow>;
}

function fraction(above: string, below: string): JSX.Element {
  return (
    <mfrac>
      {row(above)}
      {row(below)}
    </mfrac>
  );
}

// Limits set above and below would collide where there is no maths font.
const sumOverLevels = (
  <msubsup>
    <mo>∑</mo>
    {row("i = 1")}
    <mi>M</mi>
  </msubsup>
);

/** Formulas that stand side by side, and wrap on a narrow screen. */
function Formulas({ parts }: { parts: ComponentChildren[][] }): JSX.Element {
  return (
    <div class="formulas">
      {parts.map((part, i) => (
        <math key={i} displaystyle>
          {part}
        </math>
      ))}
    </div>
  );
}

export function NormalQuantile(): JSX.Element {
  return <Formulas parts={[[row("VaR_95 = − 1.645 σ")], [row("VaR_99 = − 2.326 σ")]]} />;
}

export function MovingVariance(): JSX.Element {
  return <Formulas parts={[[row("σ²_t+1 = λ σ²_t + ( 1 − λ ) r²_t")]]} />;
}

export function Subadditivity(): JSX.Element {
  return <Formulas parts={[[row("| ES_A+B | ≤ | ES_A | + | ES_B |")]]} />;
}

export function RootTime(): JSX.Element {
  return <Formulas parts={[[row("VaR_h ≈ √ h × VaR_1")]]} />;
}

export function Definitions(): JSX.Element {
  return <Formulas parts={[[row("Pr ( r ≤ VaR ) = α")], [row("ES = E [ r | r ≤ VaR ]")]]} />;
}

export function Integral(): JSX.Element {
  const integral = (
    <msubsup>
      <mo>∫</mo>
      <mn>0</mn>
      <mi>α</mi>
    </msubsup>
  );
  return (
    <Formulas
      parts={[[row("ES ="), fraction("1", "α"), integral, row("Q_p d p ≈"), fraction("1", "M"), sumOverLevels, row("Q_i")]]}
    />
  );
}

export function Recursion(): JSX.Element {
  return <Formulas parts={[[row("Q_t = β_0 + β_1 | r_t−1 | + b Q_t−1")], [row("L_t = ( α − I_t ) ( r_t − Q_t )")]]} />;
}

export function WeightedSum(): JSX.Element {
  return (
    <Formulas
      parts={[
        [row("ES_t = w_0 +"), sumOverLevels, row("w_i Q_t,i")],
        [row("S_t = ln"), fraction("ES_t", "α − 1"), row("−"), fraction("L_t", "α ES_t")],
      ]}
    />
  );
}
