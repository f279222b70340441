// The picture of an answer: a point can be chosen in it, and its window moved.

import { byId } from "./dom";

interface Axis {
  name: string;
  from: number;
  to: number;
}

/** A place in the frame, from 0 to 1 rightwards and upwards. */
type Place = [number, number];

const image = byId<HTMLImageElement>("image");
const frame = byId("frame");
const marker = byId("marker");
const isMoving = byId<HTMLInputElement>("moving");
const ARROWS: Record<string, Place> = {
  ArrowLeft: [-1, 0],
  ArrowRight: [1, 0],
  ArrowUp: [0, 1],
  ArrowDown: [0, -1],
};
const ZOOM = 1.5;

/** The shortest decimal that is within a few pixels of a value. */
function rounded(value: number, { from, to }: Axis): string {
  const power = Math.floor(Math.log10((to - from) / 100));
  const digits = Math.round(value / 10 ** power);
  return Math.abs(power) > 12 ? `${digits}e${power}` : String(Number(`${digits}e${power}`));
}

const percent = (share: number) => `${100 * share}%`;

export class Picture {
  private axes: Axis[] = [];
  private point: Place = [0.5, 0.5];
  private dragStart: Place | undefined;

  /** Both callbacks get the text of a setting: values of the parameters, or a window. */
  constructor(
    private readonly onPoint: (values: string) => void,
    private readonly onWindow: (window: string) => void,
  ) {
    frame.onpointerdown = (event) => {
      frame.setPointerCapture(event.pointerId);
      this.dragStart = isMoving.checked || event.shiftKey ? this.placeOf(event) : undefined;
      if (!this.dragStart) this.choose(this.placeOf(event));
    };
    frame.onpointermove = (event) => {
      if (!frame.hasPointerCapture(event.pointerId)) return;
      if (!this.dragStart) return this.choose(this.placeOf(event));
      const [right, up] = this.dragged(event, this.dragStart);
      image.style.translate = `${right * frame.clientWidth}px ${-up * frame.clientHeight}px`;
    };
    frame.onlostpointercapture = (event) => {
      image.style.translate = "";
      if (!this.dragStart) return;
      const [right, up] = this.dragged(event, this.dragStart);
      this.move([0.5 - right, 0.5 - up], 1);
    };
    frame.addEventListener("wheel", (event) => this.turnWheel(event), { passive: false });
    frame.onkeydown = (event) => this.press(event);
    byId("zoom-in").onclick = () => this.move(marker.hidden ? [0.5, 0.5] : this.point, 1 / ZOOM);
    byId("zoom-out").onclick = () => this.move([0.5, 0.5], ZOOM);
    byId("reset").onclick = () => onWindow("");
  }

  private placeOf({ clientX, clientY }: MouseEvent): Place {
    const { left, bottom, width, height } = frame.getBoundingClientRect();
    return [(clientX - left) / width, (bottom - clientY) / height];
  }

  private dragged(event: MouseEvent, start: Place): Place {
    const [right, up] = this.placeOf(event);
    return [right - start[0], this.axes.length > 1 ? up - start[1] : 0];
  }

  /** A plain turn scrolls the page. A pinch comes as a turn with Ctrl. */
  private turnWheel(event: WheelEvent): void {
    if (!event.ctrlKey) return;
    event.preventDefault();
    const scale = Math.exp(Math.max(-0.3, Math.min(0.3, event.deltaY / 100)));
    const [right, up] = this.placeOf(event);
    this.move([right + (0.5 - right) * scale, up + (0.5 - up) * scale], scale);
  }

  private press(event: KeyboardEvent): void {
    const [right, up] = ARROWS[event.key] ?? [0, 0];
    if (event.ctrlKey || event.metaKey || event.altKey) return;
    if (event.key === "+" || event.key === "=") byId("zoom-in").click();
    else if (event.key === "-") byId("zoom-out").click();
    else if (!right && !up) return;
    else if (event.shiftKey) this.move([0.5 + right / 5, 0.5 + up / 5], 1);
    else this.choose([this.point[0] + right / 40, this.point[1] + up / 40]);
    event.preventDefault();
  }

  private choose(place: Place): void {
    const inside = (share: number) => Math.max(0, Math.min(1, share));
    this.point = [inside(place[0]), this.axes.length > 1 ? inside(place[1]) : 0.5];
    Object.assign(marker.style, { left: percent(this.point[0]), bottom: percent(this.point[1]) });
    marker.hidden = false;
    const value = (axis: Axis, k: number) =>
      rounded(axis.from + (axis.to - axis.from) * (this.point[k] ?? 0), axis);
    this.onPoint(this.axes.map((axis, k) => `${axis.name} = ${value(axis, k)}`).join(", "));
  }

  /** Asks for the window with this centre, and with its sides times `scale`. */
  private move(centre: Place, scale: number): void {
    this.axes = this.axes.map(({ name, from, to }, k) => {
      const [middle, half] = [from + (to - from) * (centre[k] ?? 0.5), ((to - from) * scale) / 2];
      return { name, from: middle - half, to: middle + half };
    });
    this.onWindow(
      this.axes
        .map((axis) => `${axis.name} = ${rounded(axis.from, axis)}..${rounded(axis.to, axis)}`)
        .join(", "),
    );
  }

  show(svg: string | undefined): void {
    byId("picture").hidden = !svg;
    marker.hidden = true;
    this.point = [0.5, 0.5];
    if (!svg) return;
    // It is shown as an image, which can run nothing.
    image.src = `data:image/svg+xml,${encodeURIComponent(svg)}`;
    const whole = new DOMParser().parseFromString(svg, "image/svg+xml").documentElement;
    const number = (element: Element | null, name: string) => Number(element?.getAttribute(name));
    const share = (name: string, of: string) =>
      percent(number(whole.querySelector("svg"), name) / number(whole, of));
    Object.assign(frame.style, {
      left: share("x", "width"),
      top: share("y", "height"),
      width: share("width", "width"),
      height: share("height", "height"),
    });
    image.alt = whole.querySelector("title")?.textContent ?? "";
    this.axes = [...whole.querySelectorAll("[data-axis]")].map((axis) => ({
      name: axis.getAttribute("data-axis") ?? "",
      from: number(axis, "data-from"),
      to: number(axis, "data-to"),
    }));
  }
}
