import { signal } from "@preact/signals";
import type { ComponentChildren, JSX } from "preact";
import { useEffect, useId, useRef, useState } from "preact/hooks";

/** The open tab of each set, by the set's label. It outlives a change of view, and a reload. */
export const chosenTabs = signal<Record<string, string>>({});

export function chooseTab(label: string, name: string): void {
  chosenTabs.value = { ...chosenTabs.value, [label]: name };
}

export const printing = signal(false);
addEventListener("beforeprint", () => (printing.value = true));
addEventListener("afterprint", () => (printing.value = false));

/** What is out of sight waits for this many milliseconds of rest, so that it never slows a moving control. */
const restBeforeDrawing = 350;
/** A closed panel is drawn only so that it can print, and its fits would compete with the next move. */
const restBeforeClosedPanels = 1500;
const restBetweenPanels = 60;

function Panel(props: { id: string; isOpen: boolean; turn: number; children: ComponentChildren }): JSX.Element {
  const element = useRef<HTMLDivElement>(null);
  const [isInSight, setInSight] = useState(false);
  const [, redraw] = useState<object>();
  const drawn = useRef<ComponentChildren>(null);
  const wasOpen = useRef(props.isOpen);
  if (printing.value || (props.isOpen && (isInSight || !wasOpen.current))) drawn.current = props.children;
  wasOpen.current = props.isOpen;

  useEffect(() => {
    const watcher = new IntersectionObserver((entries) => setInSight(entries[entries.length - 1].isIntersecting));
    watcher.observe(element.current as HTMLDivElement);
    return () => watcher.disconnect();
  }, []);
  useEffect(() => {
    const catchUp = (): void => {
      drawn.current = props.children;
      redraw({});
    };
    const timer = setTimeout(catchUp, props.isOpen ? restBeforeDrawing : restBeforeClosedPanels + restBetweenPanels * props.turn);
    return () => clearTimeout(timer);
  }, [props.children]);

  return (
    <div
      ref={element}
      role="tabpanel"
      id={`${props.id}-panel`}
      aria-labelledby={props.id}
      class={props.isOpen ? "panel" : "panel closed"}
    >
      {drawn.current}
    </div>
  );
}

interface Props {
  label: string;
  panels: Record<string, ComponentChildren>;
  /** The panel that is open until the user chooses one, if not the first. */
  usual?: string;
}

/** Panels of which one is shown at a time. All of them print. */
export function Tabs({ label, panels, usual }: Props): JSX.Element {
  const id = useId();
  const names = Object.keys(panels).filter((name) => panels[name]);
  const open = names.find((name) => name === chosenTabs.value[label]) ?? usual ?? names[0];
  const idOf = (name: string): string => `${id}-${name.replace(/\W/g, "")}`;
  const step = (event: KeyboardEvent): void => {
    const at = names.indexOf(open);
    const next = { ArrowLeft: at - 1, ArrowRight: (at + 1) % names.length, Home: 0, End: -1 }[event.key];
    if (next === undefined) return;
    event.preventDefault();
    const name = names.at(next) as string;
    chooseTab(label, name);
    document.getElementById(idOf(name))?.focus();
  };
  return (
    <div class="tabs">
      <div role="tablist" aria-label={label} onKeyDown={step}>
        {names.map((name) => (
          <button
            key={name}
            type="button"
            role="tab"
            id={idOf(name)}
            aria-controls={`${idOf(name)}-panel`}
            aria-selected={name === open}
            tabIndex={name === open ? 0 : -1}
            onClick={() => chooseTab(label, name)}
          >
            {name}
          </button>
        ))}
      </div>
      {names.map((name, turn) => (
        <Panel key={name} id={idOf(name)} isOpen={name === open} turn={turn}>
          {panels[name]}
        </Panel>
      ))}
    </div>
  );
}
