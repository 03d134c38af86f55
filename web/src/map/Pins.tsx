import type { ComponentChildren } from "preact";
import { useRef } from "preact/hooks";
import type { Colours } from "../model/colours";
import type { Enu, Flat } from "../model/geometry";
import { baseAt, type Mission } from "../model/mission";
import { Icon } from "../shell/Icon";
import { LabelPlacer } from "./LabelPlacer";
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
  return (
    <div class={`pin ${kind}`} style={{ transform: `translate(${Math.round(x)}px, ${Math.round(y)}px)` }}>
      {children}
    </div>
  );
}

interface PinsProps {
  mission: Mission;
  t: number;
  drones: DroneMark[];
  targets: TargetMark[];
  colours: Colours;
}

const joined = (...parts: (string | false | undefined)[]) => parts.filter(Boolean).join(" · ");

/** Bases, targets and drones, each with a label that covers none of the others. */
export function Pins({ mission, t, drones, targets, colours }: PinsProps) {
  const view = useViewport();
  const placer = useRef(new LabelPlacer()).current;
  const bases = mission.bases.map((base) => ({ id: base.id, position: baseAt(base, t) }));
  if (!view) return null;

  placer.begin(
    view,
    [...bases, ...targets, ...drones].map(({ position }) => position),
  );
  const label = (key: string, at: Flat, text: string, colour?: string) => {
    const { x, y, tieX, tieY } = placer.place(key, at, 6.8 * text.length + 14);
    return [
      <hr style={{ "--drone": colour, width: `${Math.hypot(tieX, tieY)}px`, rotate: `${Math.atan2(tieY, tieX)}rad` }} />,
      <label style={{ "--drone": colour, translate: `${x}px ${y}px` }}>{text}</label>,
    ];
  };

  const dronePins = drones.map(({ id, position, airborne, yawDeg, recording, doubt }) => (
    <Pin key={`drone ${id}`} at={position} kind={`drone ${doubt ? "stale" : ""}`}>
      {(airborne || drones.length <= 4 || doubt) &&
        label(
          `drone ${id}`,
          position,
          joined(id, doubt ?? (airborne && `${Math.round(position[2])} m`), recording && !doubt && "REC"),
          colours(id),
        )}
      <svg
        viewBox="-50 -50 100 100"
        aria-hidden="true"
        style={{ "--drone": colours(id), rotate: `${Math.round(yawDeg ?? 0)}deg` }}
      >
        {airborne && yawDeg !== undefined && <path class="sight" d="M0 0L-18-44A47 47 0 0 1 18-44z" />}
        <circle r={airborne ? 8 : 5} />
      </svg>
    </Pin>
  ));
  return (
    <>
      {bases.map(({ id, position }) => (
        <Pin key={`base ${id}`} at={position} kind="base">
          {label(`base ${id}`, position, id)}
          <Icon name="base" />
        </Pin>
      ))}
      {targets.map(({ id, position, note, doubt }) => (
        <Pin key={`target ${id}`} at={position} kind={`target ${doubt ? "stale" : ""}`}>
          {label(`target ${id}`, position, joined(id, doubt ?? note))}
          <Icon name="target" />
        </Pin>
      ))}
      {dronePins}
    </>
  );
}
