"""Covers solids with triangles.

The kernel does the edges and most faces. On tooth flanks and fillets it is slow and wasteful, so a doubly curved face
that is a plain rectangle in its parameters gets a grid between the points of its edges.
"""

import math
import tempfile
from collections.abc import Iterator, Sequence
from functools import lru_cache
from pathlib import Path
from typing import Any, NamedTuple

import cadquery as cq
import numpy as np
from numpy.typing import NDArray
from OCP.BRep import BRep_Builder, BRep_Tool
from OCP.BRepAdaptor import BRepAdaptor_Curve2d, BRepAdaptor_Surface
from OCP.BRepMesh import BRepMesh_IncrementalMesh
from OCP.GeomAbs import GeomAbs_BSplineSurface, GeomAbs_Line, GeomAbs_SurfaceOfExtrusion, GeomAbs_Torus
from OCP.IMeshTools import IMeshTools_Parameters
from OCP.StlAPI import StlAPI_Writer
from OCP.TopAbs import TopAbs_EDGE, TopAbs_FACE, TopAbs_REVERSED
from OCP.TopExp import TopExp, TopExp_Explorer
from OCP.TopLoc import TopLoc_Location
from OCP.TopoDS import TopoDS, TopoDS_Compound
from OCP.TopTools import TopTools_IndexedDataMapOfShapeListOfShape

from triebwerk._errors import OutputError

CHORD = 0.02
"""The distance between a surface and its mesh that is aimed at; edges keep within half of it."""

STL_TRIANGLE = np.dtype([("normal", "<f4", 3), ("corners", "<f4", (3, 3)), ("attribute", "<u2")])

_FACET_ANGLE = 0.55
_STL_HEADER = 84
_GRIDDED = (GeomAbs_BSplineSurface, GeomAbs_SurfaceOfExtrusion, GeomAbs_Torus)
_SAME = 1e-7
_PROBES = (0.25, 0.5, 0.75)

Corners = NDArray[np.float32]
"""Three points for each triangle, anticlockwise as seen from outside."""
_Point = tuple[float, float, float]
_Marks = tuple[float, ...]


class _Side(NamedTuple):
    """An edge whose parameter t lies at `start + step * t` along one of the surface's parameters."""

    edge: Any
    start: float
    step: float


class _Patch(NamedTuple):
    """A face with its sides at the least v, the greatest v, the least u and the greatest u."""

    surface: Any
    reversed: bool
    sides: list[_Side]


class _TooCoarseError(Exception):
    """A face bulges more than its edges tell."""


def triangulate(solid: cq.Shape) -> Corners:
    patches, others = _divide(solid)
    edges = _Edges(others)
    _run_kernel(_compound([others, *edges.without_face(patches)]))
    try:
        return np.concatenate([_fetch(others), *(_grid(patch, edges) for patch in patches)])
    except _TooCoarseError:
        copy = solid.copy().wrapped
        _run_kernel(copy)
        return _fetch(copy)


def _divide(solid: cq.Shape) -> tuple[list[_Patch], Any]:
    patches, others = [], []
    for face in map(TopoDS.Face, _explore(solid.wrapped, TopAbs_FACE)):
        if patch := _as_patch(face):
            patches.append(patch)
        else:
            others.append(face)
    return patches, _compound(others)


def _as_patch(face: Any) -> _Patch | None:
    surface = BRepAdaptor_Surface(face, False)
    if surface.GetType() not in _GRIDDED:
        return None
    along: tuple[list[tuple[float, _Side]], ...] = [], []
    for edge in map(TopoDS.Edge, _explore(face, TopAbs_EDGE)):
        curve = BRepAdaptor_Curve2d(edge, face)
        if curve.GetType() != GeomAbs_Line or BRep_Tool.Degenerated_s(edge):
            return None
        line = curve.Line()
        start, step = line.Location().Coord(), line.Direction().Coord()
        axis = int(abs(step[0]) < _SAME)
        if abs(step[1 - axis]) > _SAME:
            return None
        along[axis].append((start[1 - axis], _Side(edge, start[axis], step[axis])))
    if not len(along[0]) == len(along[1]) == 2:
        return None
    sides = [side for pair in along for _, side in sorted(pair, key=lambda entry: entry[0])]
    return _Patch(surface, face.Orientation() == TopAbs_REVERSED, sides)


class _Edges:
    """The points into which the kernel has divided the edges, be it with one of `faces` or alone."""

    def __init__(self, faces: Any) -> None:
        self._faces = TopTools_IndexedDataMapOfShapeListOfShape()
        TopExp.MapShapesAndAncestors_s(faces, TopAbs_EDGE, TopAbs_FACE, self._faces)

    def without_face(self, patches: list[_Patch]) -> list[Any]:
        return [side.edge for patch in patches for side in patch.sides if not self._faces.Contains(side.edge)]

    def points(self, side: _Side) -> tuple[_Marks, list[_Point]]:
        """Return the surface's parameter at each point, rising, and the points."""
        place = TopLoc_Location()
        if self._faces.Contains(side.edge):
            mesh = BRep_Tool.Triangulation_s(TopoDS.Face(self._faces.FindFromKey(side.edge).First()), place)
            polygon = mesh and BRep_Tool.PolygonOnTriangulation_s(side.edge, mesh, place)
            nodes = polygon and [mesh.Node(polygon.Node(i)) for i in range(1, polygon.NbNodes() + 1)]
        else:
            polygon = BRep_Tool.Polygon3D_s(side.edge, place)
            nodes = polygon and list(map(polygon.Nodes().Value, range(1, polygon.NbNodes() + 1)))
        if not nodes:
            raise _TooCoarseError
        if not place.IsIdentity():
            nodes = [node.Transformed(place.Transformation()) for node in nodes]
        parameters = map(polygon.Parameters().Value, range(1, len(nodes) + 1))
        marks, points = tuple([round(side.start + side.step * t, 9) for t in parameters]), [n.Coord() for n in nodes]
        return (marks, points) if side.step > 0 else (marks[::-1], points[::-1])


def _grid(patch: _Patch, edges: _Edges) -> Corners:
    marks, rims = zip(*map(edges.points, patch.sides), strict=True)
    us, vs, triangles, probes = _layout(marks)
    value = patch.surface.Value
    points = [*(point for rim in rims for point in rim), *[value(u, v).Coord() for v in vs for u in us]]
    for u, v, *corners in probes:
        middle = [sum(axis) / 3 for axis in zip(*(points[corner] for corner in corners), strict=True)]
        if _off_surface(patch.surface, u, v, middle) > CHORD:
            raise _TooCoarseError
    return np.array(points, np.float32)[triangles[:, ::-1] if patch.reversed else triangles]


def _off_surface(surface: Any, u: float, v: float, point: Sequence[float]) -> float:
    normal = surface.DN(u, v, 1, 0).Crossed(surface.DN(u, v, 0, 1)).Coord()
    offset = sum(n * (a - b) for n, a, b in zip(normal, surface.Value(u, v).Coord(), point, strict=True))
    return float(abs(offset) / (math.hypot(*normal) or 1))


@lru_cache(64)
def _layout(
    sides: tuple[_Marks, ...],
) -> tuple[_Marks, _Marks, NDArray[np.intp], list[tuple[float, float, int, int, int]]]:
    """Return the inner grid's u and v, the triangles, and the middle and the corners of a few of them.

    Points are numbered along the four sides, then through the grid, whose lines follow the finer of two sides.
    """
    bottom, top, left, right = sides
    us, vs = (max(pair, key=len)[1:-1] or (sum(pair[0]) / 2,) for pair in ((bottom, top), (left, right)))
    *rims, inner = np.split(np.arange(sum(map(len, sides)) + len(us) * len(vs)), np.cumsum([len(s) for s in sides]))
    grid = inner.reshape(len(vs), len(us))
    a, b, c, d = grid[:-1, :-1], grid[:-1, 1:], grid[1:, 1:], grid[1:, :-1]
    triangles = np.concatenate(
        [
            _strip(bottom, rims[0], us, grid[0]),
            np.stack([a, b, c, a, c, d], axis=-1).reshape(-1, 3),
            _strip(us, grid[-1], top, rims[1]),
            _strip(vs, grid[:, 0], left, rims[2]),
            _strip(right, rims[3], vs, grid[:, -1]),
        ]
    )
    places = np.array(
        [
            *((u, v) for side, v in ((bottom, left[0]), (top, left[-1])) for u in side),
            *((u, v) for side, u in ((left, bottom[0]), (right, bottom[-1])) for v in side),
            *((u, v) for v in vs for u in us),
        ]
    )
    middles, (low, high) = places[triangles].mean(axis=1), (places.min(axis=0), places.max(axis=0))
    probed = [int(np.abs((middles - low) / (high - low) - share).sum(axis=1).argmin()) for share in _PROBES]
    return us, vs, triangles, [(*middles[i].tolist(), *triangles[i].tolist()) for i in probed]


def _strip(marks: _Marks, row: NDArray[np.intp], other_marks: _Marks, other: NDArray[np.intp]) -> NDArray[np.intp]:
    """Join a row of points to the row on its left, always advancing along the one that lags."""
    halfway = np.concatenate([np.add(m[:-1], m[1:]) for m in (marks, other_marks)])
    on_row = halfway.argsort(kind="stable") < len(row) - 1
    i, j = np.cumsum(on_row), np.cumsum(~on_row)
    return np.stack([row[i - on_row], np.where(on_row, row[i], other[j]), other[j - ~on_row]], axis=1)


def _run_kernel(shape: Any) -> None:
    quality = IMeshTools_Parameters()
    quality.Deflection, quality.Angle, quality.AngleInterior = CHORD, _FACET_ANGLE, 2 * _FACET_ANGLE
    quality.InParallel = True
    BRepMesh_IncrementalMesh(shape, quality)


def _fetch(shape: Any) -> Corners:
    """A detour through a file is many times faster than fetching the nodes one by one."""
    with tempfile.TemporaryDirectory() as folder:
        path, writer = Path(folder, "solid.stl"), StlAPI_Writer()
        writer.ASCIIMode = False
        count = sum(map(_triangle_count, _explore(shape, TopAbs_FACE)))
        data = path.read_bytes()[_STL_HEADER:] if count and writer.Write(shape, str(path)) else b""
    if len(data) != count * STL_TRIANGLE.itemsize:
        raise OutputError(f"{tempfile.gettempdir()}: a mesh could not be written to this folder. Make room there.")
    return np.frombuffer(data, STL_TRIANGLE)["corners"]


def _triangle_count(face: Any) -> int:
    mesh = BRep_Tool.Triangulation_s(TopoDS.Face(face), TopLoc_Location())
    return int(mesh.NbTriangles()) if mesh else 0


def _explore(shape: Any, kind: Any) -> Iterator[Any]:
    explorer = TopExp_Explorer(shape, kind)
    while explorer.More():
        yield explorer.Current()
        explorer.Next()


def _compound(shapes: Sequence[Any]) -> Any:
    builder, compound = BRep_Builder(), TopoDS_Compound()
    builder.MakeCompound(compound)
    for shape in shapes:
        builder.Add(compound, shape)
    return compound
