import type { MissionPhase } from "../model/generated";
import { clock, percent, sentence } from "../model/words";
import { Icon, type IconName } from "../shell/Icon";
import { Figure } from "../shell/Parts";
import type { Fleet } from "./Fleet";

const phaseIcons: Record<MissionPhase, IconName> = {
  planning: "replan",
  preparing: "warning",
  ready: "check",
  running: "play",
  holding: "hold",
  recalled: "home",
  finished: "flag",
};

export function Readouts({ fleet }: { fleet: Fleet }) {
  const now = fleet.state.value;
  return now ? (
    <div class="readouts">
      <strong class={`phase ${now.phase}`} role="status" aria-label="Phase">
        <Icon name={phaseIcons[now.phase]} />
        {sentence(now.phase)}
      </strong>
      <Figure name="Mission time">{now.mission_s === undefined ? "–:––" : clock(now.mission_s)}</Figure>
      <Figure name="Filmed" note={`of ${clock(now.requested_s)}`}>
        {clock(now.filmed_s)}
      </Figure>
      <Figure name="Planned">{percent(now.planned_s, now.requested_s)}</Figure>
      <Figure name="Re-plans" note={now.last_replan}>
        {now.replans}
      </Figure>
    </div>
  ) : null;
}
