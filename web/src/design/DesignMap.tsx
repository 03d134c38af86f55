import { useComputed } from "@preact/signals";
import { useMemo } from "preact/hooks";
import { ReliefLayer } from "../ground/ReliefLayer";
import { Layer, MapView } from "../map/MapView";
import { extentOf, nameShots, paintGaps, paintPlan, paintShots, paintVenue, shotsNear } from "../map/painting";
import type { Pen } from "../map/Pen";
import { Pins } from "../map/Pins";
import { placeOf } from "../model/geometry";
import type { Mission } from "../model/mission";
import { lastZoneChangeS } from "../model/zones";
import { dronesNow, targetsNow } from "./forecast";
import { Handles } from "./Handles";
import { colours, ground, plan, scene } from "./planning";
import { corners, filledAt, openings, selected, time, tool } from "./selection";
import { applyTool, Tools } from "./tools";

export function DesignMap() {
  const mission = scene.value?.mission;
  const subject = useMemo(() => `${openings.peek()} ${mission ? "read" : ""}`, [mission]);
  const zonesS = useComputed(() => lastZoneChangeS(scene.value?.mission.no_fly ?? [], time.value)).value;
  const still = useMemo(
    () => (pen: Pen) => {
      if (!mission) return;
      paintVenue(pen, mission, zonesS);
      paintSelected(pen);
    },
    [mission, selected.value, zonesS],
  );
  const action = () =>
    [...dronesNow().filter(({ airborne }) => airborne), ...(mission ? targetsNow(mission) : [])].map(({ position }) => position);

  return (
    <MapView
      origin={mission?.origin}
      subject={subject}
      backdrop={mission && ground.value && <ReliefLayer mission={mission} ground={ground.value} />}
      extent={() => (mission ? extentOf(mission) : [])}
      followed={action}
      drawing={tool.value !== "select"}
      onPick={(point, view) => applyTool(mission, point, view)}
    >
      <Layer paint={still} />
      <Flying />
      {mission && <Everyone mission={mission} />}
      {mission && tool.value === "select" && <Handles mission={mission} />}
      <Tools />
    </MapView>
  );
}

function paintSelected(pen: Pen) {
  const entry = typeof selected.value === "object" ? filledAt(selected.value) : undefined;
  const { path, polygon } = (entry ?? {}) as Partial<Pick<Mission["shots"][0], "path"> & Pick<Mission["no_fly"][0], "polygon">>;
  const glow = { colour: pen.inks.accent, width: 14, alpha: 0.3 };
  if (path) pen.line(path.map(placeOf), glow);
  if (polygon) pen.stroke(pen.area([polygon]), glow);
}

/** In a long event, only the flying near the scrubber's time is drawn. */
function Flying() {
  const coarseS = useComputed(() => Math.round(time.value / 10) * 10);
  const paint = useComputed(() => {
    const [now, t, inks, drawn, closed] = [plan.value, coarseS.value, colours.value, corners.value, tool.value !== "route"];
    const all = scene.value?.mission.shots ?? [];
    const shots = shotsNear(all, t);
    const [beforeS, afterS] = shots === all ? [180, 300] : [10, 60];
    return (pen: Pen) => {
      paintShots(pen, shots);
      if (now) paintPlan(pen, now, inks, t - beforeS, t + afterS);
      paintGaps(pen, shots, now?.gaps ?? []);
      nameShots(pen, shots);
      pen.line(closed ? [...drawn, ...drawn.slice(0, 1)] : drawn, { colour: pen.inks.accent, width: 3 });
      for (const corner of drawn) pen.dot(corner, 5, pen.inks.accent);
    };
  });
  return <Layer paint={paint.value} />;
}

function Everyone({ mission }: { mission: Mission }) {
  return <Pins mission={mission} t={time.value} colours={colours.value} drones={dronesNow()} targets={targetsNow(mission)} />;
}
