import { type ReadonlySignal, signal, useSignal, useSignalEffect } from "@preact/signals";
import { type ComponentChildren, createContext } from "preact";
import { useContext, useLayoutEffect, useMemo, useRef } from "preact/hooks";
import { clamp } from "../model/geometry";
import { clock } from "../model/words";
import { Button } from "../shell/Button";

const tickStepsS = [1, 2, 5, 10, 15, 30, 60, 120, 300, 600, 900, 1800, 3600, 7200, 21600, 86400];

/** Whether each drone's row has its height profiles under it. */
export const showsHeights = signal(false);

const NearContext = createContext<(fromS: number, toS: number) => boolean>(() => true);

/** Whether a stretch is in or near the window. Rows draw only those, so a long event costs no more than a short one. */
export const useIsNear = () => useContext(NearContext);

/** Where a stretch lies in a row, or in a bar that starts at `originS`. */
export const spanStyle = (fromS: number, toS: number, lengthS: number, originS = 0) => ({
  left: `${(100 * (fromS - originS)) / lengthS}%`,
  width: `${(100 * (toS - fromS)) / lengthS}%`,
});

/** A length with room to spare, which changes seldom as the mission does. */
export function timelineLengthS(lastS: number): number {
  const stepS = tickStepsS.find((step) => step >= lastS / 10) ?? lastS;
  return Math.max(60, Math.ceil((lastS * 1.03) / stepS) * stepS);
}

interface TimelineProps {
  lengthS: number;
  time: ReadonlySignal<number | undefined>;
  /** Makes the ruler a scrubber. */
  onScrub?: (t: number) => void;
  events: readonly { id: string; time: number }[];
  legend: ComponentChildren;
  controls?: ComponentChildren;
  /** The rows. */
  children: ComponentChildren;
}

export function Timeline({ lengthS, time, onScrub, events, legend, controls, children }: TimelineProps) {
  const [scroller, ruler] = [useRef<HTMLDivElement>(null), useRef<HTMLDivElement>(null)];
  const [chosenZoom, widthPx] = [useSignal<number | undefined>(undefined), useSignal(1000)];

  // A long event opens at about two pixels a second, where a shot is wide enough to read and to grasp.
  const zoom = chosenZoom.value ?? 2 ** Math.max(0, Math.round(Math.log2((2 * lengthS) / Math.max(200, widthPx.value))));
  const trackPx = widthPx.value * zoom;

  const [quarters, windowS] = [useSignal(0), lengthS / zoom];
  const onScroll = () => (quarters.value = Math.floor((4 * (scroller.current?.scrollLeft ?? 0)) / widthPx.value));
  const isNear = useMemo(() => {
    const leftS = (quarters.value * windowS) / 4;
    return (fromS: number, toS: number) => toS >= leftS - windowS / 4 && fromS <= leftS + 1.5 * windowS;
  }, [quarters.value, windowS]);

  useLayoutEffect(() => {
    const measure = () => (widthPx.value = (scroller.current?.clientWidth ?? 1000) - (ruler.current?.offsetLeft ?? 0));
    const watcher = new ResizeObserver(measure);
    if (scroller.current) watcher.observe(scroller.current);
    return () => watcher.disconnect();
  }, []);

  // The line is followed as it leaves the window, but whoever has scrolled elsewhere is left there.
  const pixelsPerS = useRef(1);
  const before = useRef(0);
  pixelsPerS.current = trackPx / lengthS;
  const reveal = (t: number) => scroller.current?.scrollTo({ left: t * pixelsPerS.current - widthPx.peek() / 4 });
  useLayoutEffect(() => reveal(time.peek() ?? 0), [zoom, widthPx.value]);
  useSignalEffect(() => {
    const [t, left] = [time.value ?? 0, scroller.current?.scrollLeft ?? 0];
    const shows = (at: number) => at * pixelsPerS.current >= left && at * pixelsPerS.current <= left + widthPx.peek();
    if (!shows(t) && (shows(before.current) || Math.abs(t - before.current) > 20)) reveal(t);
    before.current = t;
  });

  const ticks = useMemo(() => {
    const stepS = tickStepsS.find((step) => (step * trackPx) / lengthS >= 72) ?? lengthS;
    return Array.from({ length: Math.ceil(lengthS / stepS) }, (_, index) => index * stepS)
      .filter((t) => isNear(t, t + stepS))
      .map((t) => (
        <span class="tick" style={spanStyle(t, Math.min(lengthS, t + stepS), lengthS)}>
          {clock(t)}
        </span>
      ));
  }, [lengthS, trackPx, isNear]);

  const scrub = (event: PointerEvent) => {
    const box = ruler.current?.getBoundingClientRect();
    if (event.type === "pointerdown") ruler.current?.setPointerCapture(event.pointerId);
    if (box && ruler.current?.hasPointerCapture(event.pointerId)) {
      onScrub?.(clamp((event.clientX - box.left) / box.width, 0, 1) * lengthS);
    }
  };

  return (
    <section class={`timeline ${showsHeights.value ? "with-heights" : ""}`} aria-label="Timeline">
      <header>
        <h2>Timeline</h2>
        {controls}
        <div class="legend">
          {legend}
          {showsHeights.value && [<Key kind="earth">Ground</Key>, <Key kind="safe-ground">Safe ground</Key>]}
        </div>
        <Button icon="hills" kind="quiet" pressed={showsHeights.value} onClick={() => (showsHeights.value = !showsHeights.value)}>
          Heights
        </Button>
        <Button
          icon="minus"
          kind="quiet"
          label="Show more time"
          disabled={zoom <= 1}
          onClick={() => (chosenZoom.value = zoom / 2)}
        />
        <Button
          icon="plus"
          kind="quiet"
          label="Show less time"
          disabled={lengthS / zoom < 40}
          onClick={() => (chosenZoom.value = zoom * 2)}
        />
      </header>
      <div class="scroller" ref={scroller} onScroll={onScroll}>
        <div class="sheet" style={{ "--track": `${trackPx}px` }}>
          <div class="lane ruler">
            <span class="lane-name" />
            <div class={`track ${onScrub ? "scrubbable" : ""}`} ref={ruler} onPointerDown={scrub} onPointerMove={scrub}>
              {ticks}
              {events.map(({ id, time: t }) => (
                <span key={id} class="event" style={{ left: `${(100 * t) / lengthS}%` }}>
                  ⚑ {id}
                </span>
              ))}
              <Head time={time} lengthS={lengthS} trackPx={trackPx} onScrub={onScrub} />
            </div>
          </div>
          <NearContext.Provider value={isNear}>{children}</NearContext.Provider>
          <Line time={time} pixelsPerS={trackPx / lengthS} />
        </div>
      </div>
    </section>
  );
}

function Head({ time, lengthS, trackPx, onScrub }: Pick<TimelineProps, "time" | "lengthS" | "onScrub"> & { trackPx: number }) {
  const t = time.value;
  if (t === undefined) return null;
  const style = { transform: `translateX(${Math.round(clamp(t / lengthS, 0, 1) * trackPx)}px)` };
  if (!onScrub) {
    return (
      <span class="head" style={style}>
        Now
      </span>
    );
  }

  const onKeyDown = (event: KeyboardEvent) => {
    const stepS = event.shiftKey ? 10 : 1;
    const to = { ArrowLeft: t - stepS, ArrowRight: t + stepS, PageDown: t - 60, PageUp: t + 60, Home: 0, End: lengthS }[
      event.key
    ];
    if (to === undefined) return;
    event.preventDefault();
    onScrub(clamp(to, 0, lengthS));
  };
  return (
    <span
      class="head"
      style={style}
      role="slider"
      tabIndex={0}
      aria-label="Time"
      aria-valuemin={0}
      aria-valuemax={lengthS}
      aria-valuenow={Math.round(t)}
      aria-valuetext={clock(t)}
      onKeyDown={onKeyDown}
    >
      {clock(t)}
    </span>
  );
}

function Line({ time, pixelsPerS }: { time: TimelineProps["time"]; pixelsPerS: number }) {
  return time.value === undefined ? null : (
    <div class="now" style={{ transform: `translateX(${Math.round(time.value * pixelsPerS)}px)` }} />
  );
}

export const Key = ({ kind, children }: { kind: string; children: string }) => (
  <span>
    <i class={kind} />
    {children}
  </span>
);
