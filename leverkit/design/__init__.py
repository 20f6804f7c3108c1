"""From requirements to teeth: roles, tooth search, assembly rules and shift combinations."""

from leverkit.design.fitting import assembly
from leverkit.design.shifting import shift_combinations

__all__ = ["assembly", "shift_combinations"]
