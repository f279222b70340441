// The controls that hold a question.

import { KINDS, SETTINGS } from "./catalogue";
import { byId, make } from "./dom";
import type { Failure } from "./library";
import type { Question } from "./question";

const command = byId<HTMLSelectElement>("command");
const input = byId<HTMLTextAreaElement>("input");
const marks = byId("marks");

function field(name: string, value: string | undefined): HTMLElement {
  const { label, sample } = SETTINGS[name] ?? { label: name };
  if (sample === undefined) {
    return make("label", {}, make("input", { type: "checkbox", name, checked: value === "true" }), label);
  }
  const box = make("input", {
    name,
    value: value ?? "",
    placeholder: `e.g. ${sample}`,
    spellcheck: false,
    autocapitalize: "off",
  });
  // A hint calls a setting by its name.
  return make("label", {}, make("span", {}, `${label} `, make("code", {}, `${name}=`)), box);
}

export function exampleOf(kind: string, position: number): Question {
  const example = KINDS[kind]?.examples[position];
  return { command: kind, input: example?.input ?? "", settings: example?.settings ?? {} };
}

export class Form {
  constructor(private readonly onChange: () => void) {
    command.append(...Object.entries(KINDS).map(([value, kind]) => make("option", { value }, kind.title)));
    byId("form").onsubmit = (event) => event.preventDefault();
    byId("form").oninput = ({ target }) => (target === command ? this.changeKind() : this.edit(target));
    input.onscroll = () => marks.scrollTo(input.scrollLeft, input.scrollTop);
  }

  /** Whether the input is the user's own, which another question must not replace. */
  private isTyped = false;

  private edit(target: EventTarget | null): void {
    if (target === input) {
      this.isTyped = true;
      // The window was for other parameters.
      this.set("window", "");
    }
    this.onChange();
  }

  private changeKind(): void {
    const kept = { ...this.question(), command: command.value };
    this.show(this.isTyped ? kept : exampleOf(command.value, 0), this.isTyped);
  }

  private fields(): HTMLInputElement[] {
    return [...byId("form").querySelectorAll("input")];
  }

  set(name: string, value: string): void {
    for (const box of this.fields().filter((own) => own.name === name)) box.value = value;
  }

  question(): Question {
    const value = (box: HTMLInputElement) =>
      box.type === "checkbox" ? (box.checked ? "true" : "") : box.value.trim();
    const settings = this.fields()
      .filter(value)
      .map((box) => [box.name, value(box)]);
    return { command: command.value, input: input.value, settings: Object.fromEntries(settings) };
  }

  show(question: Question, isTyped: boolean): void {
    const kind = KINDS[question.command];
    if (!kind) return;
    this.isTyped = isTyped;
    command.value = question.command;
    input.value = question.input;
    const fields = (names: string[]) => names.map((name) => field(name, question.settings[name]));
    const isSwitch = (name: string) => SETTINGS[name]?.sample === undefined;
    const others = kind.settings.filter((name) => !isSwitch(name));
    byId("switches").replaceChildren(...fields(kind.settings.filter(isSwitch)));
    byId("fields").replaceChildren(...fields(others));
    byId<HTMLDetailsElement>("more").open ||= others.some((name) => name in question.settings);
    const examples = kind.examples.map(({ title }, position) =>
      make(
        "button",
        { type: "button", onclick: () => this.show(exampleOf(question.command, position), false) },
        title,
      ),
    );
    // Replacing the buttons would take the focus from the one that was pressed.
    if (byId("examples").dataset.command !== question.command) byId("examples").replaceChildren(...examples);
    byId("examples").dataset.command = question.command;
    this.onChange();
  }

  /** Marks the place of a fault in the input, or takes the mark away. */
  mark(failure?: Failure): void {
    input.ariaInvalid = String(failure?.kind === "input");
    marks.replaceChildren();
    const lines = input.value.split("\n");
    const line = lines[(failure?.line ?? 0) - 1];
    // The message quotes the text that it is about, which may be a setting.
    const quote = failure?.message.split("\n")[1]?.trim();
    if (!failure?.line || !failure.column || !quote || !line?.includes(quote)) return;
    const before = [
      ...lines.slice(0, failure.line - 1),
      [...line].slice(0, failure.column - 1).join(""),
    ].join("\n");
    const [here = " "] = [...line].slice(failure.column - 1);
    marks.append(before, make("mark", {}, here), input.value.slice(before.length + here.length), "\n");
    marks.scrollTo(input.scrollLeft, input.scrollTop);
  }
}
