// Ties tree, picture, parts list and checks together. Follows scene.js in the same module.

const TIGHT = 0.9;
const EXPLOSION = 2; // how far a part moves at most, in its distances from the middle
const CLICK = 4; // pixels that the pointer may move without dragging

const find = (selector) => document.querySelector(selector);
const data = JSON.parse(find("#data").textContent);
const instances = data.instances.map((instance, number) => ({ ...instance, number, hidden: false }));
const idOf = (instance) => data.parts[instance.part].id;
const lineOf = (instance) => data.bom.find((line) => line.part === idOf(instance));
const canvas = find("canvas");
const branches = [];
let cutSide = 1;
let scene = null;
let requested = false;

// Children that are strings become text, never markup.
function element(tag, properties, ...children) {
  const node = Object.assign(document.createElement(tag), properties);
  node.append(...children);
  return node;
}

function redraw() {
  if (!scene || requested) return;
  requested = true;
  requestAnimationFrame(() => {
    requested = false;
    scene.draw();
    canvas.dataset.drawn = Number(canvas.dataset.drawn ?? 0) + 1;
  });
}

function frame(chosen = instances.filter((instance) => !instance.hidden)) {
  scene?.frame(chosen);
  redraw();
}

function listChecks(checks) {
  const rows = checks.flatMap((check, i) => {
    const name = element("td", {}, check.name, element("small", {}, check.standard));
    const state = !check.ok ? "fails" : check.use > TIGHT ? "tight" : "holds";
    const row = element("tr", { className: state, title: check.id }, name, ...check.cells.map((c) => element("td", {}, c)));
    row.style.setProperty("--use", `${100 * Math.min(check.use, 1)}%`);
    return check.place === checks[i - 1]?.place ? [row] : [element("tr", {}, element("th", { colSpan: 4 }, check.place)), row];
  });
  find("#checks tbody").replaceChildren(...rows);
  find("#checks").parentNode.scrollTop = 0;
  find("#unchecked").hidden = checks.length > 0;
}

// The element with the tightest check comes first, and so do checks that fail.
function tightestFirst(checks) {
  const worst = new Map();
  for (const { place, use } of checks) worst.set(place, Math.max(worst.get(place) ?? 0, use));
  const places = [...worst.keys()].sort((a, b) => worst.get(b) - worst.get(a));
  return places.flatMap((place) => checks.filter((check) => check.place === place).sort((a, b) => b.use - a.use));
}

function pick(chosen) {
  const line = chosen.length ? lineOf(chosen[0]) : null;
  for (const row of find("#bom tbody").rows) {
    if (row.classList.toggle("picked", row.dataset.part === line?.part)) row.scrollIntoView({ block: "center" });
  }
  for (const { node, own } of branches.filter((branch) => branch.leaf)) {
    if (!node.classList.toggle("picked", own.some((instance) => chosen.includes(instance)))) continue;
    for (let group = node.closest("details"); group; group = group.parentNode.closest("details")) group.open = true;
    node.scrollIntoView({ block: "nearest" });
  }
  const numbers = new Set(chosen.flatMap((instance) => instance.checks));
  listChecks(tightestFirst(data.checks.filter((_, number) => !line || numbers.has(number))));
  find("#picked").textContent = line ? `· ${line.position} ${line.name}` : "";
  find("#everything").hidden = !line;
  if (scene) scene.picked = new Set(chosen);
  redraw();
}

const within = (branch) => branch.members?.flatMap(within) ?? branch.instances.map((number) => instances[number]);

function grow(branch, depth) {
  const own = within(branch);
  const box = element("input", { type: "checkbox", checked: true, ariaLabel: `${branch.name} ${find("#tree").dataset.show}` });
  box.onchange = () => {
    for (const instance of own) instance.hidden = !box.checked;
    for (const other of branches) {
      const shown = other.own.filter((instance) => !instance.hidden).length;
      Object.assign(other.box, { checked: shown > 0, indeterminate: shown > 0 && shown < other.own.length });
    }
    redraw();
  };
  let node;
  if (branch.members) {
    const title = element("summary", { ondblclick: () => frame(own) }, box, branch.name);
    node = element("details", { open: depth < 2 }, title, ...branch.members.map((member) => grow(member, depth + 1)));
  } else {
    const label = `${lineOf(own[0]).position} ${branch.name}${own.length > 1 ? ` (${own.length}×)` : ""}`;
    const button = element("button", { onclick: () => pick(own), ondblclick: () => frame(own) }, label);
    node = element("div", { className: "leaf" }, box, button);
    node.dataset.part = idOf(own[0]);
  }
  branches.push({ node, box, own, leaf: !branch.members });
  return node;
}

function listParts() {
  for (const line of data.bom) {
    const name = element("td", {}, line.name, element("small", {}, line.designation));
    const cells = [line.position, line.quantity, name, line.material, line.mass];
    const row = element("tr", {}, ...cells.map((cell) => (cell === name ? cell : element("td", {}, cell))));
    const own = instances.filter((instance) => idOf(instance) === line.part);
    Object.assign(row, { onclick: () => pick(own), ondblclick: () => frame(own) }).dataset.part = line.part;
    find("#bom tbody").append(row);
  }
}

// Parts leave the point where most of them are, so that a long shaft or frame does not drag the rest to one side.
function spread() {
  const median = (numbers) => numbers.sort((a, b) => a - b)[numbers.length >> 1];
  const middle = [0, 1, 2].map((axis) => median(instances.map(({ box }) => box.centre[axis])));
  const ways = instances.map(({ box }) => plus(box.centre, middle, -1));
  const usual = 2 * median(ways.map((way) => Math.hypot(...way))) || 1;
  instances.forEach((instance, i) => {
    const distance = Math.hypot(...ways[i]);
    instance.spread = plus([0, 0, 0], unit(ways[i]), EXPLOSION * usual * Math.log1p(distance / usual));
  });
}

function cut() {
  const axis = find("#axis").value;
  find("#depth").disabled = !axis;
  const side = cutSide * (find("#flip").checked ? -1 : 1);
  scene.section = axis ? { axis: Number(axis), depth: find("#depth").valueAsNumber, side } : null;
  redraw();
}

// The plane starts in the machine's origin, where its main axis lies, and takes away the half towards the eye.
function chooseAxis() {
  const axis = Number(find("#axis").value);
  const [min, max] = [scene.box.low[axis], scene.box.high[axis]];
  const start = min < 0 && max > 0 ? 0 : scene.box.centre[axis];
  Object.assign(find("#depth"), { min, max, value: start + 1e-5 * (max - min) });
  cutSide = scene.axes[2][axis] > 0 ? -1 : 1;
  cut();
}

function steer() {
  let drag = null;
  const under = (event) => instances[scene.instanceAt(event.offsetX, event.offsetY)];
  canvas.onpointerdown = (event) => {
    canvas.setPointerCapture(event.pointerId);
    drag = { x: event.clientX, y: event.clientY, started: false, moves: event.button !== 0 || event.shiftKey };
  };
  canvas.onpointermove = (event) => {
    if (!drag) return;
    const [right, down] = [event.clientX - drag.x, event.clientY - drag.y];
    if (!drag.started && Math.hypot(right, down) < CLICK) return;
    Object.assign(drag, { x: event.clientX, y: event.clientY, started: true });
    if (drag.moves) {
      scene.move(right, down);
    } else {
      scene.turn -= right / 150;
      scene.tilt = Math.max(-Math.PI / 2, Math.min(Math.PI / 2, scene.tilt + down / 150));
    }
    redraw();
  };
  canvas.onpointerup = (event) => {
    if (drag && !drag.started && !drag.moves) pick([under(event)].filter(Boolean));
    drag = null;
  };
  canvas.ondblclick = (event) => frame(under(event) && [under(event)]);
  canvas.oncontextmenu = (event) => event.preventDefault();
  canvas.onwheel = (event) => {
    event.preventDefault();
    const [right, down] = [event.offsetX - canvas.clientWidth / 2, event.offsetY - canvas.clientHeight / 2];
    scene.zoom(Math.exp(event.deltaY / (event.deltaMode ? 20 : 600)), right, down);
    redraw();
  };
  find("#explode").oninput = (event) => {
    scene.explosion = event.target.valueAsNumber;
    redraw();
  };
  find("#axis").onchange = chooseAxis;
  find("#depth").oninput = find("#flip").onchange = cut;
  find("#reset").onclick = () => {
    scene.lookFrom(data.eye);
    frame();
  };
  new ResizeObserver(redraw).observe(canvas);
}

find("#tree").append(grow(data.tree, 0));
find("#everything").onclick = () => pick([]);
listParts();
pick([]);

const gl = canvas.getContext("webgl2", { stencil: true });
if (gl) {
  scene = new Scene(gl, data.parts, await unpack(data.meshes, data.parts), instances);
  spread();
  steer();
  find("#reset").click();
} else {
  find("#hint").textContent = find("#hint").dataset.failure;
}
