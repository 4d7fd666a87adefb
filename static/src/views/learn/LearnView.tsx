import type { JSX } from "preact";
import { useEffect, useRef, useState } from "preact/hooks";
import { Options, Select } from "../../ui/Fields";
import { counted } from "../../ui/format";
import { useMaterial } from "./material";
import { chapters, type Entry, lessons } from "./syllabus";

const addressOf = ({ place }: Entry): string => `#learn-${place}`;
const numberOf = (lesson: Entry): number => lessons.indexOf(lesson) + 1;

/** The lesson that the address names, or else the first. */
function useAddressedLesson(): Entry {
  const [, redraw] = useState<object>();
  useEffect(() => {
    const follow = (): void => redraw({});
    addEventListener("hashchange", follow);
    return () => removeEventListener("hashchange", follow);
  }, []);
  return lessons.find((lesson) => location.hash.split(/[?&]/)[0] === addressOf(lesson)) ?? lessons[0];
}

/** The lessons as a list and, for a narrow screen, as a menu. */
function Contents({ current }: { current: Entry }): JSX.Element {
  return (
    <nav aria-label="Lessons">
      <div class="syllabus">
        {chapters.map(({ title, lessons }) => (
          <div key={title}>
            <p>{title}</p>
            <ol start={numberOf(lessons[0])}>
              {lessons.map((lesson) => (
                <li key={lesson.place}>
                  <a href={addressOf(lesson)} aria-current={lesson === current ? "page" : undefined}>
                    <span class="step">{numberOf(lesson)}</span> {lesson.title}
                  </a>
                </li>
              ))}
            </ol>
          </div>
        ))}
      </div>
      <div class="syllabus-menu">
        <Select label="Lesson" value={addressOf(current)} choices={[]} onChange={(address) => (location.hash = address)}>
          {chapters.map(({ title, lessons }) => (
            <optgroup key={title} label={title}>
              <Options choices={lessons.map((lesson) => [addressOf(lesson), `${numberOf(lesson)}. ${lesson.title}`])} />
            </optgroup>
          ))}
        </Select>
      </div>
      <p class="muted to-problems">
        <a href="#solve">Solve a problem with no file</a>
      </p>
    </nav>
  );
}

function Turns({ current }: { current: Entry }): JSX.Element {
  const [previous, next] = [lessons[numberOf(current) - 2], lessons[numberOf(current)]];
  return (
    <div class="lesson-turns">
      {previous && (
        <a href={addressOf(previous)} rel="prev">
          ← {previous.title}
        </a>
      )}
      {next && (
        <a href={addressOf(next)} rel="next">
          {next.title} →
        </a>
      )}
    </div>
  );
}

/** The arrow keys turn the lessons, unless a control has a use for them. */
function turnByKey(event: KeyboardEvent): void {
  const direction = { ArrowLeft: "prev", ArrowRight: "next" }[event.key];
  const isTaken =
    event.altKey || event.metaKey || (event.target as Element).closest("input, select, textarea, .scroller, dialog");
  if (direction && !isTaken) document.querySelector<HTMLElement>(`.lesson-turns [rel=${direction}]`)?.click();
}

function WithMaterial({ lesson: { Body, madeUp } }: { lesson: Entry }): JSX.Element {
  const { material, whySample } = useMaterial();
  const origin = madeUp ?? (material && `${counted(material.returns.length, "return")} (${material.name})`);
  return (
    <>
      <p class="muted" data-testid="lesson-origin">
        {origin && `The numbers come from ${origin}.`} {!madeUp && whySample}
      </p>
      {material && Body && <Body key={material.name} material={material} />}
    </>
  );
}

export function LearnView(): JSX.Element {
  const lesson = useAddressedLesson();
  const heading = useRef<HTMLHeadingElement>(null);
  const last = useRef(lesson);
  useEffect(() => {
    // A link at the foot of one lesson leads to the head of the next, for the eye and the keyboard alike.
    if (lesson !== last.current && document.activeElement?.tagName !== "SELECT") heading.current?.focus();
    last.current = lesson;
    scrollTo(0, 0);
  }, [lesson]);
  useEffect(() => {
    addEventListener("keydown", turnByKey);
    return () => removeEventListener("keydown", turnByKey);
  }, []);
  return (
    <div class="learn">
      <Contents current={lesson} />
      <article class="lesson">
        <h1 ref={heading} tabIndex={-1}>
          {lesson.title}
        </h1>
        {lesson.Standalone ? <lesson.Standalone place={lesson.place} /> : <WithMaterial lesson={lesson} />}
        <Turns current={lesson} />
      </article>
    </div>
  );
}
