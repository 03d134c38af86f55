import type { Map as LeafletMap } from "leaflet";
import type { Frame } from "../model/frame";
import type { Flat } from "../model/geometry";

/** Turns the mission's metres into pixels. It is exact at the map's centre, and well within a pixel at its edges. */
export class Viewport {
  readonly width: number;
  readonly height: number;
  readonly matrix: DOMMatrix;
  readonly pixelsPerM: number;

  constructor(map: LeafletMap, frame: Frame) {
    ({ x: this.width, y: this.height } = map.getSize());
    const { lat, lng } = map.getCenter();
    const [east, north] = frame.toLocal({ lat, lon: lng });
    const project = (point: Flat) => {
      const geo = frame.toGeo(point);
      return map.project([geo.lat, geo.lon]);
    };
    const centre = project([east, north]);
    const [eastward, northward] = [project([east + 1, north]).subtract(centre), project([east, north + 1]).subtract(centre)];
    this.matrix = new DOMMatrix([eastward.x, eastward.y, northward.x, northward.y, this.width / 2, this.height / 2]).translate(
      -east,
      -north,
    );
    this.pixelsPerM = Math.hypot(eastward.x, eastward.y);
  }

  toScreen([east, north]: Flat): [x: number, y: number] {
    const { a, b, c, d, e, f } = this.matrix;
    return [a * east + c * north + e, b * east + d * north + f];
  }

  toLocal(x: number, y: number): Flat {
    const point = this.matrix.inverse().transformPoint({ x, y });
    return [point.x, point.y];
  }
}

export function boxOf(points: Iterable<Flat>) {
  const box = { west: Infinity, east: -Infinity, south: Infinity, north: -Infinity };
  for (const [east, north] of points) {
    [box.west, box.east] = [Math.min(box.west, east), Math.max(box.east, east)];
    [box.south, box.north] = [Math.min(box.south, north), Math.max(box.north, north)];
  }
  return box;
}
