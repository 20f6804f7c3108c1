"""Lever boards that are drawn to the scale of a lesson's text."""

from dataclasses import replace

from leverkit.teach import Exercise
from leverkit.teach.construction.exercise import LeverExercise
from leverkit.teach.construction.step import Step


def with_unit_arm(ring: str, board: Exercise) -> LeverExercise:
    """Redraw a board's levers with a ring at 1. Speeds and torques are the same at any scale."""

    def scaled(step: Step) -> Step:
        (unit,) = (node.position for node in step.nodes if ring in node.members)
        nodes = tuple(replace(node, position=node.position / unit) for node in step.nodes)
        return replace(step, nodes=nodes)

    assert isinstance(board, LeverExercise)
    return replace(board, steps=tuple(map(scaled, board.steps)))
