"""The topics of `practice`: each makes a problem from some dice.

Lecturers hand seeds out and mark against them later, so no random draw here may change:
not its range, its order, or the rule that rejects it. A new kind of problem needs a new topic.
For the same reason nothing is taken from the catalog, from `design` or from `random`.
"""
