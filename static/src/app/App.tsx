import type { JSX } from "preact";
import { loadProgress } from "../engine/module";
import { fetchAsset } from "../offline/assets";
import { download } from "../ui/download";
import { ErrorPanel, Guard, Toast } from "../ui/Messages";
import { attempt } from "../ui/notices";
import { BacktestView } from "../views/backtest/BacktestView";
import { ForecastView } from "../views/forecast/ForecastView";
import { LearnView } from "../views/learn/LearnView";
import { SimulationView } from "../views/simulation/SimulationView";
import { DropTarget } from "../workspace/intake/DropTarget";
import { OpenData } from "../workspace/parts/OpenData";
import { forecast } from "../workspace/state/forecast";
import { type View, view, views } from "../workspace/state/route";
import { storageProblem } from "../workspace/storage/store";
import { History } from "./History";

const pages: Record<View, { label: string; Page: () => JSX.Element }> = {
  forecast: { label: "Forecast", Page: ForecastView },
  backtest: { label: "Backtest", Page: BacktestView },
  simulation: { label: "Simulate", Page: SimulationView },
  learn: { label: "Learn", Page: LearnView },
};

function Loading(): JSX.Element | null {
  if (loadProgress.value === null) return null;
  return (
    <label class="loading">
      Loading the calculator <progress value={loadProgress.value} />
    </label>
  );
}

function Header(): JSX.Element {
  const onFirstScreen = view.value === "forecast" && !forecast.value;
  return (
    <header class="masthead">
      <span class="brand">
        <svg viewBox="0 0 19 18" aria-hidden="true">
          <path class="tail" d="M0 15h4v3H0z" />
          <path d="M5 12h4v6H5zM10 7h4v11h-4zM15 0h4v18h-4z" />
        </svg>
        Tailweight
      </span>
      <nav aria-label="Views">
        {views.map((name) => (
          <a key={name} href={`#${name}`} aria-current={view.value === name ? "page" : undefined}>
            {pages[name].label}
          </a>
        ))}
      </nav>
      <Loading />
      {!onFirstScreen && <OpenData />}
    </header>
  );
}

function Page(): JSX.Element {
  const { Page } = pages[view.value];
  return (
    <Guard key={view.value}>
      <Page />
    </Guard>
  );
}

function StorageWarning(): JSX.Element {
  return (
    <div role="status">
      {storageProblem.value && (
        <p class="notice warning" data-testid="not-saving">
          <strong>Not saving:</strong> {storageProblem.value}. The calculator still works; use Save file or Share to keep a
          result.
        </p>
      )}
    </div>
  );
}

async function saveLicences(): Promise<void> {
  download("licences.txt", await new Response(await fetchAsset("licences.txt")).blob());
}

export function App(): JSX.Element {
  return (
    <>
      <Header />
      <div class="layout">
        <main>
          <StorageWarning />
          <ErrorPanel />
          <Page />
          <DropTarget />
          <Toast />
        </main>
        <History />
      </div>
      <footer>
        <p>
          Your data stays in this browser. The method is Storti and Wang’s, from “Nonparametric Expected Shortfall Forecasting
          Incorporating Weighted Quantiles”. For teaching, not for advice.{" "}
          <button type="button" class="link" onClick={attempt(saveLicences)}>
            Licences
          </button>
        </p>
      </footer>
    </>
  );
}
