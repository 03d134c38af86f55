import { Fragment } from "preact";
import { useMemo } from "preact/hooks";
import type { Ground } from "../ground/Ground";
import { ProfileLane } from "../ground/ProfileLane";
import type { Colours } from "../model/colours";
import type { PlanFile, PlanFileSegment } from "../model/generated";
import { endOf, startOf } from "../model/geometry";
import { clock, sentence } from "../model/words";
import { Chip } from "../shell/Parts";
import { showsHeights, spanStyle, useIsNear } from "./Timeline";

interface DroneRowsProps {
  plan: PlanFile | undefined;
  ground: Ground | undefined;
  lengthS: number;
  colours: Colours;
}

/** Each drone's plan: its sorties, the shots in them, and its stays on the ground between. */
export function DroneRows({ plan, ground, lengthS, colours }: DroneRowsProps) {
  const isNear = useIsNear();
  const profiled = showsHeights.value ? ground : undefined;
  return useMemo(() => {
    const shows = ({ kind, path }: PlanFileSegment, index: number, all: PlanFileSegment[]) =>
      (kind !== "ground" || (index > 0 && index < all.length - 1)) && isNear(startOf(path), endOf(path));
    const piece = ({ kind, path, shot, base = "" }: PlanFileSegment) => (
      <span
        class={`piece ${kind}`}
        title={`${shot ?? sentence(kind)}, ${clock(startOf(path))} to ${clock(endOf(path))}`}
        style={spanStyle(startOf(path), endOf(path), lengthS)}
      >
        {kind === "film" ? shot : kind === "ground" ? `at ${base}` : ""}
      </span>
    );
    const rows = plan?.drones.map((drone) => (
      <Fragment key={drone.id}>
        <div class="lane drone" style={{ "--drone": colours(drone.id) }}>
          <span class="lane-name">
            <Chip colour={colours(drone.id)}>{drone.id}</Chip>
          </span>
          <div class="track">{drone.segments.filter(shows).map(piece)}</div>
        </div>
        {profiled && <ProfileLane drone={drone} ground={profiled} lengthS={lengthS} colour={colours(drone.id)} />}
      </Fragment>
    ));
    return <>{rows}</>;
  }, [plan, profiled, lengthS, colours, isNear]);
}
