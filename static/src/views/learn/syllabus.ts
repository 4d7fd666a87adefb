import type { JSX } from "preact";
import type { Place } from "../../ui/Term";
import { BacktestLesson } from "./BacktestLesson";
import { ClustersLesson, MethodsLesson } from "./ClassicLessons";
import { HorizonLesson, MixLesson } from "./ExactLessons";
import { CaviarLesson, WeightsLesson } from "./FitLessons";
import { IntervalLesson } from "./IntervalLesson";
import type { LessonProps } from "./Lesson";
import { SteadyLesson } from "./SteadyLesson";
import { AverageLesson, TailLesson } from "./TailLessons";

export interface Entry {
  place: Place;
  title: string;
  Body: (props: LessonProps) => JSX.Element;
  /** What its numbers come from, if not from the student's returns. */
  madeUp?: string;
}

export const chapters: { title: string; lessons: Entry[] }[] = [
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
    title: "Weighted quantiles",
    lessons: [
      { place: "tail", title: "VaR and ES describe the tail", Body: TailLesson },
      { place: "average", title: "ES is an average of quantiles", Body: AverageLesson },
      { place: "caviar", title: "CAViaR: a quantile that changes", Body: CaviarLesson },
      { place: "weights", title: "Weights correct the average", Body: WeightsLesson },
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
