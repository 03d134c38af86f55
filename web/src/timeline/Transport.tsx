import { type Signal, useSignal } from "@preact/signals";
import { useEffect } from "preact/hooks";
import { Button } from "../shell/Button";

const speeds = [1, 4, 16, 64];

/** Plays a scrubber's time forward. */
export function Transport({ time, endS }: { time: Signal<number>; endS: number }) {
  const [playing, speed] = [useSignal(false), useSignal(4)];
  useEffect(() => {
    if (!playing.value) return;
    if (time.value >= endS) time.value = 0;
    let lastMs = performance.now();
    let frame = requestAnimationFrame(function step() {
      const nowMs = performance.now();
      time.value = Math.min(endS, time.value + (speed.value * (nowMs - lastMs)) / 1000);
      lastMs = nowMs;
      frame = requestAnimationFrame(step);
      playing.value = time.value < endS;
    });
    return () => cancelAnimationFrame(frame);
  }, [playing.value, endS]);

  return (
    <>
      <Button icon={playing.value ? "hold" : "play"} onClick={() => (playing.value = !playing.value)}>
        {playing.value ? "Pause" : "Play"}
      </Button>
      <select
        aria-label="Playing speed"
        value={speed.value}
        onChange={({ currentTarget }) => (speed.value = Number(currentTarget.value))}
      >
        {speeds.map((times) => (
          <option value={times}>{times}×</option>
        ))}
      </select>
    </>
  );
}
