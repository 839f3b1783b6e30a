// The diagram of a vertex, with the legs numbered as in its formula.
import { h, tex } from "./parts.js";

const [WIDTH, HEIGHT, LENGTH] = [180, 130, 48];

function shape(name, attributes, text = "") {
  const element = document.createElementNS("http://www.w3.org/2000/svg", name);
  for (const [key, value] of Object.entries(attributes)) element.setAttribute(key, value);
  element.textContent = text;
  return element;
}

// A strand maps t, from 0 to 1, to the distances along the leg and across it.
const straight = (shift) => (t) => [t * LENGTH, shift];
const wave = (shift) => (t) => [t * LENGTH, shift + 3 * Math.sin(8 * Math.PI * t)];
const curl = (t) => [t * (LENGTH - 8) + 4 * (1 - Math.cos(11 * Math.PI * t)), 4 * Math.sin(11 * Math.PI * t)];
const STRANDS = {
  double: [straight(-1.5), straight(1.5)],
  wavy: [wave(0)],
  "double-wavy": [wave(-1.8), wave(1.8)],
  curly: [curl],
};
const DASHES = { dashed: "5 3", dotted: "1.2 3" };

export function diagram(legs) {
  const svg = shape("svg", { width: WIDTH, height: HEIGHT, "aria-hidden": true });
  const labels = legs.map((leg, i) => {
    const angle = Math.PI + (2 * i - 1) * Math.PI / legs.length;
    const at = ([along, across]) => [
      WIDTH / 2 + along * Math.cos(angle) - across * Math.sin(angle),
      HEIGHT / 2 - along * Math.sin(angle) - across * Math.cos(angle)];
    for (const strand of STRANDS[leg.style] ?? [straight(0)]) {
      const points = Array.from({ length: 81 }, (_, step) => at(strand(step / 80))).join(" ");
      svg.append(shape("polyline", { points, "stroke-dasharray": DASHES[leg.style] ?? "none" }));
    }
    if (leg.arrow) {
      const [tip, tail] = [LENGTH / 2 - 4 * leg.arrow, LENGTH / 2 + 4 * leg.arrow];
      const points = [[tip, 0], [tail, 3], [tail, -3]].map(at).join(" ");
      svg.append(shape("polygon", { points, fill: "currentColor" }));
    }
    const [x, y] = at([0.7 * LENGTH, 11]);
    svg.append(shape("text", { x, y: y + 3 }, i + 1));
    const label = tex(leg.tex);
    const [left, top] = at([LENGTH + 14, 0]);
    Object.assign(label.style, { left: `${left}px`, top: `${top}px` });
    label.title = leg.symbol;
    return label;
  });
  return h("div.diagram", {}, svg, labels);
}
