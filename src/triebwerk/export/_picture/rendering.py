"""Draws an assembly shaded, with edges, and with hatched faces where it is cut."""

from dataclasses import dataclass
from itertools import product

import numpy as np
from manifold3d import Manifold
from numpy.typing import NDArray
from PIL import Image

from triebwerk.cad._mesh import Body, Floats, bodies, matrix
from triebwerk.cad.assembly import Assembly, View
from triebwerk.export._picture._raster import rasterise

_OVERSAMPLING = 2
_MARGIN = 0.94
_CREASE = np.cos(np.radians(28))
_HATCH_PITCH = 14
TO_LIGHT = np.array([-0.45, -0.6, -0.66])
# Keeps the cut off the seams and tooth centres that lie exactly in a plane of symmetry.
_BESIDE_PLANE = 0.013


@dataclass(frozen=True)
class _Triangles:
    corners: Floats
    body: NDArray[np.int64]
    on_cut: NDArray[np.bool_]
    colours: Floats


def render(assembly: Assembly, view: View, size: tuple[int, int]) -> Image.Image:
    """Return a parallel projection of `size` pixels that the view's region, or else the whole assembly, fills."""
    width, height = (_OVERSAMPLING * pixels for pixels in size)
    triangles, camera = _collect(assembly, view), camera_axes(view)
    corners = triangles.corners @ camera.T
    normals = np.cross(corners[:, 1] - corners[:, 0], corners[:, 2] - corners[:, 0])
    normals /= np.maximum(np.linalg.norm(normals, axis=1, keepdims=True), 1e-30)

    points = triangles.corners.reshape(-1, 3)
    framed = (points if view.region is None else points.clip(*np.array(view.region))) @ camera.T
    low, high = framed.min(axis=0), framed.max(axis=0)
    scale = _MARGIN * min(width / (high[0] - low[0]), height / (high[1] - low[1]))
    corners = (corners - (low + high) / 2) * scale + (width / 2, height / 2, 0)

    facing = np.flatnonzero(normals[:, 2] < 0)
    nearest, depth = np.full((height, width), -1, np.int32), np.full((height, width), 1e12)
    rasterise(np.ascontiguousarray(corners[facing]), nearest, depth)
    shown = np.append(facing, -1)[nearest]

    body, on_cut = np.append(triangles.body, -1)[shown], np.append(triangles.on_cut, False)[shown]
    pixels = np.vstack([_shade(triangles, normals), (255, 255, 255)]).astype(np.uint8)[shown]
    pixels[on_cut & _hatching(body)] //= np.uint8(2)
    pixels[edge_pixels(shown, body, np.vstack([normals, (0, 0, -1)]), depth)] //= np.uint8(5)
    return Image.fromarray(pixels).reduce(_OVERSAMPLING)


def aspect(assembly: Assembly, view: View) -> float:
    """Return the width over the height of what a view frames, as far as the parts' boxes tell."""
    boxes = np.array([body.box for placed in assembly.instances() for body in bodies(placed)]).reshape(-1, 2, 3)
    points = np.concatenate([boxes[:, corner, (0, 1, 2)] for corner in product((0, 1), repeat=3)])
    width, height, _ = np.ptp(
        (points if view.region is None else points.clip(*np.array(view.region))) @ camera_axes(view).T, axis=0
    )
    return float(width / height)


def camera_axes(view: View) -> Floats:
    """Rows: to the right, down, and away from the eye."""
    ahead = -np.array(view.eye, dtype=float) / np.linalg.norm(view.eye)
    right = np.cross(ahead, view.up)
    right /= np.linalg.norm(right)
    return np.array([right, np.cross(ahead, right), ahead])


def _collect(assembly: Assembly, view: View) -> _Triangles:
    corners, on_cut, colours = [], [], []
    for placed in assembly.instances():
        for body in bodies(placed):
            solid, was_cut = _beyond_cut(body, view)
            if solid.is_empty():
                continue
            mesh = solid.to_mesh64()
            corners.append(np.asarray(mesh.vert_properties)[:, :3][np.asarray(mesh.tri_verts)])
            colours.append(placed.part.colour.value)
            if view.cut is not None and was_cut:
                distance = (corners[-1] - view.cut[0]) @ _unit(view.cut[1]) - _BESIDE_PLANE
                on_cut.append((np.abs(distance) < 1e-6).all(axis=1))
            else:
                on_cut.append(np.zeros(len(corners[-1]), bool))
    body_index = np.repeat(np.arange(len(corners)), [len(c) for c in corners])
    return _Triangles(np.concatenate(corners), body_index, np.concatenate(on_cut), np.array(colours))


def _beyond_cut(body: Body, view: View) -> tuple[Manifold, bool]:
    """Shafts, keys and screws that lie along the plane stay whole, as in a drawing."""
    solid, may_be_cut = body.solid, body.owner.part.cut_in_section
    if view.cut is None:
        return solid, False
    normal = _unit(view.cut[1])
    offset, box = float(normal @ view.cut[0]), np.array(solid.bounding_box()).reshape(2, 3)
    middle, half = float(box.mean(axis=0) @ normal) - offset, float((box[1] - box[0]) @ np.abs(normal)) / 2
    along = abs(middle) < half / 4 and abs(matrix(body.owner.location)[:, 2] @ normal) < 0.5
    if middle - half > _BESIDE_PLANE or (not may_be_cut and along):
        return solid, False
    if middle + half < 0:
        return Manifold(), False
    if isinstance(may_be_cut, tuple) and along:
        (start, end), reach = may_be_cut, 2 * float(np.ptp(box, axis=0).max())
        stretch = Manifold.cube((2 * reach, 2 * reach, end - start)).translate((-reach, -reach, start))
        opened = stretch.transform(matrix(body.owner.location)).trim_by_plane(tuple(-normal), -offset - _BESIDE_PLANE)
        return solid - opened, True
    return solid.trim_by_plane(tuple(normal), offset + _BESIDE_PLANE), True


def _unit(vector: tuple[float, float, float]) -> Floats:
    return np.asarray(np.divide(vector, np.linalg.norm(vector)))


def _shade(triangles: _Triangles, normals: Floats) -> Floats:
    lit = np.clip(normals @ TO_LIGHT, 0, 1)
    brightness = 0.36 + 0.44 * lit + 0.26 * np.abs(normals[:, 2])
    colour = triangles.colours[triangles.body]
    shaded = np.where(triangles.on_cut[:, None], 0.28 + 0.74 * colour, colour * brightness[:, None])
    return np.asarray(np.clip(255 * shaded, 0, 255))


def _hatching(body: NDArray[np.int64]) -> NDArray[np.bool_]:
    """Neighbours differ in direction or spacing."""
    rows, columns = np.arange(len(body))[:, None], np.arange(len(body[0]))
    lines: NDArray[np.bool_] = np.where(body % 2, rows + columns, rows - columns) % (_HATCH_PITCH + body % 3 * 4) == 0
    return lines


def edge_pixels(shown: NDArray[np.int64], body: NDArray[np.int64], normals: Floats, depth: Floats) -> NDArray[np.bool_]:
    """Mark the pixels where the part changes, the surface kinks, or the depth jumps."""
    edges = np.zeros(shown.shape, bool)
    for down, right in ((1, 0), (0, 1)):
        rows, columns = np.nonzero(shown[down:, right:] != shown[: shown.shape[0] - down, : shown.shape[1] - right])
        here, beside = (rows, columns), (rows + down, columns + right)
        one, other = normals[shown[here]], normals[shown[beside]]
        steepest = 1 / np.maximum(np.minimum(np.abs(one[:, 2]), np.abs(other[:, 2])), 1e-3)
        jump = np.abs(depth[here] - depth[beside]) > 1.5 * steepest + 0.5
        marked = (body[here] != body[beside]) | ((one * other).sum(axis=1) < _CREASE) | jump
        edges[rows[marked], columns[marked]] = True
    return edges
