// The same bilinear lookups as `lookup tapered`. Stresses are in MPa, sizes in mm and loads in kN.
"use strict";
/* exported DATA, lookUp */

const DATA = JSON.parse(document.getElementById("data").textContent);

function bytesOf(text) {
  return Uint8Array.from(atob(text), (letter) => letter.charCodeAt(0)).buffer;
}

const TAU = new Float32Array(bytesOf(DATA.tau));
const RATIO = new Uint16Array(bytesOf(DATA.ratio));

// The cell of an axis that holds x, and how far along it x lies. Null off the axis.
function locate(nodes, x) {
  if (!(x >= nodes[0] * (1 - 1e-12) && x <= nodes[nodes.length - 1] * (1 + 1e-12))) {
    return null;
  }
  let cell = 0;
  while (cell < nodes.length - 2 && nodes[cell + 1] <= x) {
    cell += 1;
  }
  return { cell, weight: (x - nodes[cell]) / (nodes[cell + 1] - nodes[cell]) };
}

function between(low, high, weight) {
  return low + (high - low) * weight;
}

// The stress at the tip over the yield stress: where the table's tau comes down to the ray slope * r.
function crossing(row, weight, slope) {
  const count = DATA.r.length;
  const aboveRay = (node) => between(TAU[row * count + node], TAU[(row + 1) * count + node], weight) - slope * DATA.r[node];
  for (let node = 1; node < count; node += 1) {
    if (aboveRay(node) < 0) {
      return between(DATA.r[node - 1], DATA.r[node], aboveRay(node - 1) / (aboveRay(node - 1) - aboveRay(node)));
    }
  }
  return 1;
}

// Chi of EN 1993-1-1.
function reduction(slenderness, alpha) {
  const phi = (1 + alpha * (slenderness - DATA.limits.plateau) + slenderness ** 2) / 2;
  return Math.min(1 / (phi + Math.sqrt(phi ** 2 - slenderness ** 2)), 1);
}

// The resistance by the mode rule over that by the section rule. Null off the table.
function modeRatio(block, k, slenderness) {
  const down = locate(DATA.ratioK, k);
  const across = locate(DATA.slenderness, slenderness);
  if (!down || !across) {
    return null;
  }
  const inRow = (row) => {
    const node = (block * DATA.ratioK.length + row) * DATA.slenderness.length + across.cell;
    return between(RATIO[node], RATIO[node + 1], across.weight);
  };
  return 1 + between(inRow(down.cell), inRow(down.cell + 1), down.weight) / DATA.ratioScale;
}

// A bar's stresses over the area of its base, or null off the tables. Its resistance takes `strength` for fy.
function lookUp({ support, taper, k, slenderness, steel, curve, strength }) {
  const place = locate(DATA.k, k);
  if (!place) {
    return null;
  }
  const position = (table, name) => Object.keys(table).indexOf(name);
  const block = position(DATA.supports, support) * Object.keys(DATA.tapers).length + position(DATA.tapers, taper);
  const row = block * DATA.k.length + place.cell;
  // The elastic theta is a power of k in each cell.
  const along = Math.log(k / DATA.k[place.cell]) / Math.log(DATA.k[place.cell + 1] / DATA.k[place.cell]);
  const theta = DATA.elasticTheta[row] * (DATA.elasticTheta[row + 1] / DATA.elasticTheta[row]) ** along;
  const elastic = (theta * steel.E) / slenderness ** 2;
  const tipArea = k ** DATA.tapers[taper][1];
  const squash = steel.fy * tipArea;
  const relative = Math.sqrt((strength * tipArea) / elastic);
  const section = reduction(relative, DATA.curves[curve]) * strength * tipArea;
  const ratio = modeRatio(block * Object.keys(DATA.curves).length + position(DATA.curves, curve), k, relative);
  return {
    critical: Math.min(crossing(row, place.weight, squash / elastic) * squash, elastic),
    section,
    mode: ratio === null ? null : section * ratio,
  };
}
