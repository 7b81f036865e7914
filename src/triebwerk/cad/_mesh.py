"""Triangle meshes of parts: made once, then used by the inspection, the STL files and the pictures."""

import tempfile
from collections.abc import Iterable
from functools import cached_property
from pathlib import Path
from weakref import WeakKeyDictionary

import cadquery as cq
import numpy as np
from manifold3d import Manifold, ManifoldError, Mesh64, OpType
from numpy.typing import NDArray
from OCP.BRepMesh import BRepMesh_IncrementalMesh
from OCP.IMeshTools import IMeshTools_Parameters
from OCP.StlAPI import StlAPI_Writer

from triebwerk.cad.assembly import Placed
from triebwerk.cad.part import Part

CHORD = 0.02
"""The largest distance between a surface and its mesh."""

STL_TRIANGLE = np.dtype([("normal", "<f4", 3), ("corners", "<f4", (3, 3)), ("attribute", "<u2")])

_FACET_ANGLE = 0.55
_SMALLEST_OVERLAP = 0.05
_STL_HEADER = 84

Floats = NDArray[np.float64]
_MESHED: WeakKeyDictionary[Part, list[Manifold]] = WeakKeyDictionary()


class Body:
    """One solid of a placed part, where it lies in the machine."""

    def __init__(self, owner: Placed, solid: Manifold) -> None:
        self.owner, self.solid = owner, solid

    @cached_property
    def triangles(self) -> int:
        return int(self.solid.num_tri())

    @cached_property
    def box(self) -> Floats:
        """The least x, y, z, then the greatest."""
        return np.array(self.solid.bounding_box())


def matrix(location: cq.Location) -> Floats:
    """Return a location as a 3 × 4 matrix: its x, y and z axes and its origin are the columns."""
    move = location.wrapped.Transformation()
    return np.array([[move.Value(row, column) for column in (1, 2, 3, 4)] for row in (1, 2, 3)])


def manifolds(part: Part) -> list[Manifold]:
    """Return a mesh for each solid of a part, in its own coordinates. One that does not close is empty."""
    if part not in _MESHED:
        copies: dict[cq.Shape, Manifold] = {}
        meshed = []
        for solid in part.shape.Solids():
            original = solid.located(cq.Location())
            if original not in copies:
                copies[original] = mesh_of(original)
            meshed.append(copies[original].transform(matrix(solid.location())))
        _MESHED[part] = meshed
    return _MESHED[part]


def bodies(placed: Placed, name: str | None = None) -> list[Body]:
    """Return the solids of a placed part, or only those of one of its named bodies."""
    solids = manifolds(placed.part)
    if name is not None:
        wanted = placed.part.bodies[name].Solids()
        solids = [mesh for mesh, solid in zip(solids, placed.part.shape.Solids(), strict=True) if solid in wanted]
    move = matrix(placed.location)
    return [Body(placed, solid.transform(move)) for solid in solids if not solid.is_empty()]


def united(solids: Iterable[Manifold]) -> Manifold:
    return Manifold.batch_boolean(list(solids), OpType.Add)


def shared_pieces(common: Manifold) -> list[Manifold]:
    """Return the pieces of an intersection that are thicker than the meshing error: the true overlaps."""
    if common.volume() <= _SMALLEST_OVERLAP:
        return []
    return [p for p in common.decompose() if p.volume() > max(_SMALLEST_OVERLAP, CHORD * p.surface_area() / 2)]


def mesh_of(solid: cq.Shape) -> Manifold:
    """Mesh one solid; the mesh is empty if the surface does not close."""
    quality = IMeshTools_Parameters()
    quality.Deflection, quality.Angle, quality.AngleInterior, quality.InParallel = (
        CHORD,
        _FACET_ANGLE,
        2 * _FACET_ANGLE,
        True,
    )
    BRepMesh_IncrementalMesh(solid.wrapped, quality)
    # A detour through a file is many times faster than fetching the nodes one by one.
    with tempfile.TemporaryDirectory() as folder:
        path, writer = Path(folder, "solid.stl"), StlAPI_Writer()
        writer.ASCIIMode = False
        if not writer.Write(solid.wrapped, str(path)):
            return Manifold()
        corners = np.frombuffer(path.read_bytes(), STL_TRIANGLE, offset=_STL_HEADER)["corners"].reshape(-1, 3)
    rounded = np.ascontiguousarray(corners.astype(np.float64).round(6) + 0.0)  # + 0.0 makes -0.0 equal to 0.0
    _, first, faces = np.unique(rounded.view("V24").ravel(), return_index=True, return_inverse=True)
    faces = faces.reshape(-1, 3)
    faces = faces[(faces != np.roll(faces, 1, axis=1)).all(axis=1)]
    try:
        return Manifold(Mesh64(rounded[first], np.ascontiguousarray(faces, dtype=np.uint64)))
    except ManifoldError:
        return Manifold()
