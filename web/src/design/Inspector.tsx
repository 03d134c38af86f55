import { type Field, Form } from "../forms/Form";
import { type Entry, isEntry } from "../model/mission";
import { clock, seconds, sentence } from "../model/words";
import { Button } from "../shell/Button";
import { Icon } from "../shell/Icon";
import { Panel } from "../shell/Parts";
import { shotFields } from "../shots/shotFields";
import { Diagram, shotTypes } from "../shots/types";
import { edit, parsed } from "./draft";
import { add, duplicate, patch, remove } from "./edits";
import { fieldsOf, marginFields, originFields, plannerFields } from "./fields";
import { sectionLooks } from "./Outline";
import { plan, type Problem, problems, remarks, scene } from "./planning";
import {
  entriesOf,
  filledAt,
  givenAt,
  type Place,
  placeOfShot,
  sections,
  select,
  selected,
  selectedShot,
  time,
} from "./selection";
import { showLine } from "./TextPane";

const mostGapsListed = 100;

export function Inspector() {
  const chosen = selected.value;
  const distinct = remarks.value.filter(({ cause }, index, all) => all.findIndex((other) => other.cause === cause) === index);
  const warned = scene.value?.warnings ?? [];
  const warnings = warned.map((cause) => distinct.find((remark) => remark.cause === cause) ?? { line: 0, key: "", cause });
  return (
    <aside class="right" aria-label="Inspector">
      <Notes title="Problems" kind="alarm" notes={problems.value} />
      {chosen === "mission" ? <MissionForm /> : chosen && <EntryForm key={`${chosen.section} ${chosen.index}`} place={chosen} />}
      <Notes title="Warnings" kind="warning" notes={warnings} />
      <Gaps />
      <Notes title="Remarks" kind="info" notes={distinct.filter(({ cause }) => !warned.includes(cause))} />
    </aside>
  );
}

const deselect = <Button icon="cross" kind="quiet" label="Close" onClick={() => (selected.value = undefined)} />;

function EntryForm({ place }: { place: Place }) {
  const [given, mission, shot, { section }] = [givenAt(place), scene.value?.mission, selectedShot(), place];
  if (!given) return null;
  const fields = section !== "shots" ? fieldsOf(section, given, mission) : mission ? shotFields(mission, given, shot) : [];
  const other = section === "no_fly" ? "fence" : section === "fence" ? "no_fly" : undefined;
  const leave = [[entriesOf(section).length === 1 ? [section] : [section, place.index], undefined]] as const;
  return (
    <Panel title={sentence(sectionLooks[section].one)} aside={deselect}>
      {shot && (
        <div class="shot-type">
          <Diagram type={shot.type} />
          <p>
            <b>{sentence(shot.type)}</b>
            {shotTypes[shot.type].says}
          </p>
        </div>
      )}
      {shot && <GapList shotId={shot.id} />}
      <Form fields={fields} given={given} filled={filledAt(place)} onChange={(values) => patch(place, values)} />
      <div class="row">
        {other ? (
          <Button
            icon={sectionLooks[other].icon}
            onClick={() => add(other, { ...given, from: undefined, until: undefined }, leave)}
          >
            Make it a {sectionLooks[other].one}
          </Button>
        ) : (
          <Button icon="copy" onClick={() => duplicate(place)}>
            Duplicate
          </Button>
        )}
        <Button icon="bin" onClick={() => remove(place)}>
          Delete
        </Button>
      </div>
    </Panel>
  );
}

function MissionForm() {
  const [data, mission] = [parsed.value.data ?? {}, scene.value?.mission];
  const part = (title: string, key: "origin" | "margins" | "planner", fields: Field[], first: Entry = {}) => {
    const [given, filled] = [data[key], mission?.[key]];
    const onChange = (values: Entry) =>
      edit(Object.entries({ ...(isEntry(given) ? {} : first), ...values }).map(([name, value]) => [[key, name], value]));
    return (
      <>
        <h3>{title}</h3>
        <Form fields={fields} given={isEntry(given) ? given : {}} filled={isEntry(filled) ? filled : {}} onChange={onChange} />
      </>
    );
  };
  return (
    <Panel title="Mission" aside={deselect}>
      <Form
        fields={[{ key: "name", label: "Name", kind: "text" }]}
        given={data}
        onChange={({ name }) => edit([[["name"], name]])}
      />
      {part(data["origin"] ? "Origin" : "Origin, which is needed to fly", "origin", originFields, { lat: 0, lon: 0 })}
      {part(data["margins"] === "none" ? "Margins: none, so it cannot be flown" : "Margins", "margins", marginFields)}
      {part("Planner", "planner", plannerFields)}
    </Panel>
  );
}

function Gaps() {
  const now = plan.value;
  return now && now.requested > 0 ? (
    <Panel title="Not filmed" aside={now.gaps.length > 0 && <span class="badge">{now.gaps.length}</span>}>
      {now.gaps.length === 0 ? (
        <p class="none">
          <Icon name="check" />
          Every second of every shot is filmed.
        </p>
      ) : (
        <GapList />
      )}
    </Panel>
  ) : (
    <Panel title="Getting started">
      <ol class="steps">
        <li>Drop in a route (GPX, KML, GeoJSON or CSV), or draw one.</li>
        <li>Drop in or draw the no-fly zones and the fence.</li>
        <li>Drag the base to where the crew will stand.</li>
        <li>Choose Shot, and pick a place on the route.</li>
      </ol>
    </Panel>
  );
}

function GapList({ shotId }: { shotId?: string }) {
  const gaps = plan.value?.gaps.filter(({ shot }) => shotId === undefined || shot === shotId) ?? [];
  const show = (shot: string, t: number) => {
    time.value = t;
    select(placeOfShot(shot));
  };
  return (
    <ul class="notes">
      {gaps.slice(0, mostGapsListed).map(({ shot, from, to, reason, advice }) => (
        <li class="warning">
          <Icon name="warning" />
          <button type="button" onClick={() => show(shot, (from + to) / 2)}>
            <b>
              {shotId === undefined && `${shot}: `}
              {sentence(reason)}
            </b>
            <small>
              {clock(from)} to {clock(to)} · {seconds(to - from)}
            </small>
            {advice}
          </button>
        </li>
      ))}
      {gaps.length > mostGapsListed && <li>And {gaps.length - mostGapsListed} more. Select a shot to see its own.</li>}
    </ul>
  );
}

function Notes({ title, kind, notes }: { title: string; kind: "alarm" | "warning" | "info"; notes: Problem[] }) {
  const show = ({ key, line }: Problem) => {
    const [, name, index] = /^(\w+)\[(\d+)\]/.exec(key) ?? [];
    const section = sections.find((each) => each === name);
    if (section) selected.value = { section, index: Number(index) };
    else if (line > 0) showLine(line);
  };
  return notes.length === 0 ? null : (
    <Panel title={title} aside={<span class="badge">{notes.length}</span>}>
      <ul class="notes" role={kind === "alarm" ? "alert" : undefined}>
        {notes.map((note) => (
          <li class={kind}>
            <Icon name={kind} />
            <button type="button" onClick={() => show(note)}>
              {note.cause}
              {note.line > 0 && (
                <small>
                  Line {note.line}
                  {note.key && ` · ${note.key}`}
                </small>
              )}
            </button>
          </li>
        ))}
      </ul>
    </Panel>
  );
}
