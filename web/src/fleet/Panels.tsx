import type { CrewTask, Severity } from "../model/generated";
import { clock, sentence } from "../model/words";
import { Icon, type IconName } from "../shell/Icon";
import { Panel } from "../shell/Parts";
import type { Fleet } from "./Fleet";

const severities: Severity[] = ["alarm", "warning", "info"];
const taskIcons: Record<CrewTask["kind"], IconName> = {
  launch: "launch",
  land: "land",
  swap: "battery",
  confirm_swap: "battery",
  hand_back: "hand",
  confirm_down: "land",
  trigger: "flag",
};

export function Alerts({ fleet }: { fleet: Fleet }) {
  const now = fleet.state.value;
  const alerts =
    now?.alerts.toSorted((a, b) => severities.indexOf(a.severity) - severities.indexOf(b.severity) || b.clock_s - a.clock_s) ??
    [];
  const alarm = alerts.find(({ severity }) => severity === "alarm");
  return (
    <Panel title="Alerts" aside={alerts.length > 0 && <span class="badge">{alerts.length}</span>}>
      <span class="unseen" role="alert">
        {alarm && `Alarm: ${sentence(alarm.code)} ${alarm.subject ?? ""}`}
      </span>
      {alerts.length === 0 && (
        <p class="none">
          <Icon name="check" />
          No alerts.
        </p>
      )}
      <ul class="notes">
        {alerts.map(({ severity, text, clock_s }) => (
          <li class={severity}>
            <Icon name={severity} />
            <span>
              {text}
              <small>
                {sentence(severity)} · {clock(Math.max(0, (now?.clock_s ?? 0) - clock_s))} ago
              </small>
            </span>
          </li>
        ))}
      </ul>
    </Panel>
  );
}

export function CrewTasks({ fleet }: { fleet: Fleet }) {
  const { tasks = [], waiting_for: waiting = [], mission_s: nowS } = fleet.state.value ?? {};
  return (
    <Panel title="Next for the crew">
      {tasks.length + waiting.length === 0 && <p class="none">Nothing is due.</p>}
      <ul class="notes">
        {waiting.map((text) => (
          <li class="warning">
            <Icon name="warning" />
            <span>{text}</span>
          </li>
        ))}
        {tasks.slice(0, 8).map(({ kind, text, at_s }) => (
          <li class={nowS !== undefined && at_s - nowS < 20 ? "due" : ""}>
            <Icon name={taskIcons[kind]} />
            <span>{text}</span>
          </li>
        ))}
      </ul>
    </Panel>
  );
}
