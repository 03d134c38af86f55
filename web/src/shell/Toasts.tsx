import { signal } from "@preact/signals";
import { messageOf } from "../model/words";
import { Button } from "./Button";
import { Icon } from "./Icon";

interface Toast {
  text: string;
  failed: boolean;
}

const toasts = signal<Toast[]>([]);

const dismiss = (toast: Toast) => (toasts.value = toasts.value.filter((other) => other !== toast));

function show(toast: Toast, forMs: number) {
  toasts.value = [...toasts.value.filter(({ text }) => text !== toast.text).slice(-2), toast];
  setTimeout(() => dismiss(toast), forMs);
}

export const tell = (text: string) => show({ text, failed: false }, 3000 + 40 * text.length);
export const complain = (fault: unknown) => show({ text: messageOf(fault), failed: true }, 20_000);

export function Toasts() {
  return (
    <div class="toasts" aria-live="polite">
      {toasts.value.map((toast) => (
        <div key={toast.text} class={`toast ${toast.failed ? "failed" : ""}`} role={toast.failed ? "alert" : undefined}>
          <Icon name={toast.failed ? "alarm" : "check"} />
          <p>{toast.text}</p>
          <Button icon="cross" label="Dismiss" kind="quiet" onClick={() => dismiss(toast)} />
        </div>
      ))}
    </div>
  );
}
