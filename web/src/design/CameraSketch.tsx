import { signal } from "@preact/signals";
import { useMemo } from "preact/hooks";
import { type Ground, useSurvey } from "../ground/Ground";
import { between, clamp, distance, endOf, type Enu, type Flat, type Path, positionAt, startOf } from "../model/geometry";
import type { Mission, Shot, Zone } from "../model/mission";
import { clock, sentence } from "../model/words";
import { dronesNow, targetsNow } from "./forecast";
import { Perspective, picture } from "./perspective";
import { colours, ground, scene } from "./planning";
import { selectedShot, time } from "./selection";

/** A drone's id, or empty for the selected shot. */
const chosen = signal("");

const netStepM = 10;
const netPosts = 25;

/** The net follows the camera in jumps, since each asks the coordinator. */
const netJumpM = 2 * netStepM;
const zoneRangeM = 600;
const openCageM = 30;
const personM = 1.8;

/** A sketch of what the chosen camera sees at the scrubber's time. */
export function CameraSketch() {
  const [now, t, drones] = [scene.value, time.value, dronesNow()];
  const shots = now?.mission.shots.filter(({ path }) => startOf(path) <= t && t <= endOf(path)) ?? [];
  const drone = drones.find(({ id }) => id === chosen.value);
  const shot = drone
    ? shots.find(({ id }) => id === drone.shot)
    : (shots.find(({ id }) => id === selectedShot()?.id) ?? shots[0]);
  const aim = shot && now?.aims[shot.id];
  return (
    <section class="sketch" aria-label="Camera">
      <header>
        <h2>Camera</h2>
        <select
          aria-label="Camera to show"
          value={drone?.id ?? ""}
          onChange={({ currentTarget }) => (chosen.value = currentTarget.value)}
        >
          <option value="">Selected shot</option>
          {drones.map(({ id }) => (
            <option value={id}>{id}</option>
          ))}
        </select>
      </header>
      {now && ground.value && shot && aim ? (
        <Picture mission={now.mission} ground={ground.value} shot={shot} aim={aim} t={t} />
      ) : (
        <p>
          {drone ? `${drone.id} is not filming` : "No shot"} at {clock(t)}. Scrub the timeline.
        </p>
      )}
    </section>
  );
}

/** The ground round the camera, as rows of points. */
function useNet(ground: Ground, eye: Enu): Enu[][] {
  const [east, north] = [Math.round(eye[0] / netJumpM) * netJumpM, Math.round(eye[1] / netJumpM) * netJumpM];
  const offsetsM = Array.from({ length: netPosts }, (_, index) => (index - (netPosts - 1) / 2) * netStepM);
  const posts = useMemo(() => offsetsM.flatMap((y) => offsetsM.map((x): Flat => [east + x, north + y])), [east, north]);
  const { places, heights } = useSurvey(ground, posts, (post) => post);
  const points = places.map(([x, y], index): Enu => [x, y, heights[index]?.ground_m ?? 0]);
  return Array.from({ length: points.length / netPosts }, (_, row) => points.slice(row * netPosts, (row + 1) * netPosts));
}

function Picture({ mission, ground, shot, aim, t }: { mission: Mission; ground: Ground; shot: Shot; aim: Path; t: number }) {
  const [eye, targets, drones] = [positionAt(shot.path, t), targetsNow(mission), dronesNow()];
  const subject =
    targets.find(({ id }) => id === shot["look_at"])?.position ??
    (Array.isArray(shot["look_at"]) ? (shot["look_at"] as unknown as Enu) : undefined);
  const camera = new Perspective(
    eye,
    positionAt(aim, t),
    shot.framing,
    subject && Math.hypot(distance(subject, eye), subject[2] - eye[2]),
  );
  const net = useNet(ground, eye);
  const grid = [...net, ...net.map((_, column) => net.flatMap((row) => row.slice(column, column + 1)))].map((line) =>
    camera.line(line),
  );
  const groundNear = ([corner = eye]: Flat[]) =>
    net.flat().reduce((best, post) => (distance(post, corner) < distance(best, corner) ? post : best))[2];
  const cage = ({ polygon, floor = groundNear(polygon), ceiling = floor + openCageM }: Zone) => {
    const ring = (up: number) => camera.line([...polygon, ...polygon.slice(0, 1)].map(([x, y]) => [x, y, up]));
    return (
      ring(floor) +
      ring(ceiling) +
      polygon
        .map(([x, y]) =>
          camera.line([
            [x, y, floor],
            [x, y, ceiling],
          ]),
        )
        .join("")
    );
  };
  const zones = mission.no_fly.filter(
    ({ polygon }) => net.length > 0 && polygon.length < 100 && polygon.some((corner) => distance(corner, eye) < zoneRangeM),
  );
  const real = mission.targets.filter((target) => !target.virtual);
  const filmer = drones.find((drone) => drone.shot === shot.id);
  const { width, height } = picture;

  return (
    <svg viewBox={`0 0 ${width} ${height}`} role="img" aria-label={`What the camera sees in ${shot.id}`}>
      <rect class="sky" width={width} height={clamp(camera.horizonY, 0, height)} />
      <path class="ground-grid" d={grid.join("")} />
      <path class="road" d={real.map(({ path }) => camera.line(between(path, t - 90, t + 90))).join("")} />
      <path class="cage" d={zones.map(cage).join("")} />
      {real.map(({ id, path }) => {
        const [x, y, up] = positionAt(path, t);
        const [feet, head] = [camera.project([x, y, up]), camera.project([x, y, up + personM])];
        if (!feet || !head) return null;
        const size = Math.max(2, head.pixelsPerM * 0.22);
        return (
          <g class="person">
            <path d={`M${feet.x} ${feet.y}L${head.x} ${head.y + 2.2 * size}`} stroke-width={2 * size} />
            <circle cx={head.x} cy={head.y} r={size * 0.8} />
            <text x={head.x + size + 5} y={head.y + 3}>
              {id}
            </text>
          </g>
        );
      })}
      {drones
        .filter((drone) => drone.airborne && drone !== filmer)
        .map(({ id, position }) => {
          const at = camera.project(position);
          return (
            at && (
              <g>
                <circle cx={at.x} cy={at.y} r={Math.max(3, at.pixelsPerM * 0.3)} fill={colours.value(id)} stroke="#fff" />
                <text x={at.x + 8} y={at.y + 4}>
                  {id}
                </text>
              </g>
            )
          );
        })}
      <path class="thirds" d={`M${width / 3} 0v${height}m${width / 3} 0V0M0 ${height / 3}h${width}m0 ${height / 3}H0`} />
      <text x="8" y={height - 8}>
        {shot.id} · {filmer?.id ?? "not filmed"} · {shot.framing ? sentence(shot.framing) : "Wide"}
      </text>
    </svg>
  );
}
