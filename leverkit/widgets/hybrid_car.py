"""A hybrid car's power split, driven by road speed, engine speed and battery power."""

import math

from leverkit.argument_checks import a_train
from leverkit.display.number_format import figures, show
from leverkit.draw.flow.hybrid_paths import Split, kilowatts, paths_scene
from leverkit.draw.kit.options import read_amount
from leverkit.draw.levers.diagram import lever_scene
from leverkit.inputs.errors import TrainError
from leverkit.inputs.names import Name
from leverkit.inputs.numbers import Number, exact
from leverkit.train import Train
from leverkit.widgets.base_widget import Frame, View
from leverkit.widgets.controls import slider

#: The sliders' ends: road speed in km/h, engine speed in rpm and torque in N·m, battery in kW.
ROAD, ENGINE, TORQUE, BATTERY = 160, 5000, 120, 25
#: The least speed at which the engine runs, in rpm, and the motor's greatest torque, in N·m.
IDLE, MOTOR_TORQUE = 1000, 400


def power_split(
    train: Train,
    *,
    rpm_per_kmh: Number,
    limit: Number,
    engine: Name = "engine",
    wheels: Name = "wheels",
    generator: Name = "generator",
) -> Frame:
    """Return a widget with a power split's lever over its mechanical and electrical paths.

    The controls are "road", "engine", "torque" and "battery", the power in kW asked of the battery.
    The engine gives no torque below 1000 rpm. The motor gives 400 N·m at most, so at a low road
    speed it can pass little power, and the battery makes up the difference.

    Parameters
    ----------
    train
        A train with two freedoms, and numbers for its teeth.
    rpm_per_kmh
        The speed of `wheels`, in rpm, for each km/h of road speed.
    limit
        The generator's highest speed either way, in rpm.
    engine, wheels, generator
        The names of those three links. The motor is on `wheels`.

    Examples
    --------
    >>> import leverkit as lk
    >>> car = power_split(lk.catalog.prius(), rpm_per_kmh=36.7, limit=10000)
    >>> car.text
    "The generator turns at 2429 rpm. The electrical path carries 34 % of the engine's power."
    """
    if a_train(train, "a power split").dof != 2 or train.symbols:
        raise TrainError("a power split needs a train with two freedoms and numbers for teeth")
    gearing = exact(read_amount(rpm_per_kmh, "rpm_per_kmh"), "rpm_per_kmh")
    most = read_amount(limit, "limit")
    links = driver, driven, dynamo = train.link(engine), train.link(wheels), train.link(generator)
    if len(set(links)) < 3:
        raise TrainError("the engine, wheels and generator must be three different links")

    def view(road: int, engine: int, torque: int, battery: int) -> View:
        pull = torque if engine >= IDLE else 0
        speeds = {driver: engine, driven: gearing * road}
        state = train.solve(speeds=speeds, torques={driver: pull}, output=[driven, dynamo])
        speed, split = float(state.speed[dynamo] or 0), Split.of(state, *links)
        motor_most = MOTOR_TORQUE * float(gearing * road) * math.tau / 60
        limited = abs(wanted := split.electrical + 1000 * battery) > motor_most
        given = math.copysign(motor_most, wanted) - split.electrical if limited else 1000 * battery
        split = split._replace(battery=given)
        reach = -1.3 * most, 1.3 * most
        lever = lever_scene(state, planets=False, speed_range=reach, limits={dynamo: most})
        text = f"The generator turns at {figures(speed)} rpm"
        text += f", past its limit of {figures(most)}." if abs(speed) > most else "."
        return View(
            [lever, paths_scene(split)],
            " ".join(filter(None, [text, _share(split, engine), _battery(split, limited)])),
            problem=abs(speed) > most,
            result=state,
            titles=["lever", "paths"],
        )

    controls = {
        "road": slider("road speed (km/h)", 50, 0, ROAD),
        "engine": slider("engine speed (rpm)", 2000, 0, ENGINE, 50),
        "torque": slider("engine torque (N·m)", 90, 0, TORQUE),
        "battery": slider("from the battery (kW)", 0, -BATTERY, BATTERY),
    }
    return Frame(view, controls)


def _share(split: Split, engine: int) -> str:
    if engine < IDLE:
        return f"The engine gives no power: it cannot run below {IDLE} rpm."
    if not split.engine:
        return "The engine gives no power."
    share = f"The electrical path carries {show(100 * abs(split.electrical / split.engine), 0)} %"
    backward = split.electrical < 0
    circulates = backward and split.motor < 0
    way = ", backward" * backward + ": it circulates" * circulates
    return f"{share} of the engine's power{way}."


def _battery(split: Split, limited: bool) -> str:
    does = f"{'gives' if split.battery >= 0 else 'stores'} {kilowatts(abs(split.battery))}"
    if not limited:
        return f"The battery {does}." if split.battery else ""
    passes = f"only {kilowatts(abs(split.motor))}" if split.motor else "no power"
    return f"At this road speed the motor can pass {passes}, so the battery {does}."
