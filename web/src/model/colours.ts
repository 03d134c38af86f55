// Each carries white text at 4.5:1 or better, and shows on both themes' maps. A drone's name always goes with its colour.
const palette = new Map([
  ["blue", "#1f6feb"],
  ["orange", "#c2570c"],
  ["teal", "#0b8189"],
  ["purple", "#8b4fd8"],
  ["green", "#1f883d"],
  ["pink", "#cc3380"],
  ["yellow", "#8f7200"],
  ["grey", "#66758a"],
  ["red", "#d6332f"],
  ["brown", "#96613d"],
]);

export type Colours = (droneId: string) => string;

/** A drone that is named after a colour gets that colour. */
export function coloursOf(drones: readonly { id: string }[]): Colours {
  const named = (id: string) => palette.get(id.toLowerCase());
  const free = [...palette.values()].filter((colour) => !drones.some(({ id }) => named(id) === colour));
  let next = 0;
  const given = new Map(drones.map(({ id }) => [id, named(id) ?? free[next++ % free.length]]));
  return (id) => given.get(id) ?? "#66758a";
}
