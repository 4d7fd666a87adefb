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

export const parts: { title: string; lessons: Entry[] }[] = [
  {
    title: "Where a course starts",
    lessons: [
      { place: "methods", title: "The historical and normal methods", Body: MethodsLesson },
      { place: "clusters", title: "Volatility clusters", Body: ClustersLesson },
      { place: "diversification", title: "Diversification: ES adds up safely", Body: MixLesson, madeUp: "two made-up assets" },
      { place: "horizon", title: "When √h misleads", Body: HorizonLesson, madeUp: "a made-up market" },
    ],
  },
  {
    title: "Weighted quantiles",
    lessons: [
      { place: "tail", title: "VaR and ES live in the tail", Body: TailLesson },
      { place: "average", title: "ES is an average of quantiles", Body: AverageLesson },
      { place: "caviar", title: "CAViaR lets a quantile move", Body: CaviarLesson },
      { place: "weights", title: "Weights repair the average", Body: WeightsLesson },
    ],
  },
  {
    title: "In practice",
    lessons: [
      { place: "interval", title: "How sure is the answer?", Body: IntervalLesson, madeUp: "a made-up market" },
      { place: "steady", title: "Why a short window needs WQ-Steady", Body: SteadyLesson, madeUp: "simulated markets" },
      { place: "backtest", title: "How to read a backtest", Body: BacktestLesson },
    ],
  },
];

export const lessons = parts.flatMap((part) => part.lessons);
