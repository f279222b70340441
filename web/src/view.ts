// Shows a reply.

import katex from "katex";
import { byId, make } from "./dom";
import type { Answered, Failure, Reply } from "./library";
import { complexRoots, complexText } from "./roots";

// Laying out more than this would hold up the page.
const LONGEST_TYPESET = 4000;
const LONGEST_SHOWN = 50_000;
const HIGHEST_DEGREE_SOLVED = 60;

function cut(text: string): string {
  return text.length > LONGEST_SHOWN ? `${text.slice(0, LONGEST_SHOWN)}…\n(Copy it for the rest.)` : text;
}

function failureText({ message, remedy }: Failure): string {
  return cut(remedy ? `${message}\nhint: ${remedy}` : message);
}

/** The library's text, and the complex roots if they were located. */
function wholeText({ answer, coefficients }: Answered): string {
  const roots =
    coefficients && coefficients.length <= HIGHEST_DEGREE_SOLVED ? complexRoots(coefficients) : undefined;
  const line = roots?.length ? `\n      about ${roots.map(complexText).join(", ")}` : "";
  return cut(answer.text ?? "") + line;
}

function typeset(latex: string | undefined): void {
  const element = byId("typeset");
  element.replaceChildren();
  if (latex && latex.length <= LONGEST_TYPESET) {
    katex.render(latex, element, { displayMode: true, fleqn: true, throwOnError: false, strict: "ignore" });
  }
}

/** Without a reply, it shows nothing. */
export function showReply(reply: Reply | undefined): void {
  const answered = reply && "answer" in reply ? reply : undefined;
  byId("error").textContent = reply && "error" in reply ? failureText(reply.error) : "";
  byId("answer").hidden = !answered;
  if (!answered) return;
  const { text = "", variable = "", parameters = [] } = answered.reading ?? {};
  const names = parameters.length > 0 ? `${variable}, with parameters ${parameters.join(", ")}` : variable;
  byId("reading").replaceChildren("Read as ", make("code", {}, cut(text)), cut(` in ${names}`));
  byId("notes").replaceChildren(...answered.notes.map((note) => make("li", {}, cut(note))));
  typeset(answered.answer.latex);
  byId("text").textContent = wholeText(answered);
}

/** The answer at one point of the picture. */
export function showPoint(reply: Reply | undefined): void {
  byId("point").textContent = !reply ? "" : "error" in reply ? failureText(reply.error) : wholeText(reply);
}
