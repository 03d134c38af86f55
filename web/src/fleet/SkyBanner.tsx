import { clock } from "../model/words";
import { Icon } from "../shell/Icon";
import type { Fleet } from "./Fleet";

/** Stands from "clear the sky" until the operator resumes, in letters that can be read out over a radio. */
export function SkyBanner({ fleet }: { fleet: Fleet }) {
  const sky = fleet.state.value?.sky;
  if (!sky) return null;
  const countdown = sky.down_in_s === undefined ? undefined : clock(Math.max(1, Math.ceil(sky.down_in_s)));
  const headline = sky.clear
    ? "The sky is clear"
    : sky.still_up.length > 0
      ? `Sky not clear: ${sky.still_up.join(", ")} may be up`
      : `Sky clear in ${countdown ?? "a moment"}`;
  return (
    <div
      class={`banner sky ${sky.clear ? "clear" : sky.still_up.length > 0 ? "blocked" : ""}`}
      role="status"
      aria-label="Sky"
      aria-live="off"
    >
      <Icon name={sky.clear ? "check" : "helicopter"} />
      <strong>{headline}</strong>
      <p>{sky.detail}</p>
    </div>
  );
}
