"""Pictures of trains and states. Each takes `ax=` and returns its Matplotlib figure."""

from leverkit.draw.bodies import forces
from leverkit.draw.circuit_diagrams import circuits
from leverkit.draw.efficiency_maps import efficiency_map
from leverkit.draw.end_view import turning
from leverkit.draw.flows import power_flow
from leverkit.draw.graphs import graph
from leverkit.draw.levers import lever
from leverkit.draw.locking_bands import locking_band
from leverkit.draw.merging import joining
from leverkit.draw.pitch_points import rolling
from leverkit.draw.ratio_plots import ratio_curves, ratio_surfaces
from leverkit.draw.region_maps import region_map
from leverkit.draw.schematics import schematic
from leverkit.draw.triangles import velocities

__all__ = [
    "circuits",
    "efficiency_map",
    "forces",
    "graph",
    "joining",
    "lever",
    "locking_band",
    "power_flow",
    "ratio_curves",
    "ratio_surfaces",
    "region_map",
    "rolling",
    "schematic",
    "turning",
    "velocities",
]
