import { login } from "./session";

export const silence = "Cinefleet does not answer. Check that it is still running.";

export class Refusal extends Error {
  constructor(
    readonly status: number,
    words: string,
  ) {
    super(words);
  }
}

/** Calls the coordinator. A refusal is thrown with the coordinator's own words. */
export async function call(path: string, body?: Blob | object, signal?: AbortSignal): Promise<Response> {
  const headers = new Headers();
  if (login.value) {
    headers.set("Authorization", `Basic ${toBase64(new TextEncoder().encode(`${login.value.user}:${login.value.token}`))}`);
  }
  const request: RequestInit = body ? { method: "POST", body: body instanceof Blob ? body : JSON.stringify(body) } : {};
  const response = await fetch(`api/${path}`, { ...request, headers, signal }).catch((fault: unknown) => {
    throw signal?.aborted ? fault : new Error(silence);
  });
  if (!response.ok) {
    throw new Refusal(response.status, (await response.text()).trim() || `Cinefleet answered with status ${response.status}.`);
  }
  return response;
}

export async function ask<T>(path: string, body?: Blob | object, signal?: AbortSignal): Promise<T> {
  return (await (await call(path, body, signal)).json()) as T;
}

export function toBase64(bytes: Uint8Array): string {
  let text = "";
  for (let start = 0; start < bytes.length; start += 8192) text += String.fromCharCode(...bytes.subarray(start, start + 8192));
  return btoa(text);
}

export function download(name: string, content: Blob) {
  const link = Object.assign(document.createElement("a"), { href: URL.createObjectURL(content), download: name });
  link.click();
  setTimeout(() => URL.revokeObjectURL(link.href), 60_000);
}
