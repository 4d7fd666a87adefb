import type { JSX } from "preact";
import type { Place } from "../../ui/Term";
import { BacktestLesson } from "./BacktestLesson";
import { ClustersLesson, MethodsLesson } from "./ClassicLessons";
import { HorizonLesson, MixLesson } from "./ExactLessons";
import { IntervalLesson } from "./IntervalLesson";
import type { LessonProps } from "./Lesson";
import { PaperStudy } from "./PaperStudy";
import { SteadyLesson } from "./SteadyLesson";
import { Tour } from "./Tour";

export interface Entry {
  place: Place;
  title: string;
  /** A lesson has this if it takes something from the student's forecast, or a sample's. */
  Body?: (props: LessonProps) => JSX.Element;
  /** Otherwise it has this, which can be read before the engine has loaded. */
  Standalone?: (props: { place: Place }) => JSX.Element;
  /** What its numbers come from, if not from the student's returns. */
  madeUp?: string;
}

export const chapters: { title: string; lessons: Entry[] }[] = [
  {
    title: "A tour of the weighted-quantile method",
    lessons: [
      { place: "tail", title: "Tomorrow’s tail", Standalone: Tour },
      { place: "caviar", title: "Quantiles that change", Standalone: Tour },
      { place: "average", title: "Their plain mean falls short", Standalone: Tour },
      { place: "weights", title: "Fitted weights close the gap", Standalone: Tour },
      { place: "bias", title: "Does it hold?", Standalone: Tour },
      { place: "study", title: "The paper’s study", Standalone: PaperStudy },
    ],
  },
  {
    title: "The basics",
    lessons: [
      { place: "methods", title: "The historical and normal methods", Body: MethodsLesson },
      { place: "clusters", title: "Volatility clustering", Body: ClustersLesson },
      { place: "diversification", title: "Diversification and subadditivity", Body: MixLesson, madeUp: "two imaginary assets" },
      { place: "horizon", title: "When the √h rule is wrong", Body: HorizonLesson, madeUp: "an imaginary market" },
    ],
  },
  {
    title: "In practice",
    lessons: [
      { place: "interval", title: "How precise is the answer?", Body: IntervalLesson, madeUp: "an imaginary market" },
      { place: "steady", title: "Why a short window needs WQ-Steady", Body: SteadyLesson, madeUp: "simulated markets" },
      { place: "backtest", title: "How to read a backtest", Body: BacktestLesson },
    ],
  },
];

export const lessons = chapters.flatMap((chapter) => chapter.lessons);
