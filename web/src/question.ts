// What is asked, as a link and as a command line.

import { KINDS, SETTINGS } from "./catalogue";

export interface Question {
  command: string;
  input: string;
  /** None is empty, and a switch that is on is "true". */
  settings: Record<string, string>;
}

export function toLink({ command, input, settings }: Question): string {
  return `#${new URLSearchParams({ ask: command, input, ...settings })}`;
}

/** Only the settings that the page can show are taken, so none acts unseen. */
export function fromLink(hash: string): Question | undefined {
  const parts = new URLSearchParams(hash.slice(1));
  const command = parts.get("ask") ?? "";
  if (!Object.hasOwn(KINDS, command)) return undefined;
  const settings = [...parts].filter(([name]) => KINDS[command]?.settings.includes(name));
  return { command, input: parts.get("input") ?? "", settings: Object.fromEntries(settings) };
}

function quoted(word: string): string {
  return /^[\w./]+$/.test(word) ? word : `'${word.replaceAll("'", "'\\''")}'`;
}

/** For a POSIX shell. */
export function toCommandLine({ command, input, settings }: Question): string {
  const options = Object.entries(settings).map(([name, value]) => {
    const flag = `--${name.replaceAll("_", "-")}`;
    return SETTINGS[name]?.sample === undefined ? flag : `${flag}=${quoted(value)}`;
  });
  const end = input.startsWith("-") ? ["--"] : [];
  return ["subres", command, ...options, ...end, quoted(input)].join(" ");
}
