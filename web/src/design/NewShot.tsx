import { distanceAt } from "../model/geometry";
import type { ShotType, Target } from "../model/mission";
import { clock, metres } from "../model/words";
import { closeDialog, Dialog, openDialog } from "../shell/Dialog";
import { complain } from "../shell/Toasts";
import { newShot } from "../shots/shotEdits";
import { TypePicker } from "../shots/TypePicker";
import { add, usualStartS } from "./edits";
import { scene } from "./planning";
import { time } from "./selection";

/** Asks for the type of a shot of `target` at `t`. Left out, they are the first target and the scrubber's time. */
export function offerShot(target: Target | undefined = scene.value?.mission.targets[0], t = time.value || usualStartS) {
  const mission = scene.value?.mission;
  if (!mission || !target) {
    complain("A shot needs a target. Drop in a route file, or draw a route.");
    return;
  }

  const pick = (type: ShotType) => {
    closeDialog();
    add("shots", newShot(mission, type, target, t));
    time.value = t + 5;
  };
  openDialog(
    <Dialog title="Add a shot" wide>
      <p>
        Of <b>{target.id}</b>, {metres(Math.round(distanceAt(target.path, t)))} along its route, at {clock(t)}.
      </p>
      <TypePicker onPick={pick} />
    </Dialog>,
  );
}
