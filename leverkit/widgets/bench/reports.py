"""What the workbench writes about its train: the Python, the worked solution and the tables."""

from leverkit.design.assembly_report import assembly
from leverkit.display.table import Shown, bundle_of
from leverkit.inputs.errors import TrainError
from leverkit.inputs.python_source import source
from leverkit.methods.one_way_clutches import worked
from leverkit.state import State
from leverkit.teach.sentences import full_stop
from leverkit.teach.worked_solution import explain
from leverkit.train import Train
from leverkit.widgets.base_widget import paragraph


def code_of(train: Train, state: State | None) -> str:
    """Return the Python that builds a train, and that solves it if it has a state."""
    code = f"train = {train!r}"
    if state:
        point = state.setup
        in_gear = () if point.gear is None else train.gears[point.gear]
        question = {
            "gear": point.gear,
            "speeds": dict(point.speeds),
            "torques": {name: t for name, t in point.torques.items() if name not in point.powers},
            "powers": dict(point.powers),
            "engaged": [name for name in worked(train, point.engaged) if name not in in_gear],
            "losses": point.losses,
            "unit": None if point.unit == "rpm" else point.unit,
        }
        words = "".join(f"    {key}={source(v)},\n" for key, v in question.items() if v)
        code += f"\nstate = train.solve(\n{words})"
    return "import sympy\n" * ("sympy." in code) + f"import leverkit as lk\n\n{code}"


def report(title: str, train: Train | None, state: State | None) -> dict[str, str]:
    """Return the "Solution" or the "Tables", as a MIME bundle."""
    try:
        if title == "Solution" and state:
            instead = "For the working, give this workbench's state to lk.teach.explain."
            return {"text/markdown": explain(state).markdown, "text/plain": instead}
        if title == "Tables" and train:
            tables: list[Shown] = [state or train, *([assembly(train)] if train.parts else [])]
            if train.gears and len(train.inputs) == len(train.outputs) == 1:
                tables.insert(0, train.shift_table())
            return bundle_of(*tables)
    except TrainError as error:
        return {"text/html": paragraph(full_stop(f"Nothing to show: {error}"))}
    return {"text/html": paragraph("This will be here once the train can be solved.")}
