import { useEffect, useState } from "preact/hooks";
import type { GroundHeight, Relief } from "../model/generated";
import { type Flat, rounded } from "../model/geometry";
import { messageOf } from "../model/words";
import { ask } from "../shell/api";

/** The coordinator's terrain model of one mission. The page has none of its own. */
export class Ground {
  constructor(private readonly path: string) {}

  relief(): Promise<Relief | null> {
    return ask(`${this.path}/relief`);
  }

  heightsAt(places: readonly Flat[], signal?: AbortSignal): Promise<GroundHeight[]> {
    const flats = places.map(([east, north]) => [rounded(east, 2), rounded(north, 2)]);
    return ask(`${this.path}/heights`, flats, signal);
  }
}

interface Survey<Place> {
  places: readonly Place[];
  heights: readonly GroundHeight[];
  fault?: string;
}

/** The ground at some places. The last answer stays, with its own places, until the next has come. */
export function useSurvey<Place>(ground: Ground, places: readonly Place[], flatOf: (place: Place) => Flat): Survey<Place> {
  const [survey, setSurvey] = useState<Survey<Place>>({ places: [], heights: [] });
  useEffect(() => {
    const asking = new AbortController();
    ground.heightsAt(places.map(flatOf), asking.signal).then(
      (heights) => setSurvey({ places, heights }),
      (fault: unknown) => asking.signal.aborted || setSurvey({ places: [], heights: [], fault: messageOf(fault) }),
    );
    return () => asking.abort();
  }, [ground, places]);
  return survey;
}
