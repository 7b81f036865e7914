// Draws the model with WebGL 2: a parallel projection with edges, a capped section and picking.

const CREASE = Math.cos(0.5); // facets that meet at more than this angle have an edge between them
const SLIVER = 0.03; // mm; the direction of a narrower facet is mostly rounding error
const PICKED = [1, 0.55, 0.1];

const dot = (a, b) => a[0] * b[0] + a[1] * b[1] + a[2] * b[2];
const cross = (a, b) => [a[1] * b[2] - a[2] * b[1], a[2] * b[0] - a[0] * b[2], a[0] * b[1] - a[1] * b[0]];
const plus = (a, b, times = 1) => [a[0] + times * b[0], a[1] + times * b[1], a[2] + times * b[2]];
const unit = (a) => plus([0, 0, 0], a, 1 / (Math.sqrt(dot(a, a)) || 1));

const VERTEX_SHADER = `#version 300 es
layout(location = 0) in vec3 point;
layout(location = 1) in vec3 normal;
uniform mat4x3 placement;
uniform mat3 camera;
uniform vec3 target, scale;
out vec3 world, facing;
void main() {
  world = placement * vec4(point, 1);
  facing = (mat3(placement) * normal) * camera;
  gl_Position = vec4((world - target) * camera * scale, 1);
}`;

const FRAGMENT_SHADER = `#version 300 es
precision highp float;
in vec3 world, facing;
uniform vec4 plane, colour;
uniform float hatching;
uniform bool lit;
out vec4 pixel;
void main() {
  if (dot(plane, vec4(world, 1)) < 0.0) discard;
  float light = 1.0;
  if (lit) light = 0.42 + 0.42 * max(dot(normalize(facing), vec3(-0.42, 0.57, 0.71)), 0.0) + 0.24 * abs(normalize(facing).z);
  if (hatching != 0.0 && mod(gl_FragCoord.x + sign(hatching) * gl_FragCoord.y, abs(hatching)) < 1.0) light = 0.55;
  pixel = vec4(colour.rgb * light, 1) * colour.a;
}`;

// Undoes the packing of _meshes.py.
async function unpack(text, parts) {
  const deflated = Uint8Array.from(atob(text), (letter) => letter.charCodeAt(0));
  const stream = new Blob([deflated]).stream().pipeThrough(new DecompressionStream("deflate"));
  const bytes = new Uint8Array(await new Response(stream).arrayBuffer());
  const count = bytes.length / 4;
  let read = 0;
  const next = () => bytes[read] | (bytes[read + count] << 8) | (bytes[read + 2 * count] << 16) | (bytes[read++ + 3 * count] << 24);
  return parts.map((part) => {
    const [points, corners] = [new Float32Array(3 * part.points), new Uint32Array(part.corners)];
    for (let axis = 0; axis < 3; axis++) {
      for (let i = axis, sum = 0; i < points.length; i += 3) {
        const step = next();
        points[i] = (sum += (step >>> 1) ^ -(step & 1)) * part.grid;
      }
    }
    for (let i = 0, unused = 0; i < corners.length; i++) {
      const back = next();
      corners[i] = back ? unused - back : unused++;
    }
    return { points, corners };
  });
}

const pointOf = (points, number) => [points[3 * number], points[3 * number + 1], points[3 * number + 2]];

// Returns point and normal of each triangle's corners, followed by the ends of each edge.
function surface({ points, corners }) {
  const around = Array.from({ length: points.length / 3 }, () => []);
  const faces = [];
  for (let i = 0; i < corners.length; i += 3) {
    const [a, b, c] = [pointOf(points, corners[i]), pointOf(points, corners[i + 1]), pointOf(points, corners[i + 2])];
    const [ab, ac] = [plus(b, a, -1), plus(c, a, -1)];
    const area = cross(ab, ac);
    const sliver = dot(area, area) <= SLIVER ** 2 * Math.max(dot(ab, ab), dot(ac, ac));
    faces.push({ first: i, area, direction: unit(area), sliver });
    for (let k = i; k < i + 3; k++) around[corners[k]].push(faces.at(-1));
  }
  const triangles = new Float32Array(6 * corners.length);
  const edges = [];
  corners.forEach((corner, i) => {
    const face = faces[Math.floor(i / 3)];
    const next = corners[face.first + ((i + 1) % 3)];
    const normal = [0, 0, 1e-12];
    for (const other of around[corner]) {
      if (face.sliver || dot(face.direction, other.direction) > CREASE) {
        for (let axis = 0; axis < 3; axis++) normal[axis] += other.area[axis];
      } else if (other.first > face.first && !other.sliver && around[next].includes(other)) {
        edges.push(...pointOf(points, corner), 0, 0, 1, ...pointOf(points, next), 0, 0, 1);
      }
    }
    triangles.set(pointOf(points, corner), 6 * i);
    triangles.set(unit(normal), 6 * i + 3);
  });
  const numbers = new Float32Array(triangles.length + edges.length);
  numbers.set(triangles);
  numbers.set(edges, triangles.length);
  return { numbers, corners: corners.length, ends: edges.length / 6 };
}

function placedBox(points, matrix) {
  const [low, high] = [[Infinity, Infinity, Infinity], [-Infinity, -Infinity, -Infinity]];
  for (let i = 0; i < points.length; i += 3) {
    for (let axis = 0; axis < 3; axis++) {
      const n = matrix[axis] * points[i] + matrix[axis + 3] * points[i + 1] + matrix[axis + 6] * points[i + 2] + matrix[axis + 9];
      low[axis] = Math.min(low[axis], n);
      high[axis] = Math.max(high[axis], n);
    }
  }
  return boxAround([low, high]);
}

function boxAround(points) {
  const [low, high] = [Math.min, Math.max].map((pick) => points.reduce((a, b) => a.map((n, i) => pick(n, b[i]))));
  return { low, high, centre: plus(low, plus(high, low, -1), 0.5) };
}

const cornersOf = ({ low, high }) =>
  [0, 1, 2, 3, 4, 5, 6, 7].map((bits) => low.map((n, axis) => ((bits >> axis) & 1 ? high[axis] : n)));

class Scene {
  explosion = 0;
  section = null; // { axis, depth, side }: what lies on the `side` (+1 or -1) of the plane remains

  // `instances` have `part`, `matrix` (its four columns) and `hidden`; those in `picked` are highlighted.
  constructor(gl, parts, meshes, instances) {
    Object.assign(this, { gl, parts, instances, picked: new Set() });
    const program = gl.createProgram();
    for (const [kind, source] of [[gl.VERTEX_SHADER, VERTEX_SHADER], [gl.FRAGMENT_SHADER, FRAGMENT_SHADER]]) {
      const shader = gl.createShader(kind);
      gl.shaderSource(shader, source);
      gl.compileShader(shader);
      gl.attachShader(program, shader);
    }
    gl.linkProgram(program);
    gl.useProgram(program);
    const names = ["placement", "camera", "target", "scale", "plane", "colour", "hatching", "lit"];
    this.uniforms = Object.fromEntries(names.map((name) => [name, gl.getUniformLocation(program, name)]));
    this.surfaces = meshes.map(surface).map(({ numbers, ...counts }) => ({ array: this.upload(numbers), ...counts }));
    this.square = this.upload(new Float32Array([[0, 0], [1, 0], [0, 1], [1, 1]].flatMap((xy) => [...xy, 0, 0, 0, 1])));
    for (const instance of instances) {
      instance.box = placedBox(meshes[instance.part].points, instance.matrix);
      instance.spread = [0, 0, 0];
    }
    this.box = boxAround(instances.flatMap(({ box }) => [box.low, box.high]));
  }

  upload(numbers) {
    const gl = this.gl;
    const array = gl.createVertexArray();
    gl.bindVertexArray(array);
    gl.bindBuffer(gl.ARRAY_BUFFER, gl.createBuffer());
    gl.bufferData(gl.ARRAY_BUFFER, numbers, gl.STATIC_DRAW);
    for (const attribute of [0, 1]) {
      gl.enableVertexAttribArray(attribute);
      gl.vertexAttribPointer(attribute, 3, gl.FLOAT, false, 24, 12 * attribute);
    }
    return array;
  }

  // To the right, up, and towards the eye.
  get axes() {
    const [turn, tilt] = [this.turn, this.tilt];
    const eye = [Math.cos(turn) * Math.cos(tilt), Math.sin(turn) * Math.cos(tilt), Math.sin(tilt)];
    const right = [-Math.sin(turn), Math.cos(turn), 0];
    return [right, cross(eye, right), eye];
  }

  lookFrom([x, y, z]) {
    this.turn = Math.atan2(y, x);
    this.tilt = Math.atan2(z, Math.hypot(x, y));
  }

  shift(instance) {
    return plus([0, 0, 0], instance.spread, this.explosion);
  }

  // Fills the picture with these instances; `pixel` is then the length that one pixel shows.
  frame(instances) {
    if (!instances.length) return;
    const axes = this.axes;
    const corners = instances.flatMap((instance) => cornersOf(instance.box).map((p) => plus(p, this.shift(instance))));
    const { low, high, centre } = boxAround(corners.map((corner) => axes.map((axis) => dot(axis, corner))));
    const { clientWidth, clientHeight } = this.gl.canvas;
    this.target = axes.reduce((sum, axis, i) => plus(sum, axis, centre[i]), [0, 0, 0]);
    this.pixel = 1.1 * Math.max((high[0] - low[0]) / clientWidth, (high[1] - low[1]) / clientHeight);
  }

  move(right, down) {
    this.target = plus(plus(this.target, this.axes[0], -right * this.pixel), this.axes[1], down * this.pixel);
  }

  // Keeps the point still that lies so many pixels from the middle.
  zoom(factor, right, down) {
    this.move(-right, -down);
    this.pixel *= factor;
    this.move(right, down);
  }

  // Returns the number of the instance under a pixel of the canvas, or -1.
  instanceAt(x, y) {
    const gl = this.gl;
    const found = new Uint8Array(4);
    // Smoothing would blend the colours that stand for numbers, so they are drawn aside.
    const frame = gl.createFramebuffer();
    gl.bindFramebuffer(gl.FRAMEBUFFER, frame);
    const buffers = [[gl.RGBA8, gl.COLOR_ATTACHMENT0], [gl.DEPTH24_STENCIL8, gl.DEPTH_STENCIL_ATTACHMENT]].map(([format, use]) => {
      const buffer = gl.createRenderbuffer();
      gl.bindRenderbuffer(gl.RENDERBUFFER, buffer);
      gl.renderbufferStorage(gl.RENDERBUFFER, format, 1, 1);
      gl.framebufferRenderbuffer(gl.FRAMEBUFFER, use, gl.RENDERBUFFER, buffer);
      return buffer;
    });
    const { clientWidth, clientHeight } = gl.canvas;
    gl.viewport(-Math.floor(x), Math.floor(y) + 1 - clientHeight, clientWidth, clientHeight);
    this.paint(true);
    gl.readPixels(0, 0, 1, 1, gl.RGBA, gl.UNSIGNED_BYTE, found);
    gl.deleteFramebuffer(frame);
    for (const buffer of buffers) gl.deleteRenderbuffer(buffer);
    return found[0] + 256 * found[1] - 1;
  }

  draw() {
    const canvas = this.gl.canvas;
    const [width, height] = [canvas.clientWidth, canvas.clientHeight].map((size) => Math.round(size * devicePixelRatio));
    if (canvas.width !== width || canvas.height !== height) Object.assign(canvas, { width, height });
    this.gl.viewport(0, 0, width, height);
    this.paint(false);
  }

  paint(asNumbers) {
    const { gl, uniforms, section } = this;
    const reach = (2 + 6 * this.explosion) * Math.hypot(...plus(this.box.high, this.box.low, -1));
    gl.clear(gl.COLOR_BUFFER_BIT | gl.DEPTH_BUFFER_BIT | gl.STENCIL_BUFFER_BIT);
    gl.enable(gl.DEPTH_TEST);
    gl.enable(gl.POLYGON_OFFSET_FILL);
    gl.polygonOffset(1, 2);
    gl.uniformMatrix3fv(uniforms.camera, false, this.axes.flat());
    gl.uniform3fv(uniforms.target, this.target);
    gl.uniform3f(uniforms.scale, 2 / this.pixel / gl.canvas.clientWidth, 2 / this.pixel / gl.canvas.clientHeight, -1 / reach);
    const plane = [0, 0, 0, 1];
    if (section) Object.assign(plane, { [section.axis]: section.side, 3: -section.side * section.depth });

    const shown = this.instances.filter((instance) => !instance.hidden);
    for (const instance of shown) {
      const number = instance.number + 1;
      const shade = this.picked.has(instance) ? PICKED : this.parts[instance.part].colour;
      const colour = asNumbers ? [(number % 256) / 255, (number >> 8) / 255, 0] : shade;
      const { corners, ends } = this.place(instance, plane);
      gl.enable(gl.CULL_FACE);
      this.fill(colour, { lit: !asNumbers });
      gl.drawArrays(gl.TRIANGLES, 0, corners);
      if (!asNumbers) {
        this.fill(colour.map((share) => 0.35 * share));
        gl.drawArrays(gl.LINES, corners, ends);
      }
      if (section) this.cap(instance, colour, asNumbers ? 0 : (number % 2 ? 1 : -1) * (7 + (number % 3) * 2));
    }
    if (!asNumbers) this.shineThrough(shown.filter((instance) => this.picked.has(instance)), plane);
  }

  place(instance, plane) {
    const { gl, uniforms } = this;
    const origin = plus(instance.matrix.slice(9), this.shift(instance));
    gl.uniformMatrix4x3fv(uniforms.placement, false, [...instance.matrix.slice(0, 9), ...origin]);
    gl.uniform4fv(uniforms.plane, plane);
    gl.bindVertexArray(this.surfaces[instance.part].array);
    return this.surfaces[instance.part];
  }

  fill(colour, { lit = false, hatching = 0, opacity = 1 } = {}) {
    this.gl.uniform4f(this.uniforms.colour, ...colour, opacity);
    this.gl.uniform1i(this.uniforms.lit, lit);
    this.gl.uniform1f(this.uniforms.hatching, hatching);
  }

  // The plane lies inside the part wherever a line of sight meets what is left of its surface an odd number of times.
  cap(instance, colour, hatching) {
    const { gl, uniforms } = this;
    const { axis, depth } = this.section;
    const [low, high] = [instance.box.low, instance.box.high].map((corner) => plus(corner, this.shift(instance)));
    if (depth <= low[axis] || depth >= high[axis]) return;
    gl.disable(gl.CULL_FACE);
    gl.disable(gl.DEPTH_TEST);
    gl.enable(gl.STENCIL_TEST);
    gl.colorMask(false, false, false, false);
    gl.stencilFunc(gl.ALWAYS, 0, 1);
    gl.stencilOp(gl.KEEP, gl.KEEP, gl.INVERT);
    gl.drawArrays(gl.TRIANGLES, 0, this.surfaces[instance.part].corners);

    const sides = [1, 2].flatMap((turn) => low.map((_, i) => (i === (axis + turn) % 3 ? high[i] - low[i] + 2 : 0)));
    const origin = low.map((n, i) => (i === axis ? depth : n - 1));
    gl.uniformMatrix4x3fv(uniforms.placement, false, [...sides, 0, 0, 0, ...origin]);
    gl.uniform4f(uniforms.plane, 0, 0, 0, 1);
    this.fill(colour, { hatching });
    gl.enable(gl.DEPTH_TEST);
    gl.colorMask(true, true, true, true);
    gl.stencilFunc(gl.EQUAL, 1, 1);
    gl.stencilOp(gl.ZERO, gl.ZERO, gl.ZERO);
    gl.bindVertexArray(this.square);
    gl.drawArrays(gl.TRIANGLE_STRIP, 0, 4);
    gl.disable(gl.STENCIL_TEST);
  }

  // A picked part is seen even inside a housing.
  shineThrough(instances, plane) {
    const gl = this.gl;
    gl.disable(gl.DEPTH_TEST);
    gl.enable(gl.CULL_FACE);
    gl.enable(gl.BLEND);
    gl.blendFunc(gl.ONE, gl.ONE_MINUS_SRC_ALPHA);
    this.fill(PICKED, { lit: true, opacity: 0.4 });
    for (const instance of instances) gl.drawArrays(gl.TRIANGLES, 0, this.place(instance, plane).corners);
    gl.disable(gl.BLEND);
  }
}
