import type { JSX } from "preact";

/** Each way to fail, with made-up violations at their places in a hundred. */
const faults = [
  {
    title: "Too many violations",
    text: "A 97.5% VaR should be exceeded on one day in forty. If it is exceeded more often, the risk was understated.",
    places: [3, 8, 11, 17, 22, 24, 31, 36, 41, 47, 50, 56, 62, 65, 71, 77, 83, 86, 92, 97],
    depth: 0.6,
  },
  {
    title: "Violations in clusters",
    text: "The number of violations may be correct. But if they come together, the model reacts too slowly to the market.",
    places: [14, 58, 59.5, 61, 63, 64.2, 66.5, 69],
    depth: 0.6,
  },
  {
    title: "Losses larger than ES",
    text: "ES, the dashed line, should be the average loss of the violations. If they are larger, ES understates the risk.",
    places: [6, 19, 35, 44, 61, 70, 84, 95],
    depth: 1,
  },
];

/** What a backtest looks for, shown until there is one. */
export function Questions(): JSX.Element {
  return (
    <section class="card questions" aria-label="What a backtest looks for">
      <h2>A loss beyond VaR is a violation. A model can fail in three ways.</h2>
      {faults.map(({ title, text, places, depth }) => (
        <div key={title}>
          <h3>{title}</h3>
          <p class="muted">{text}</p>
          <svg viewBox="0 0 100 1" preserveAspectRatio="none" aria-hidden="true">
            <path d={places.map((x, i) => `M${x} 0v${depth * (0.5 + ((i * 3) % 5) / 10)}`).join("")} />
            {depth === 1 && <path class="es" d="M0 0.4h100" />}
          </svg>
        </div>
      ))}
    </section>
  );
}
