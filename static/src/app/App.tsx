import type { JSX } from "preact";
import { loadProgress } from "../engine/module";
import { fetchAsset } from "../offline/assets";
import { download } from "../ui/download";
import { ErrorNotice, ErrorPanel, Guard, Toasts } from "../ui/Messages";
import { attempt, sentence } from "../ui/notices";
import { PaperLink } from "../ui/PaperLink";
import { Progress } from "../ui/Progress";
import { slowTasks } from "../ui/task";
import { kept } from "../workspace/history/kept";
import { DropTarget } from "../workspace/intake/DropTarget";
import { HoldingsPanel } from "../workspace/intake/HoldingsPanel";
import { Readings } from "../workspace/intake/ReadingPanel";
import { WaitingFiles } from "../workspace/intake/WaitingFiles";
import { PageNotices } from "../workspace/links/PageNotices";
import { OpenData } from "../workspace/parts/OpenData";
import { isWorking, openingTask } from "../workspace/state/fitting";
import { forecast, refusal } from "../workspace/state/forecast";
import { Remedies } from "../workspace/state/Remedies";
import { goTo, view, views } from "../workspace/state/route";
import { askAfresh } from "../workspace/state/workspace";
import { History, HistoryButton } from "./History";
import { ManualLink } from "./ManualLink";
import { isOpening, shownAnalysis } from "./navigation";
import { pages } from "./pages";

function Loading(): JSX.Element | null {
  if (loadProgress.value === null || isOpening.value) return null;
  return (
    <label class="loading">
      <span>Loading the calculator</span> <progress value={loadProgress.value} />
    </label>
  );
}

function Header(): JSX.Element {
  const current = pages[view.value].under ?? view.value;
  const keptCount = kept.value.length;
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
        {views
          .filter((name) => !pages[name].under && (name !== "comparison" || keptCount > 0 || current === name))
          .map((name) => (
            <a key={name} href={`#${name}`} aria-current={current === name ? "page" : undefined}>
              {pages[name].label}
              {name === "comparison" && [
                " ",
                <span key="count" class="count">
                  {keptCount}
                </span>,
              ]}
            </a>
          ))}
      </nav>
      <Loading />
      <div class="buttons">
        <ManualLink section={pages[view.value].manual} />
        <HistoryButton />
        <OpenData />
      </div>
    </header>
  );
}

function Page(): JSX.Element {
  const { Page } = pages[view.value];
  if (isOpening.value) {
    return (
      <div class="opening">
        <h1 class="muted">Opening the analysis…</h1>
        <Progress task={openingTask} />
      </div>
    );
  }
  return (
    <Guard key={view.value}>
      <Page />
    </Guard>
  );
}

/** Only the forecast's own view speaks of its refusal. */
function Refusal(): JSX.Element | null {
  const shown = refusal.value;
  if (!shown || view.value !== "forecast") return null;
  // With no answer on screen, the file's cells are the way to another of its series.
  const look = forecast.value ? undefined : () => goTo("data");
  const remedy = [
    <Remedies key="remedies" {...shown} onEdit={askAfresh} onLook={look} />,
    !forecast.value && <Readings key="readings" />,
  ];
  return <ErrorNotice message={sentence(shown.error)} remedy={remedy} />;
}

/** It stands apart so that a new answer does not draw the whole shell again. */
function Notices(): JSX.Element {
  return <PageNotices analysis={shownAnalysis.value} />;
}

/** While the page opens its first analysis, that task has the whole view. */
function SlowTasks(): JSX.Element[] {
  const tasks = slowTasks.value.filter((task) => task !== openingTask || !isOpening.value);
  return tasks.map((task) => <Progress key={task} task={task} look="toast" />);
}

async function saveLicences(): Promise<void> {
  download("licences.txt", await (await fetchAsset("licences.txt")).blob());
}

export function App(): JSX.Element {
  return (
    <>
      <Header />
      <div class="layout">
        <main data-working={isWorking}>
          <Notices />
          <ErrorPanel otherwise={<Refusal />} />
          <WaitingFiles />
          <HoldingsPanel />
          <Page />
          <DropTarget />
          <Toasts>
            <SlowTasks />
          </Toasts>
        </main>
        <History />
      </div>
      <footer>
        <p>
          Your data stays in this browser. The method is Storti and Wang’s, from{" "}
          <PaperLink>“Nonparametric Expected Shortfall Forecasting Incorporating Weighted Quantiles”</PaperLink>. For teaching,
          not for advice.{" "}
          <button type="button" class="link" onClick={attempt(saveLicences)}>
            Licences
          </button>{" "}
          · <span data-testid="release">Release {BUILD.release}</span>
        </p>
      </footer>
    </>
  );
}
