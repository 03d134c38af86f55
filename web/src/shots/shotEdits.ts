import { distanceAt, endOf, type Path, positionAt, rounded, startOf, type Timed } from "../model/geometry";
import { type Entry, isList, type Mission, type Shot, type ShotType, type Target } from "../model/mission";

export const cues = ["start", "at_distance", "after", "event"] as const;
export type Cue = (typeof cues)[number];

const usualDurationS = 20;
const moveKeys = ["ahead", "behind", "left", "right", "height", "radius", "azimuth", "position", "route", "path"];

const without = (keys: readonly string[]): Entry => Object.fromEntries(keys.map((key) => [key, undefined]));
const tidy = (path: Path): Timed[] =>
  path.map(([t, east, north, up]) => [rounded(t, 3), rounded(east), rounded(north), rounded(up)]);

export const cueOf = (given: Entry): Cue => cues.find((cue) => given[cue] !== undefined) ?? "start";

export function freeId(stem: string, taken: readonly unknown[]): string {
  const numbered = Array.from({ length: taken.length + 1 }, (_, index) => `${stem}-${index + 2}`);
  return [stem, ...numbered].find((id) => !taken.includes(id)) ?? stem;
}

/** A shot of `target` from `t`. It is tied to the place, so it still fits if the target is late. */
export function newShot(mission: Mission, type: ShotType, target: Target, t: number): Entry {
  const id = freeId(
    type.replace("_", "-"),
    mission.shots.map((shot) => shot.id),
  );
  if (type === "path") {
    const beside = (atS: number): Timed => {
      const [east, north, up] = positionAt(target.path, atS);
      return [atS, east, north + 15, up + 15];
    };
    return { id, type, look_at: target.id, path: tidy([beside(Math.round(t)), beside(Math.round(t) + usualDurationS)]) };
  }

  const moving = t > startOf(target.path) && t < endOf(target.path);
  const cue = moving ? { at_distance: Math.floor(distanceAt(target.path, t)) } : { start: Math.round(t) };
  return { id, type, target: target.id, ...cue, duration: usualDurationS };
}

/** Moves a shot in time by whichever cue it has, so that it keeps following that cue. */
export function retimed(mission: Mission, given: Entry, shot: Shot, laterS: number, longerS: number): Entry {
  const [fromS, cue] = [startOf(shot.path), cueOf(given)];
  const startS = Math.max(0, fromS + laterS);
  const length = longerS === 0 ? {} : { duration: Math.max(1, rounded(endOf(shot.path) - fromS + longerS, 3)) };
  if (startS === fromS) return length;
  if (cue === "start") return { start: rounded(startS, 3), ...length };

  const delayS = Number(shot["delay"] ?? 0);
  const whose = mission.targets.find(({ id }) => id === (shot["distance_of"] ?? shot.target));
  if (cue === "at_distance" && whose && startS - delayS >= startOf(whose.path) && startS - delayS <= endOf(whose.path)) {
    const alongM = Math.floor(distanceAt(whose.path, startS - delayS) * 10) / 10;
    if (alongM !== shot["at_distance"]) return { at_distance: alongM, ...length };
  }
  return { delay: rounded(delayS + startS - fromS, 3) || undefined, ...length };
}

/** Ties a shot to another kind of cue, at the time that it has. */
export function recued(mission: Mission, shot: Shot, cue: Cue): Entry {
  const startS = startOf(shot.path);
  const clear = without([...cues, "delay", "distance_of"]);
  const since = (t: number) => rounded(startS - t) || undefined;
  const nearest = <T>(items: T[], timeOf: (item: T) => number) =>
    items.toSorted((a, b) => Math.abs(timeOf(a) - startS) - Math.abs(timeOf(b) - startS))[0];
  const earlier = nearest(
    mission.shots.filter(({ id, path }) => id !== shot.id && startOf(path) <= startS),
    ({ path }) => endOf(path),
  );
  const event = nearest(mission.events, ({ time }) => time);
  const target = mission.targets.find(({ id }) => id === shot.target);
  if (cue === "after" && earlier) return { ...clear, after: earlier.id, delay: since(endOf(earlier.path)) };
  if (cue === "event" && event) return { ...clear, event: event.id, delay: since(event.time) };
  if (cue === "at_distance" && target) return { ...clear, at_distance: Math.floor(distanceAt(target.path, startS)) };
  return { ...clear, start: rounded(startS, 3) };
}

/** The new type starts from its own defaults. Timing, target and framing stay. */
export function retyped(mission: Mission, given: Entry, shot: Shot | undefined, type: ShotType): Entry {
  if (type === "path" && shot) return { ...without(moveKeys), type, path: tidy(shot.path) };
  const timing =
    shot && isList(given["path"]) && given["type"] === "path"
      ? { duration: shot["duration"], ...(cueOf(given) === "start" && { start: startOf(shot.path) }) }
      : {};
  return { ...without(moveKeys), type, target: given["target"] ?? shot?.target ?? mission.targets[0]?.id, ...timing };
}
