import type { LiftCause, PlanFile } from "../model/generated";
import { clock, metres, seconds, sentence } from "../model/words";
import { Icon, type IconName } from "../shell/Icon";
import { placeOfShot, select, time } from "./selection";

/** What the plan says of a stretch of one shot. */
export interface PlanNote {
  shot: string;
  from: number;
  to: number;
  icon: IconName;
  title: string;
  text?: string;
}

const mostListed = 100;

const liftPurposes: Record<LiftCause, string> = {
  ground: "To clear the ground.",
  people: "To clear people, should the drone stop.",
  sight: "To see its subject.",
  zone: "To clear a zone.",
  shot: "To keep apart from another shot.",
  climb: "To spread a climb.",
  descent: "To spread a descent.",
};

export const gapNotes = ({ gaps }: PlanFile) =>
  gaps.map((gap): PlanNote => ({ ...gap, icon: "warning", title: sentence(gap.reason), text: gap.advice }));

export const fitNotes = ({ bends = [], lifts = [] }: PlanFile) =>
  [
    ...bends.map((bend): PlanNote => ({ ...bend, icon: "route", title: `Bent by up to ${metres(bend.by)}` })),
    ...lifts.map(({ by, cause, ...stretch }): PlanNote => {
      return { ...stretch, icon: "hills", title: `Lifted by up to ${metres(by)}`, text: liftPurposes[cause] };
    }),
  ].toSorted((a, b) => a.from - b.from);

export const intruderNotes = ({ in_frame = [] }: PlanFile) =>
  in_frame.map((seen): PlanNote => ({ ...seen, icon: "eye", title: `${seen.drone} is in it` }));

/** With `shotId`, only that shot's. Choosing a note goes to its shot and its time. */
export function PlanNotes({ notes, shotId }: { notes: readonly PlanNote[]; shotId?: string }) {
  const listed = notes.filter(({ shot }) => shotId === undefined || shot === shotId);
  const show = (shot: string, t: number) => {
    time.value = t;
    select(placeOfShot(shot));
  };
  return (
    <ul class="notes">
      {listed.slice(0, mostListed).map(({ shot, from, to, icon, title, text }) => (
        <li class={icon === "warning" ? "warning" : "info"}>
          <Icon name={icon} />
          <button type="button" onClick={() => show(shot, (from + to) / 2)}>
            <b>
              {shotId === undefined && `${shot}: `}
              {title}
            </b>
            <small>
              {clock(from)} to {clock(to)} · {seconds(to - from)}
            </small>
            {text}
          </button>
        </li>
      ))}
      {listed.length > mostListed && <li>And {listed.length - mostListed} more. Select a shot to see its own.</li>}
    </ul>
  );
}
