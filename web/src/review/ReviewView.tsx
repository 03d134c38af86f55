import { signal, useSignal } from "@preact/signals";
import { useEffect, useMemo } from "preact/hooks";
import { DroneCards } from "../fleet/DroneCards";
import { FleetMap } from "../fleet/FleetMap";
import { FleetTimeline } from "../fleet/FleetTimeline";
import { Alerts } from "../fleet/Panels";
import { ZoneList } from "../fleet/ZoneList";
import { Readouts } from "../fleet/Readouts";
import type { OpenJournal, RunSummary } from "../model/generated";
import { clamp } from "../model/geometry";
import { clock, messageOf } from "../model/words";
import { ask, call, download } from "../shell/api";
import { Button, Menu, pickFiles } from "../shell/Button";
import { Icon, type IconName } from "../shell/Icon";
import { Panel } from "../shell/Parts";
import { login } from "../shell/session";
import { complain } from "../shell/Toasts";
import { Transport } from "../timeline/Transport";
import { Replay } from "./Replay";

const ownJournal = "own";
const opened = signal<{ journal: OpenJournal; replay: Replay } | undefined>(undefined);

function show(journal: OpenJournal, run = journal.runs.findLast(({ epoch_s }) => epoch_s !== undefined) ?? journal.runs.at(-1)) {
  if (!run) throw new Error("This journal holds no run yet.");
  opened.value = { journal, replay: new Replay(journal, run) };
}

const openOwn = async () => show(await ask<OpenJournal>(`review/${ownJournal}`));

function openFile([file]: File[]) {
  if (file) {
    ask<OpenJournal>(`review?name=${encodeURIComponent(file.name)}`, file)
      .then(show)
      .catch(complain);
  }
}

export function ReviewView() {
  const refusal = useSignal("");

  // The coordinator's own journal has grown since it was last looked at.
  useEffect(() => {
    if ((opened.value?.journal.id ?? ownJournal) === ownJournal) {
      openOwn().catch((fault: unknown) => (refusal.value = messageOf(fault)));
    }
  }, [login.value]);

  const now = opened.value;
  return (
    <div class="fill" onDrop={(event) => openFile([...(event.dataTransfer?.files ?? [])])}>
      {now ? (
        <Player key={now.replay} {...now} />
      ) : (
        refusal.value && (
          <div class="blank">
            <h2>Replay a flight</h2>
            <p>{refusal.value}</p>
            <Button icon="open" kind="primary" onClick={() => pickFiles(false, openFile)}>
              Open a journal
            </Button>
          </div>
        )
      )}
    </div>
  );
}

const titleOf = (run: RunSummary, index: number) => `Run ${index + 1}: ${run.name}${run.rehearsal ? " (rehearsal)" : ""}`;

function Player({ journal, replay }: { journal: OpenJournal; replay: Replay }) {
  const { fleet, time, run, endS } = replay;
  const venue = fleet.mission.value;
  const seek = (t: number) => (time.value = clamp(t, 0, endS));
  const actions = useMemo(
    () => ({ select: (id: string) => seek(fleet.state.value?.shots.find((shot) => shot.id === id)?.start_s ?? 0) }),
    [],
  );
  useEffect(() => replay.follow(), []);

  const shotLog = () =>
    void call(`${replay.path}/shots.csv`)
      .then(async (response) => download(`shots-${run.run_id}.csv`, await response.blob()))
      .catch(complain);
  return (
    <div class="view review">
      <div class="strip-bar">
        <strong class="replaying">Replay{run.rehearsal && " of a rehearsal"}</strong>
        <Readouts fleet={fleet} />
        <div class="actions">
          <Menu title={`Run ${journal.runs.indexOf(run) + 1} of ${journal.runs.length}`}>
            {journal.runs.map((each, index) => (
              <Button icon="play" onClick={() => show(journal, each)}>
                {titleOf(each, index)}
              </Button>
            ))}
            <Button icon="replan" onClick={() => void openOwn().catch(complain)}>
              This coordinator's newest run
            </Button>
          </Menu>
          <Button icon="open" onClick={() => pickFiles(false, openFile)}>
            Open a journal
          </Button>
          <Button icon="save" kind="primary" onClick={shotLog}>
            Shot log
          </Button>
        </div>
      </div>
      <aside class="left" aria-label="Record">
        <Alerts fleet={fleet} />
        <ZoneList fleet={fleet} />
        <Log replay={replay} seek={seek} />
      </aside>
      {venue && <FleetMap fleet={fleet} venue={venue} />}
      <DroneCards fleet={fleet} />
      <FleetTimeline {...{ fleet, time, endS, actions }} onScrub={seek} controls={<Transport time={time} endS={endS} />} />
    </div>
  );
}

const entryIcons: Record<string, IconName> = {
  request: "hand",
  refusal: "cross",
  plan: "replan",
  launch: "launch",
  landing: "land",
  alert: "warning",
};

function Log({ replay, seek }: { replay: Replay; seek: (t: number) => void }) {
  const lines = useSignal<{ clock_s: number; kind: string; text: string }[]>([]);
  useEffect(() => void ask<typeof lines.value>(`${replay.path}/log`).then((read) => (lines.value = read), complain), []);
  return (
    <Panel title="What happened">
      <ul class="notes">
        {lines.value.map(({ clock_s, kind, text }) => (
          <li>
            <Icon name={entryIcons[kind] ?? "flag"} />
            <button type="button" onClick={() => seek(clock_s - replay.zeroS + 1)}>
              {text}
              <small>{clock(clock_s - replay.zeroS)}</small>
            </button>
          </li>
        ))}
      </ul>
    </Panel>
  );
}
