"""The model and its solver. It imports only SymPy and NumPy.

To see how it works, read these in order:

meshes, parts, structure
    What a train is made of: Willis's equation, shorthand for common sets, and shafts.
linear, solver
    Exact elimination; speeds from the equations, and torques from their transpose.
train, setup, state, lever
    The questions that can be asked of a train, and their answers.

Then, as you need them:

losses, friction, signs, directions
    Which gear drives each mesh, and what that costs.
flow
    Power that circulates.
sweep, arrays, points
    The same solver at many points at once.
exact, names, teeth, needs, errors, diagnosis
    Reading what a student gives, and saying what is wrong with it.
table, train_tables, reports, verdicts, source
    Showing the results.
"""
