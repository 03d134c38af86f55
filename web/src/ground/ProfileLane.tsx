import { useMemo } from "preact/hooks";
import type { PlanFileDrone } from "../model/generated";
import { endOf, startOf } from "../model/geometry";
import { clock, metres } from "../model/words";
import { spanStyle, useIsNear } from "../timeline/Timeline";
import { type Ground, useSurvey } from "./Ground";
import { type Flight, flightsOf, lowestOf, overSafeM, profileOf, type ProfilePoint, stationsOf } from "./profile";

/** The share of a plot's height that is left under the lowest ground, and over the highest point for the caption. */
const footShare = 0.06;
const headShare = 0.24;
const leastSpanM = 20;

interface LaneProps {
  drone: PlanFileDrone;
  ground: Ground;
  lengthS: number;
  colour: string;
}

/** Each of a drone's flights from the side, on the timeline's own time. */
export function ProfileLane({ drone, ground, lengthS, colour }: LaneProps) {
  const isNear = useIsNear();
  const flights = useMemo(() => flightsOf(drone.segments), [drone]);
  const shows = (flight: Flight) => isNear(startOf(flight[0]?.path ?? []), endOf(flight.at(-1)?.path ?? []));
  return !flights.some(shows) ? null : (
    <div class="lane heights" style={{ "--drone": colour }}>
      <span class="lane-name">Height</span>
      <div class="track">
        {flights.map(
          (flight, index) =>
            shows(flight) && <Profile key={index} name={`${drone.id}, flight ${index + 1}`} {...{ flight, ground, lengthS }} />,
        )}
      </div>
    </div>
  );
}

function Profile({ name, flight, ground, lengthS }: { name: string; flight: Flight; ground: Ground; lengthS: number }) {
  const stations = useMemo(() => stationsOf(flight), [flight]);
  const survey = useSurvey(ground, stations, ({ position }) => position);
  return useMemo(() => {
    const profile = profileOf(survey.places, survey.heights);
    if (profile.length > 0) return <Plot {...{ name, profile, lengthS }} />;
    return survey.fault ? <small style={spanStyle(stations[0]?.t ?? 0, lengthS, lengthS)}>{survey.fault}</small> : null;
  }, [survey, name, lengthS]);
}

function Plot({ name, profile, lengthS }: { name: string; profile: ProfilePoint[]; lengthS: number }) {
  const [fromS, toS] = [profile[0]?.t ?? 0, profile.at(-1)?.t ?? 0];
  const lowM = Math.min(...profile.map(({ position, ground_m }) => Math.min(position[2], ground_m)));
  const highM = Math.max(lowM + leastSpanM, ...profile.map(({ position, safe_m }) => Math.max(position[2], safe_m)));
  const x = (t: number) => (100 * (t - fromS)) / Math.max(1, toS - fromS);
  const y = (upM: number) => 100 * (headShare + ((1 - headShare - footShare) * (highM - upM)) / (highM - lowM));
  const at = (t: number, upM: number) => `${x(t).toFixed(3)} ${y(upM).toFixed(2)}`;
  const area = (upOf: (point: ProfilePoint) => number) =>
    `M0 100L${profile.map((point) => at(point.t, upOf(point))).join("L")}V100z`;
  const line = (drawn: (point: ProfilePoint | undefined) => boolean) =>
    profile
      .map((point, index) => (drawn(point) ? (drawn(profile[index - 1]) ? "L" : "M") + at(point.t, point.position[2]) : ""))
      .join("");
  const lowest = lowestOf(profile);

  return (
    <figure class="profile" style={spanStyle(fromS, toS, lengthS)} aria-label={`Height of ${name}`}>
      <svg viewBox="0 0 100 100" preserveAspectRatio="none" aria-hidden="true">
        <path class="safe-ground" d={area(({ safe_m }) => safe_m)} />
        <path class="earth" d={area(({ ground_m }) => ground_m)} />
        <path class="flying" d={line((point) => point !== undefined)} />
        <path class="filming" d={line((point) => point?.kind === "film")} />
      </svg>
      {[highM, lowM].map((upM) => (
        <small style={{ top: `${y(upM)}%` }}>{Math.round(upM)} m</small>
      ))}
      {lowest && <i style={{ left: `${x(lowest.t)}%`, top: `${y(lowest.position[2])}%` }} />}
      {lowest && (
        <figcaption class={overSafeM(lowest) < 0 ? "under" : ""} title={wordsFor(lowest)}>
          {wordsFor(lowest)}
        </figcaption>
      )}
    </figure>
  );
}

function wordsFor(lowest: ProfilePoint): string {
  const over = (upM: number) => `${metres(Math.abs(lowest.position[2] - upM))} ${lowest.position[2] < upM ? "under" : "over"}`;
  const safe = lowest.safe_m === lowest.ground_m ? "" : `, ${over(lowest.safe_m)} safe ground`;
  return `Lowest at ${clock(lowest.t)}: ${over(lowest.ground_m)} ground${safe}`;
}
