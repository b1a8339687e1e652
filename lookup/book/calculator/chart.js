// The family of curves that a bar lies on.
"use strict";
/* global lookUp */
/* exported drawChart */

const FRAME = { left: 46, right: 430, top: 12, bottom: 242 };

function addShape(svg, tag, attributes, text = "") {
  const shape = document.createElementNS(svg.namespaceURI, tag);
  for (const [name, value] of Object.entries(attributes)) {
    shape.setAttribute(name, value);
  }
  shape.textContent = text;
  svg.append(shape);
}

// Round values from 0 to the end of an axis.
function ticksTo(end) {
  const power = 10 ** Math.floor(Math.log10(end / 4));
  const step = [1, 2, 5, 10].map((factor) => factor * power).find((one) => end / one <= 8);
  return Array.from({ length: Math.floor(end / step) + 1 }, (_, index) => index * step);
}

// `unit` is the name and the size of the unit of stress.
function drawChart(svg, bar, unit) {
  const longest = Math.max(200, 1.2 * bar.slenderness);
  const highest = (1.06 * bar.steel.fy) / unit.size;
  const x = (slenderness) => FRAME.left + ((FRAME.right - FRAME.left) * slenderness) / longest;
  const y = (stress) => FRAME.bottom - ((FRAME.bottom - FRAME.top) * stress) / unit.size / highest;
  svg.replaceChildren();
  for (const tick of ticksTo(longest)) {
    addShape(svg, "path", { class: "grid", d: `M${x(tick)} ${FRAME.top}V${FRAME.bottom}` });
    addShape(svg, "text", { x: x(tick), y: FRAME.bottom + 14, "text-anchor": "middle" }, tick);
  }
  for (const tick of ticksTo(highest)) {
    addShape(svg, "path", { class: "grid", d: `M${FRAME.left} ${y(tick * unit.size)}H${FRAME.right}` });
    addShape(svg, "text", { x: FRAME.left - 4, y: y(tick * unit.size) + 4, "text-anchor": "end" }, tick);
  }
  addShape(svg, "text", { x: 240, y: 274, "text-anchor": "middle" }, "slenderness λ₀");
  addShape(svg, "text", { transform: "translate(11 130) rotate(-90)", "text-anchor": "middle" }, `stress at the base [${unit.name}]`);

  const line = (k, field, kind) => {
    const points = Array.from({ length: 90 }, (_, index) => (longest * (index + 0.01)) / 89.01)
      .map((slenderness) => [slenderness, lookUp({ ...bar, k, slenderness })[field]])
      .filter(([, stress]) => stress !== null);
    addShape(svg, "path", { class: kind, d: `M${points.map(([at, stress]) => `${x(at)} ${y(stress)}`).join("L")}` });
    return y(points[0][1]);
  };
  for (const k of [0.2, 0.4, 0.6, 0.8, 1]) {
    addShape(svg, "text", { x: FRAME.left + 4, y: line(k, "critical", "family") - 3 }, `k = ${k}`);
  }
  line(bar.k, "critical", "own");
  line(bar.k, "mode", "resistance");
  addShape(svg, "circle", { cx: x(bar.slenderness), cy: y(lookUp(bar).critical), r: 4 });
  [["own", "critical, this k"], ["resistance", "resistance, mode rule"]].forEach(([kind, words], index) => {
    addShape(svg, "path", { class: kind, d: `M272 ${24 + 15 * index}h22` });
    addShape(svg, "text", { x: 299, y: 28 + 15 * index }, words);
  });
}
