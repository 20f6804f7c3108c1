"""Velocities and forces on a set's pitch circles."""
