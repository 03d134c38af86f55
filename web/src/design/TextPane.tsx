import { signal } from "@preact/signals";
import { useEffect, useLayoutEffect, useRef } from "preact/hooks";
import { commit, draft } from "./draft";

export const showsText = signal(false);
const wanted = signal<{ line: number } | undefined>(undefined);

export function showLine(line: number) {
  showsText.value = true;
  wanted.value = { line };
}

const pauseMs = 400;

/** The file itself, for the keys that have no field. */
export function TextPane() {
  const [area, timer] = [useRef<HTMLTextAreaElement>(null), useRef(0)];
  const { text } = draft.value;

  // A text area knows only LF.
  const typed = () => (draft.value.text.includes("\r\n") ? area.current?.value.replaceAll("\n", "\r\n") : area.current?.value);
  const flush = () => {
    const now = typed();
    if (timer.current !== 0 && now !== undefined && now !== draft.value.text) commit({ ...draft.value, text: now });
    clearTimeout(timer.current);
    timer.current = 0;
  };
  const onInput = () => {
    clearTimeout(timer.current);
    timer.current = window.setTimeout(flush, pauseMs);
  };

  useLayoutEffect(() => {
    if (area.current && typed() !== text) area.current.value = text;
  }, [text]);

  useEffect(() => {
    if (!area.current || !wanted.value) return;
    const lines = area.current.value.split("\n").slice(0, wanted.value.line);
    const end = lines.join("\n").length;
    area.current.focus();
    area.current.setSelectionRange(end - (lines.at(-1)?.length ?? 0), end);
    area.current.scrollTop = (lines.length - 4) * parseFloat(getComputedStyle(area.current).lineHeight);
    wanted.value = undefined;
  }, [wanted.value]);

  return (
    <textarea
      class="source"
      ref={area}
      aria-label="Mission file"
      wrap="off"
      spellcheck={false}
      onInput={onInput}
      onBlur={flush}
    />
  );
}
