"""Controls around the pictures. There is no physics here."""

from leverkit.widgets.bench import workbench
from leverkit.widgets.circulation import power_flow
from leverkit.widgets.designing import requirements
from leverkit.widgets.families import series_families
from leverkit.widgets.first_steps import crank, six_ways
from leverkit.widgets.friction import efficiency_map, locking_band
from leverkit.widgets.hybrid import power_split
from leverkit.widgets.lever_sliders import lever
from leverkit.widgets.merging import joining
from leverkit.widgets.pedalling import riders
from leverkit.widgets.planets import augmented_lever
from leverkit.widgets.sequences import ratio_curves, region_map
from leverkit.widgets.shifting import gearbox

__all__ = [
    "augmented_lever",
    "crank",
    "efficiency_map",
    "gearbox",
    "joining",
    "lever",
    "locking_band",
    "power_flow",
    "power_split",
    "ratio_curves",
    "region_map",
    "requirements",
    "riders",
    "series_families",
    "six_ways",
    "workbench",
]
