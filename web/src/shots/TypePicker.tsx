import type { ShotType } from "../model/mission";
import { sentence } from "../model/words";
import { Diagram, shotTypes } from "./types";

export function TypePicker({ onPick }: { onPick: (type: ShotType) => void }) {
  return (
    <div class="types">
      {(Object.keys(shotTypes) as ShotType[]).map((type) => (
        <button key={type} type="button" class="type" onClick={() => onPick(type)}>
          <Diagram type={type} />
          <b>{sentence(type)}</b>
          <small>{shotTypes[type].says}</small>
        </button>
      ))}
    </div>
  );
}
