"""From requirements to teeth: roles, tooth search, assembly rules and shift combinations."""

from leverkit.design.assigning import lever_orders, roles
from leverkit.design.fitting import assembly
from leverkit.design.searching import search_teeth
from leverkit.design.shifting import shift_combinations

__all__ = ["assembly", "lever_orders", "roles", "search_teeth", "shift_combinations"]
