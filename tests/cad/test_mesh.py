import cadquery as cq
import numpy as np
import pytest
from OCP.BRep import BRep_Tool
from OCP.GeomAPI import GeomAPI_ProjectPointOnSurf
from OCP.gp import gp_Pnt

from triebwerk.cad._mesh import CHORD, mesh_of, shared_pieces
from triebwerk.cad._triangulation import triangulate
from triebwerk.cad.gears import toothed_solid
from triebwerk.cad.solids import revolve
from triebwerk.calc.gears import Gear


def cushion():
    """A block whose top has straight edges and bulges between them."""
    steps = range(5)
    top = cq.Face.makeSplineApprox(
        [[cq.Vector(5 * i, 5 * j, i * (4 - i) * j * (4 - j) / 8) for i in steps] for j in steps]
    )
    box = cq.Solid.makeBox(20, 20, 5, (0, 0, -5))
    return cq.Solid.makeSolid(cq.Shell.makeShell([top, *(face for face in box.Faces() if face.Center().z < -1)]))


SOLIDS = {
    "spur": lambda: toothed_solid(Gear(4, 17, 30)),
    "helical": lambda: toothed_solid(Gear(4, 17, 60, 0.3, 20)),
    "fillets": lambda: revolve([(0, 0), (60, 0), (60, 10, 4), (20, 10, 6), (20, 30), (0, 30)]),
    "cushion": cushion,
}


@pytest.mark.parametrize("name", SOLIDS)
def test_a_mesh_is_closed_and_close_to_its_solid(name):
    solid = SOLIDS[name]()
    assert mesh_of(solid).volume() == pytest.approx(solid.Volume(), rel=2e-3)
    corners = triangulate(solid)
    middles = np.random.default_rng(1).choice(corners.mean(axis=1), 40).tolist()
    surfaces = [BRep_Tool.Surface_s(face.wrapped) for face in solid.Faces()]
    boxes = [face.BoundingBox().enlarge(0.1) for face in solid.Faces()]
    for x, y, z in middles:
        near = (s for s, b in zip(surfaces, boxes, strict=True) if b.xmin < x < b.xmax and b.ymin < y < b.ymax)
        feet = [GeomAPI_ProjectPointOnSurf(gp_Pnt(x, y, z), surface) for surface in near]
        assert min(foot.LowerDistance() for foot in feet if foot.NbPoints()) <= CHORD


@pytest.mark.parametrize("turn", [0, 1.3])
@pytest.mark.parametrize(("chamfer", "overlaps"), [(0.01, True), (1.2, False)])
def test_a_hub_on_a_fillet_is_found_among_the_slivers_of_its_seat(turn, chamfer, overlaps):
    shaft = revolve([(0, 0), (40, 0), (40, 10), (30, 10, 1), (30, 90), (0, 90)])
    hub = revolve([(30 + chamfer, 10), (50, 10), (50, 80), (30, 80), (30, 10 + chamfer)])
    assert bool(shared_pieces(mesh_of(shaft) ^ mesh_of(hub).rotate((0, 0, turn)))) == overlaps
