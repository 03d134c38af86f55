import { useMemo } from "preact/hooks";
import type { Colours } from "../model/colours";
import type { TakeView } from "../model/generated";
import { clock, seconds } from "../model/words";
import { spanStyle, useIsNear } from "./Timeline";

export interface Bar {
  id: string;
  startS: number;
  endS: number;
  planned: readonly TakeView[];
  /** Absent in a design, where nothing has flown. */
  filmed?: readonly TakeView[];
}

export interface BarActions {
  select: (id: string) => void;
  /** Lets the bar be dragged, and stretched by its end. */
  retime?: (id: string, laterS: number, longerS: number) => void;
}

interface RowsProps {
  bars: readonly Bar[];
  lengthS: number;
  colours: Colours;
  selected?: string;
  actions?: BarActions;
}

const laneHeightPx = 36;

/** Every shot, packed into as few lanes as will hold them. */
export function ShotRows({ bars, lengthS, colours, selected, actions }: RowsProps) {
  const laneEndsS: number[] = [];
  const lanes = new Map<Bar, number>();
  for (const bar of bars.toSorted((a, b) => a.startS - b.startS)) {
    const free = laneEndsS.findIndex((endS) => endS <= bar.startS + 0.01);
    const lane = free < 0 ? laneEndsS.length : free;
    laneEndsS[lane] = bar.endS;
    lanes.set(bar, lane);
  }

  const isNear = useIsNear();
  const shown = bars.filter(({ id, startS, endS }) => id === selected || isNear(startS, endS));

  // One stop for the Tab key, however many shots there are. Up and Down go from shot to shot.
  const tabStop = shown.find(({ id }) => id === selected) ?? shown[0];
  return (
    <div class="lane">
      <span class="lane-name shots">Shots</span>
      <div class="track" style={{ height: `${Math.max(1, laneEndsS.length) * laneHeightPx + 4}px` }}>
        {shown.map((bar) => (
          <ShotBar
            key={bar.id}
            {...{ bar, lengthS, colours, actions }}
            lane={lanes.get(bar) ?? 0}
            selected={bar.id === selected}
            tabStop={bar === tabStop}
          />
        ))}
      </div>
    </div>
  );
}

type BarProps = Omit<RowsProps, "bars" | "selected"> & { bar: Bar; lane: number; selected: boolean; tabStop: boolean };

const totalS = (takes: readonly TakeView[]) => takes.reduce((sum, take) => sum + take.to_s - take.from_s, 0);

function ShotBar({ bar, lane, lengthS, colours, selected, tabStop, actions }: BarProps) {
  // The state arrives five times a second with every shot in it, and few of them have changed.
  return useMemo(() => {
    const durationS = bar.endS - bar.startS;
    const strip = (kind: string, takes: readonly TakeView[]) => (
      <span class={`strip ${kind}`}>
        {takes.map((take) => (
          <i
            title={take.drone}
            style={{ "--drone": colours(take.drone), ...spanStyle(take.from_s, take.to_s, durationS, bar.startS) }}
          />
        ))}
      </span>
    );
    const drones = [...new Set([...(bar.filmed ?? []), ...bar.planned].map(({ drone }) => drone))].join(", ");
    const summary =
      `${bar.id}, ${clock(bar.startS)} to ${clock(bar.endS)}: ${seconds(totalS(bar.planned))} of ${seconds(durationS)} planned` +
      (bar.filmed ? `, ${seconds(totalS(bar.filmed))} filmed` : "") +
      (drones && `, by ${drones}`);
    return (
      <div
        class={`bar ${selected ? "selected" : ""} ${actions?.retime ? "movable" : ""}`}
        role={actions ? "button" : "img"}
        tabIndex={tabStop ? 0 : -1}
        aria-label={summary}
        title={summary}
        data-shot={bar.id}
        style={{ top: `${lane * laneHeightPx + 4}px`, ...spanStyle(bar.startS, bar.endS, lengthS) }}
        onPointerDown={(event) => actions?.retime && drag(event, event.currentTarget, bar, lengthS, actions)}
        onClick={() => actions?.select(bar.id)}
        onKeyDown={(event) => onKey(event, event.currentTarget, bar, actions)}
      >
        <span class="name">
          <b>{bar.id}</b> {drones}
        </span>
        {strip(bar.filmed ? "planned" : "planned only", bar.planned)}
        {bar.filmed && strip("filmed", bar.filmed)}
        {actions?.retime && <span class="grip" />}
      </div>
    );
  }, [JSON.stringify(bar), lane, lengthS, colours, selected, tabStop, actions]);
}

function onKey(event: KeyboardEvent, element: HTMLElement, { id }: Bar, actions: BarActions | undefined) {
  const stepS = (event.shiftKey ? 10 : 1) * ({ ArrowLeft: -1, ArrowRight: 1 }[event.key] ?? 0);
  const inTime = [...(element.parentElement?.children ?? [])].toSorted(
    (a, b) => a.getBoundingClientRect().x - b.getBoundingClientRect().x,
  );
  const neighbour = { ArrowUp: inTime[inTime.indexOf(element) - 1], ArrowDown: inTime[inTime.indexOf(element) + 1] }[event.key];
  if (neighbour instanceof HTMLElement) neighbour.focus();
  else if (event.key === "Enter" || event.key === " ") actions?.select(id);
  else if (stepS !== 0 && actions?.retime) actions.retime(id, event.ctrlKey ? 0 : stepS, event.ctrlKey ? stepS : 0);
  else return;
  event.preventDefault();
}

function drag(down: PointerEvent, element: HTMLElement, bar: Bar, lengthS: number, actions: BarActions) {
  const pixelsPerS = (element.parentElement?.clientWidth ?? 1) / lengthS;
  const stretching = down.target instanceof Element && down.target.matches(".grip");
  const dragging = new AbortController();
  let byS = 0;
  const show = (hint?: string) => {
    element.style.setProperty(stretching ? "--longer" : "--later", `${byS * pixelsPerS}px`);
    if (hint === undefined) element.removeAttribute("data-hint");
    else element.dataset["hint"] = hint;
  };
  const move = ({ clientX }: PointerEvent) => {
    if (byS === 0 && Math.abs(clientX - down.clientX) < 4) return;
    byS = Math.max(
      Math.round((clientX - down.clientX) / pixelsPerS),
      Math.ceil(stretching ? 1 - (bar.endS - bar.startS) : -bar.startS),
    );
    show(stretching ? seconds(bar.endS - bar.startS + byS) : clock(bar.startS + byS));
  };
  const end = (event: PointerEvent) => {
    dragging.abort();
    if (event.type === "pointerup" && byS !== 0) actions.retime?.(bar.id, stretching ? 0 : byS, stretching ? byS : 0);
    byS = 0;
    show();
  };
  element.setPointerCapture(down.pointerId);
  element.addEventListener("pointermove", move, dragging);
  element.addEventListener("pointerup", end, dragging);
  element.addEventListener("pointercancel", end, dragging);
}
