import type { ComponentChildren } from "preact";
import type { Colours } from "../model/colours";
import type { Enu, Flat } from "../model/geometry";
import { baseAt, type Mission } from "../model/mission";
import { Icon } from "../shell/Icon";
import { useViewport } from "./MapView";

export interface DroneMark {
  id: string;
  position: Enu;
  airborne: boolean;
  /** Where its camera looks. */
  yawDeg?: number;
  recording?: boolean;
  /** Why its place is in doubt. */
  doubt?: string;
}

export interface TargetMark {
  id: string;
  position: Enu;
  note?: string;
  doubt?: string;
}

export function Pin({ at, kind, children }: { at: Flat; kind: string; children: ComponentChildren }) {
  const [x, y] = useViewport()?.toScreen(at) ?? [-99, -99];
  return <div class={`pin ${kind}`} style={{ transform: `translate(${x.toFixed(1)}px, ${y.toFixed(1)}px)` }}>{children}</div>;
}

interface PinsProps {
  mission: Mission;
  t: number;
  drones: DroneMark[];
  targets: TargetMark[];
  colours: Colours;
}

/** Bases, targets and drones. Labels are stacked where they would cover each other. */
export function Pins({ mission, t, drones, targets, colours }: PinsProps) {
  const view = useViewport();
  const taken: DOMRect[] = [];
  const shift = (at: Flat, text: string) => {
    const [x, y] = view?.toScreen(at) ?? [0, 0];
    const box = new DOMRect(x + 14, y - 10, 7.5 * text.length + 16, 20);
    while (taken.some((other) => box.left < other.right && other.left < box.right && box.top < other.bottom && other.top < box.bottom)) box.y += 7;
    taken.push(box);
    return { transform: `translateY(${Math.round(box.y - y + 10)}px)` };
  };
  const join = (...parts: (string | false | undefined)[]) => parts.filter(Boolean).join(" · ");

  return (
    <>
      {mission.bases.map((base) => (
        <Pin key={`base ${base.id}`} at={baseAt(base, t)} kind="base">
          <Icon name="base" />
          <label style={shift(baseAt(base, t), base.id)}>{base.id}</label>
        </Pin>
      ))}
      {targets.map(({ id, position, note, doubt }) => (
        <Pin key={`target ${id}`} at={position} kind={`target ${doubt ? "stale" : ""}`}>
          <Icon name="target" />
          <label style={shift(position, join(id, doubt ?? note))}>{join(id, doubt ?? note)}</label>
        </Pin>
      ))}
      {drones.map(({ id, position, airborne, yawDeg, recording, doubt }) => {
        const text = join(id, doubt ?? (airborne && `${Math.round(position[2])} m`), recording && !doubt && "REC");
        return (
          <Pin key={`drone ${id}`} at={position} kind={`drone ${airborne ? "" : "grounded"} ${doubt ? "stale" : ""}`}>
            <svg viewBox="-50 -50 100 100" aria-hidden="true" style={{ "--drone": colours(id), rotate: `${Math.round(yawDeg ?? 0)}deg` }}>
              {airborne && yawDeg !== undefined && <path class="sight" d="M0 0L-22-42A47 47 0 0 1 22-42z" />}
              <circle r={airborne ? 8 : 5} />
            </svg>
            {(airborne || drones.length <= 4 || doubt) && <label style={{ "--drone": colours(id), ...shift(position, text) }}>{text}</label>}
          </Pin>
        );
      })}
    </>
  );
}
