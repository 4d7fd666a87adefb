import { batch, signal } from "@preact/signals";
import { type BlockOf, type PlanOf, type ResultOf, runStudy, type StudyKind, type StudyRequest } from "../../engine/pool";
import { counted } from "../../ui/format";
import { problem, showError } from "../../ui/notices";
import { type Run, Task } from "../../ui/task";
import type { AnalysisRequest } from "../analysis/analysis";
import { type Backtest, type Simulation, stamp } from "../analysis/analysis";
import type { KeptBlock } from "../analysis/records";
import { goTo } from "../state/route";
import { recentlyDeleted, restore, saveBlock, summaries } from "../storage/store";
import { saveSoon } from "../storage/unsaved";

function timeLeft(share: number, seconds: number): string {
  if (share === 1) return "Summing up…";
  const left = seconds < 90 ? counted(Math.ceil(seconds), "second") : counted(Math.round(seconds / 60), "minute");
  return `${Math.floor(100 * share)}% done, about ${left} left`;
}

/** One view's long work, a backtest or a simulation: run, cancelled, saved block by block and resumed. */
export class Study<A extends Backtest | Simulation, Kind extends StudyKind> {
  readonly current = signal<A | null>(null);
  readonly plan = signal<PlanOf<Kind> | null>(null);
  readonly blocks = signal(new Map<number, BlockOf<Kind>>());
  /** Blocks by another revision of the engine. They are never joined to today's, but worked out again. */
  readonly outdated = signal<KeptBlock[]>([]);
  /** The result so far, for a study that can be summed up unfinished. */
  readonly partial = signal<ResultOf<Kind> | undefined>(undefined);
  readonly task = new Task();

  constructor(
    private readonly kind: Kind,
    readonly requestFor: (analysis: AnalysisRequest<A["settings"]>) => StudyRequest<Kind>,
    private readonly sumsUpPartway = false,
  ) {}

  /** Shows an analysis without running it. One that was running stops, and can be resumed from the history. */
  show(analysis: A, kept: KeptBlock[] = []): void {
    if (this.task.isRunning.value && analysis.id === this.current.value?.id) return;
    this.cancel();
    const unjoined = analysis.result ? [] : kept;
    const todays = unjoined.filter(([, , revision]) => revision === BUILD.revision);
    const blocks = new Map(todays.map(([index, block]) => [index, block as BlockOf<Kind>]));
    batch(() => {
      this.current.value = analysis;
      this.blocks.value = blocks;
      this.outdated.value = unjoined.filter(([, , revision]) => revision !== BUILD.revision);
      this.plan.value = null;
      this.partial.value = undefined;
    });
  }

  /** Shows an analysis that isn't saved yet, and runs it now or at the user's click. */
  offer(analysis: A, runNow: boolean): void {
    batch(() => {
      this.show(analysis);
      goTo(analysis.kind);
    });
    if (runNow) this.resume();
  }

  start(analysis: Omit<A, "id" | "updated">): void {
    this.offer({ ...stamp(), ...analysis } as A, true);
  }

  /** What an unfinished study has worked out so far. */
  keptBlocks(): KeptBlock[] {
    if (this.current.value?.result) return [];
    return [...this.outdated.value, ...[...this.blocks.value].map(([index, block]): KeptBlock => [index, block, BUILD.revision])];
  }

  /** Gives the coming blocks an entry to belong to: the study may be new, or deleted since it was shown. */
  private enter(analysis: A): void {
    const has = (list: { id: string }[]): boolean => list.some(({ id }) => id === analysis.id);
    if (has(summaries.value)) return;
    const title = recentlyDeleted.value.find(({ id }) => id === analysis.id)?.title;
    restore({ analysis, title: title === analysis.title ? undefined : title, blocks: this.keptBlocks() });
  }

  cancel(): void {
    this.task.cancel();
  }

  async resume(): Promise<void> {
    const analysis = this.current.value;
    if (!analysis || this.task.isRunning.value) return;
    problem.value = null;
    const runAndShow = async (run: Run): Promise<void> => {
      const result = await this.run(analysis, run);
      const finished: A = { ...analysis, ...stamp(analysis.id, analysis.version), result };
      // Copying a large result takes a while each time, so it is drawn before it is saved.
      saveSoon(finished, 0);
      this.current.value = finished;
      this.blocks.value = new Map();
    };
    await this.task.run("Starting…", runAndShow).catch(showError);
  }

  private run(analysis: A, { signal, onProgress }: Run): Promise<ResultOf<Kind>> {
    const blocks = new Map(this.blocks.value);
    const [doneBefore, began] = [blocks.size, performance.now()];
    let total = 0;
    return runStudy(this.kind, this.requestFor(analysis), {
      signal,
      blocks,
      onPlan: (plan) => {
        this.enter(analysis);
        total = plan.blocks;
        this.plan.value = plan;
        onProgress(doneBefore / total);
      },
      onBlock: (index, block) => {
        saveBlock(analysis.id, [index, block, BUILD.revision]);
        const secondsEach = (performance.now() - began) / 1000 / (blocks.size - doneBefore);
        this.blocks.value = new Map(blocks);
        onProgress(blocks.size / total, timeLeft(blocks.size / total, secondsEach * (total - blocks.size)));
      },
      onPartial: this.sumsUpPartway ? (result) => (this.partial.value = result) : undefined,
    });
  }
}
