import type { Field } from "../forms/Form";
import type { Entry, Mission } from "../model/mission";
import type { Section } from "./selection";

const name: Field = { key: "id", label: "Name", kind: "text" };
const number = (key: string, label: string, unit?: string): Field => ({ key, label, unit });

export const originFields = [
  number("lat", "Latitude", "°"),
  number("lon", "Longitude", "°"),
  number("amsl", "Above sea level", "m"),
];

export const windFields = [number("speed", "Wind speed", "m/s"), number("from", "Blows from", "°")];

export const marginFields = [
  number("reserve", "Battery reserve", "0 to 1"),
  number("separation", "Between drones", "m"),
  number("clearance", "From zones", "m"),
  number("min_clip", "Shortest clip", "s"),
  number("min_height", "Least height", "m"),
  number("max_height", "Greatest height", "m"),
  number("target_distance", "From targets", "m"),
  number("target_height", "Over targets", "m"),
];

export const plannerFields: Field[] = [
  number("step", "Cut shots every", "s"),
  { key: "stay_to_end", label: "A drone stays to a shot's end", kind: "flag" },
];

function courseFields(given: Entry, withSpeed: Field[] = []): Field[] {
  if (given["route"] === undefined) {
    return given["path"] === undefined ? [{ key: "position", label: "Position", unit: "m", kind: "point" }] : [];
  }
  const file: Field[] =
    typeof given["route"] === "string"
      ? [
          { key: "route", label: "Route file", kind: "text" },
          { key: "track", label: "Track", kind: "text" },
        ]
      : [];
  const steady = { cornering: undefined };
  return [
    ...file,
    {
      ...number("speed", "Speed", "m/s"),
      patch: (speed) => ({ ...(speed === undefined && steady), speed, duration: undefined }),
    },
    { ...number("duration", "or Duration", "s"), patch: (duration) => ({ ...steady, duration, speed: undefined }) },
    ...(given["speed"] === undefined ? [] : withSpeed),
    number("laps", "Laps"),
    given["event"] === undefined ? number("start", "Sets off at", "s") : number("delay", "Delay", "s"),
  ];
}

function zoneFields(given: Entry): Field[] {
  if (given["file"] !== undefined) return [{ key: "file", label: "File", kind: "text" }];
  const circle: Field[] =
    given["center"] === undefined
      ? []
      : [number("radius", "Radius", "m"), { key: "center", label: "Centre", unit: "m", kind: "point" }];
  return [name, ...circle, number("floor", "Floor", "m"), number("ceiling", "Ceiling", "m")];
}

export function fieldsOf(section: Exclude<Section, "shots">, given: Entry, mission: Mission | undefined): Field[] {
  const ids = (items: readonly { id: string }[] = []) => items.map(({ id }) => id);
  switch (section) {
    case "targets":
      return [
        name,
        {
          key: "event",
          label: "Set off by",
          kind: "text",
          options: ids(mission?.events),
          blank: "The clock",
          patch: (event) => ({ event, start: undefined, delay: undefined }),
        },
        ...courseFields(given, [number("cornering", "Cornering", "m/s²")]),
        { key: "virtual", label: "Virtual: it carries no receiver", kind: "flag" },
      ];
    case "bases":
      return [name, number("swap_time", "Battery swap", "s"), ...courseFields(given)];
    case "drones":
      return [
        name,
        { key: "base", label: "Base", kind: "text", options: ids(mission?.bases) },
        number("speed", "Top speed", "m/s"),
        number("endurance", "Endurance", "s"),
        number("charge", "Charge", "0 to 1"),
        number("acceleration", "Acceleration", "m/s²"),
        number("climb", "Climb", "m/s"),
        number("descent", "Descent", "m/s"),
        { key: "pad", label: "Pad, from the base's centre", unit: "m", kind: "point" },
      ];
    case "events":
      return [name, number("time", "Expected at", "s")];
    case "landing_spots":
      return [name, number("radius", "Radius", "m"), { key: "position", label: "Position", unit: "m", kind: "point" }];
    case "no_fly":
      return [...zoneFields(given), number("from", "From", "s"), number("until", "Until", "s")];
    case "fence":
      return zoneFields(given);
  }
}
