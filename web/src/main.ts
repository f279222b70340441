// Joins the form, the workers, the answer and the picture.

import { Asker } from "./asker";
import { byId } from "./dom";
import { exampleOf, Form } from "./form";
import type { Answered, Reply, Settings } from "./library";
import { Picture } from "./picture";
import { fromLink, toCommandLine, toLink } from "./question";
import { showPoint, showReply } from "./view";

// The time after a key, in which another key is likely.
const PAUSE_MS = 150;

const [whole, atPoint] = [new Asker(), new Asker()];
let timer: ReturnType<typeof setTimeout> | undefined;
let latest: Answered | undefined;

function setStatus(text: string, isBusy: boolean): void {
  byId("status").textContent = text;
  byId("stop").hidden = !isBusy;
  byId("result").ariaBusy = String(isBusy);
}

function receive(reply: Reply | undefined): void {
  latest = reply && "answer" in reply ? reply : undefined;
  setStatus("", false);
  form.mark(reply && "error" in reply ? reply.error : undefined);
  showReply(reply);
  showPoint(undefined);
  picture.show(latest?.answer.svg);
}

function askNow(): void {
  const question = form.question();
  history.replaceState(null, "", toLink(question));
  if (question.input.trim()) whole.ask({ ...question, formats: ["text", "latex", "sympy", "svg"] }, receive);
  else receive(undefined);
}

function stop(): void {
  clearTimeout(timer);
  whole.cancel();
  atPoint.cancel();
}

function askSoon(): void {
  stop();
  form.mark();
  setStatus("Working…", true);
  timer = setTimeout(askNow, PAUSE_MS);
}

function askAt(values: string): void {
  const { command, input, settings: all } = form.question();
  const { window: _window, only: _only, at = "", ...settings } = all;
  // The picture of `solve` is along its variable, so a point is a condition.
  const point: Settings =
    command === "solve"
      ? { at, where: [settings.where ?? "", values].filter(Boolean) }
      : { at: [at, values] };
  atPoint.ask({ command, input, settings: { ...settings, ...point }, formats: ["text"] }, showPoint);
}

function openLink(): void {
  const linked = fromLink(location.hash);
  form.show(linked ?? exampleOf("stability", 0), linked !== undefined);
}

const form = new Form(askSoon);
const picture = new Picture(askAt, (window) => {
  form.set("window", window);
  askSoon();
});

const COPIES: Record<string, () => string | undefined> = {
  "copy-latex": () => latest?.answer.latex,
  "copy-sympy": () => latest?.answer.sympy,
  "copy-command": () => toCommandLine(form.question()),
  "copy-link": () => location.href,
};
for (const [id, text] of Object.entries(COPIES)) {
  byId(id).onclick = async () => {
    try {
      await navigator.clipboard.writeText(text() ?? "");
      byId("status").textContent = "Copied.";
    } catch {
      // A page that is not served over HTTPS has no clipboard.
      prompt("Copy this:", text());
    }
  };
}
byId("stop").onclick = () => {
  stop();
  receive(undefined);
  setStatus("Stopped.", false);
};
addEventListener("hashchange", openLink);
openLink();
