import { signal } from "@preact/signals";
import type { ComponentChildren, VNode } from "preact";
import { useLayoutEffect, useRef } from "preact/hooks";
import { Button } from "./Button";

/** The open dialog. It is not the browser's modal one, which would put Hold and Recall out of reach. */
export const dialog = signal<VNode | undefined>(undefined);

let opener: Element | null = null;

export function openDialog(content: VNode) {
  if (!dialog.value) opener = document.activeElement;
  dialog.value = content;
}

export function closeDialog() {
  dialog.value = undefined;
  setTimeout(() => {
    if (!dialog.value && opener instanceof HTMLElement && document.activeElement === document.body) opener.focus();
  });
}

interface DialogProps {
  title: string;
  wide?: boolean;
  /** The buttons that follow Cancel. */
  actions?: ComponentChildren;
  children: ComponentChildren;
}

export function Dialog({ title, wide, actions, children }: DialogProps) {
  const box = useRef<HTMLDivElement>(null);

  // With nothing to fill in, Cancel has the focus: a stray Enter launches nothing.
  useLayoutEffect(() => box.current?.querySelector<HTMLElement>("input, select, button")?.focus(), [title]);

  return (
    <div class="veil">
      <div class={`dialog ${wide ? "wide" : ""}`} role="dialog" aria-label={title} ref={box}>
        <h2>{title}</h2>
        <div class="dialog-body">{children}</div>
        <footer>
          <Button onClick={closeDialog}>{actions ? "Cancel" : "Close"}</Button>
          {actions}
        </footer>
      </div>
    </div>
  );
}

export interface Question {
  title: string;
  text: string;
  verb: string;
  danger?: boolean;
}

export function confirmFirst({ title, text, verb, danger }: Question, act: () => void) {
  const agree = () => {
    closeDialog();
    act();
  };
  openDialog(
    <Dialog
      title={title}
      actions={
        <Button kind={danger ? "danger" : "primary"} onClick={agree}>
          {verb}
        </Button>
      }
    >
      <p>{text}</p>
    </Dialog>,
  );
}
