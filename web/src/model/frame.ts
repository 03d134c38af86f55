import { type Flat, radians } from "./geometry";

export interface Geo {
  lat: number;
  lon: number;
  amsl?: number;
}

const equatorM = 6378137;
const eccentricitySquared = 0.00669437999014;

/** The mission's tangent plane, as the coordinator defines it. The page needs it to lay metres over map tiles. */
export class Frame {
  constructor(private readonly origin: Geo) {}

  toLocal(point: Geo): Flat {
    const [here, centre] = [this.meridianPlane(point.lat), this.meridianPlane(this.origin.lat)];
    const [turn, lat] = [radians(point.lon - this.origin.lon), radians(this.origin.lat)];
    const outward = here.fromAxisM * Math.cos(turn) - centre.fromAxisM;
    return [here.fromAxisM * Math.sin(turn), (here.northM - centre.northM) * Math.cos(lat) - outward * Math.sin(lat)];
  }

  toGeo([east, north]: Flat): Geo {
    const degreeM = radians(equatorM);
    let { lat, lon } = this.origin;
    for (let round = 0; round < 8; round++) {
      const guess = this.toLocal({ lat, lon });
      lat += (north - guess[1]) / degreeM;
      lon += (east - guess[0]) / (degreeM * Math.cos(radians(lat)));
    }
    return { lat, lon };
  }

  private meridianPlane(latDeg: number) {
    const [sin, cos, heightM] = [Math.sin(radians(latDeg)), Math.cos(radians(latDeg)), this.origin.amsl ?? 0];
    const normalM = equatorM / Math.sqrt(1 - eccentricitySquared * sin * sin);
    return { fromAxisM: (normalM + heightM) * cos, northM: (normalM * (1 - eccentricitySquared) + heightM) * sin };
  }
}
