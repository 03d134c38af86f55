import type { ComponentChildren } from "preact";
import type { DroneView, PreflightCheck, StatusName } from "../model/generated";
import { clamp } from "../model/geometry";
import { clock, count, flightPhases, sentence } from "../model/words";
import { Icon, type IconName } from "../shell/Icon";
import { Chip } from "../shell/Parts";
import { type Fleet, isSilent } from "./Fleet";

const gradeIcons: Record<PreflightCheck["grade"], IconName> = { pass: "check", warning: "warning", fail: "alarm" };
const diversions = { none: "", hold: "Held", recall: "Recalled", battery: "Low battery", land_now: "Told to land" };

/** The statuses that neither the heading nor a diversion already shows. */
const statusNotes: Partial<Record<StatusName, string>> = {
  spare: "spare",
  awaiting_plan: "waits for a plan",
  on_older_plan: "on an older plan",
  stranded: "no way home in the plan",
};

function headingOf(drone: DroneView): string {
  if (drone.status === "down") return "Down";
  if (drone.status === "lost") return isSilent(drone) ? "Lost: no link" : "Lost";
  if (drone.link_age_s === undefined) return "Not heard yet";
  return isSilent(drone) ? "No link" : flightPhases[drone.phase];
}

function doing({ phase, diversion, restraint, shot, base, on_shot, in_service, has_plan, airborne, status }: DroneView): string {
  const place =
    phase === "filming" ? `${shot ?? ""}${on_shot ? "" : ", off its mark"}` : base && `${airborne ? "to" : "at"} ${base}`;
  const placed =
    phase === "transit" || phase === "taking_off" || phase === "holding" || phase === "manual" ? shot && `for ${shot}` : place;
  const parts = [
    !in_service && "Out of service",
    diversions[diversion === "none" ? restraint : diversion],
    placed,
    (status && statusNotes[status]) ?? (in_service && restraint === "none" && !has_plan && "no plan yet"),
  ];
  return parts.filter(Boolean).join(" · ");
}

export function DroneCards({ fleet, controls }: { fleet: Fleet; controls?: (drone: DroneView) => ComponentChildren }) {
  const drones = fleet.drones.value;
  return (
    <aside class={`right cards ${drones.length > 4 ? "many" : ""}`} aria-label="Drones">
      {drones.map((drone) => (
        <DroneCard key={drone.id} drone={drone} colour={fleet.colours.value(drone.id)}>
          {controls?.(drone)}
        </DroneCard>
      ))}
    </aside>
  );
}

function DroneCard({ drone, colour, children }: { drone: DroneView; colour: string; children: ComponentChildren }) {
  const { id, link_age_s: ageS, position, airborne } = drone;
  const silent = isSilent(drone);
  return (
    <article
      class={`card ${silent || drone.status === "lost" ? "stale" : ""}`}
      aria-label={`Drone ${id}`}
      style={{ "--drone": colour }}
    >
      <header>
        <Chip colour={colour}>{id}</Chip>
        <b>{headingOf(drone)}</b>
        {drone.recording && !silent && <span class="tally">● REC</span>}
        <span class={`link-age ${silent ? "bad" : ""}`} title="Since its last report">
          <Icon name={silent ? "warning" : "link"} />
          {ageS === undefined ? "–" : ageS < 10 ? `${ageS.toFixed(1)} s` : clock(ageS)}
        </span>
      </header>
      <p class="doing">
        <span>
          {drone.status === "down"
            ? "Confirmed down"
            : silent && ageS !== undefined
              ? `Last heard: ${flightPhases[drone.phase].toLowerCase()}`
              : doing(drone)}
        </span>
        {airborne && position && (
          <span class="figures">
            {Math.round(position[2])} m · {Math.hypot(...drone.velocity).toFixed(0)} m/s
          </span>
        )}
      </p>
      <Troubles drone={drone} />
      <Battery
        share={drone.battery}
        toHome={drone.battery_to_home}
        needed={drone.battery_needed}
        spareS={airborne ? ((drone.battery ?? 0) - drone.battery_needed) * drone.endurance_s : undefined}
      />
      {drone.preflight.length > 0 && <Preflight checks={drone.preflight} />}
      {children}
    </article>
  );
}

/** Names only: the alerts say what each fault means, and what to do. */
function Troubles({ drone }: { drone: DroneView }) {
  const { faults = [], guard, limits_unmet, lacks = [] } = drone;
  const isCurrent = !isSilent(drone);
  const notes = [
    ...faults.map((code) => ({ kind: "alarm" as const, text: sentence(code) })),
    ...(isCurrent && limits_unmet ? [{ kind: "alarm" as const, text: "Cannot keep all its limits" }] : []),
    ...(isCurrent && guard ? [{ kind: "info" as const, text: `Guard acting: ${guard.replaceAll("_", " ")}` }] : []),
    ...(lacks.length > 0
      ? [{ kind: "warning" as const, text: `Older agent, without ${lacks.join(", ").replaceAll("_", " ")}` }]
      : []),
  ];
  return notes.length === 0 ? null : (
    <ul class="troubles" aria-label="Faults and guards">
      {notes.map(({ kind, text }) => (
        <li class={kind}>
          <Icon name={kind} />
          {text}
        </li>
      ))}
    </ul>
  );
}

/** The mark is the charge at which it must turn for home. */
function Battery({
  share,
  toHome,
  needed,
  spareS,
}: {
  share: number | undefined;
  toHome: number;
  needed: number;
  spareS?: number;
}) {
  const low = share !== undefined && share < needed + 0.05;
  const text = share === undefined ? "Unknown" : `${Math.round(share * 100)}%`;
  return (
    <div class={`battery ${low ? "low" : ""}`}>
      <b>
        {low && <Icon name="warning" />}
        {text}
      </b>
      <div class="gauge" role="meter" aria-label="Battery" aria-valuenow={Math.round((share ?? 0) * 100)} aria-valuetext={text}>
        <i style={{ width: `${Math.round(clamp(share ?? 0, 0, 1) * 100)}%` }} />
        <u style={{ width: `${Math.round(clamp(needed, 0, 1) * 100)}%` }} />
      </div>
      <small title="Until it must turn for home">{spareS !== undefined && spareS > 0 && `${clock(spareS)} spare`}</small>
      <small>
        Home needs {Math.ceil(toHome * 100)}% + {Math.round((needed - toHome) * 100)}% reserve
      </small>
    </div>
  );
}

function Preflight({ checks }: { checks: PreflightCheck[] }) {
  const [failed, warned] = [checks.filter(({ grade }) => grade === "fail"), checks.filter(({ grade }) => grade === "warning")];
  const worst = failed[0] ?? warned[0];
  const summary = worst
    ? `${failed.length > 0 ? `${failed.length} failed` : count(warned.length, "warning")}. ${worst.text}`
    : `all ${checks.length} passed`;
  return (
    <details class="preflight">
      <summary class={worst?.grade ?? "pass"}>
        <Icon name={gradeIcons[worst?.grade ?? "pass"]} />
        <span>Preflight: {summary}</span>
      </summary>
      <ul>
        {[...failed, ...warned, ...checks.filter(({ grade }) => grade === "pass")].map(({ name, grade, text }) => (
          <li class={grade}>
            <Icon name={gradeIcons[grade]} />
            <span>
              <b>
                {sentence(name)}, {grade}:
              </b>{" "}
              {text}
            </span>
          </li>
        ))}
      </ul>
    </details>
  );
}
