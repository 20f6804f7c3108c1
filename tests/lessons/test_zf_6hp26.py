"""Lesson 09: its numbers, its exercises and its brief."""

import pytest

import leverkit as lk
from leverkit.course import zf_6hp26 as exercises
from tests.lessons.prose import Prose

ZF = lk.catalog.zf_6hp26_ravigneaux()
K1, KL, KS = 71 / 37, 85 / 38, 85 / 31


def driven(gear, speed=4500, torque=400, **more):
    return ZF.solve(gear, speeds={"in": speed}, torques={"in": torque}, **more)


def speeds(text):
    front, rear = (lever.position for lever in ZF.levers())
    k1, kl, ks = -front["S1"], -rear["Sl2"], rear["Ss2"]
    first, fourth, fifth = driven("1").speed, driven("4").speed, driven("5", 3000).speed
    c1 = first["C1"]
    text.says(r"{37} = {}, \qquad k_l = \frac{85}{38} = {}", k1, kl)
    text.says(r"\frac{85}{31} = {}", ks)
    text.says("S1 is held at {}, C1", -k1)
    text.says("Sl2 is at {}, the cage at 0, the output at 1 and Ss2 at {}", -kl, ks)
    text.says("C1 is {} of {}", k1, 1 + k1)
    text.says("Sl2 is {} away", 1 + kl)
    text.says(r"= {}\,\omega_\text{in}, \qquad \text{here } {}", c1 / 4500, c1)
    text.says("${}/{} = {}$ rpm, and the ratio", c1, ks, first["out"])
    text.says("{k_1} = {}.$$", ZF.ratio("1"))
    text.says("2.237$, or {} rpm", ZF.solve("R", speeds={"C1": 2958}).speed["out"])
    text.says("long planet {} teeth", (85 - 38) / 2)
    text.says("It has {}, and", 85 * first["out"] / first["Pl2"])
    text.says("falls by {} rpm", 4500 - c1)
    text.says(r"= {} \text{ rpm}, \qquad i", fourth["out"])
    text.says(r"\frac{4500}{3938} = {}", ZF.ratio("4"))
    text.says("= {}$ rpm. The line climbs {} rpm", fifth["C1"], 3000 - fifth["C1"])
    text.says("or {} rpm.", fifth["out"])


def torques(text):
    first, fourth, fifth = driven("1"), driven("4"), driven("5")
    member, outside, reverse = first.member_torque, first.torque, driven("R", torque=250)
    text.says("2.919/1.919 = {}$ N·m. The forces", member["C1"])
    text.says("T_{S1} = {}$", member["S1"])
    text.says("T_{Ss2} = +{}$", member["Ss2"])
    text.says("608.5 = {}$ N·m, which leaves $+{}$", outside["out"], outside["D"])
    text.says("brake D holds {} times", outside["D"] / 400)
    text.says("2.919/1.919 = {}$ N·m. Moments", reverse.member_torque["Sl2"])
    text.says(r"380.3 = {}$ N·m", reverse.torque["D"])
    text.says("all {} kW", first.power["in"] / 1000)
    member = fourth.member_torque
    text.says(r"T_\text{cage} = {}\,T_{Ss2}", member["C2"] / member["Ss2"])
    text.says(r"= {}\,T_{Ss2}$.", member["R1"] / member["Ss2"])
    text.says("so $T_{Ss2} = {}$", member["Ss2"])
    text.says("takes {} N·m through clutch E, and R1 takes {}", fourth.torque["E"], member["R1"])
    text.says("{} % to {} %", member["C2"] / 4, member["R1"] / 4)
    member = fifth.member_torque
    text.says(r"= {}\,T_{Sl2}$, and", member["C2"] / member["Sl2"])
    text.says("T_{Sl2} = {}$ N·m", member["Sl2"])
    text.says("R1 takes {} N·m. Its", member["R1"])
    text.says("So {}\u00a0% of", 100 * fifth.circulating_power / fifth.power["in"])


def friction(text):
    lossy = driven("1", losses=text.names.losses)
    member, torque_ratio = lossy.member_torque, -lossy.torque["out"] / 400
    k1, ks = member["R1"] / member["S1"], -member["R2"] / member["Ss2"]
    text.says("$1.919/{} = {}$", K1 / k1, k1)
    text.says(r"$2.742 \times {} = {}$", ks / KS, ks)
    text.says(r"\times {}/{} = {}$, and", 1 + k1, k1, torque_ratio)
    text.says("4.171 = {}$", lossy.efficiency)
    fifth = driven("5")
    rolling = [
        fifth.member_torque[sun] * (fifth.speed[sun] - fifth.speed[carrier]) / (4 * 4500)
        for sun, carrier in [("S1", "C1"), ("Sl2", "C2")]
    ]
    text.says("power is {} % of the engine's in the front set, and {} %", *rolling)
    worn = driven("R", losses=lk.Losses(external=0.9))
    member = worn.member_torque
    text.says("0.9 = {}$", member["R1"] / member["S1"])
    text.says("$k_l$ becomes {}", member["R2"] / member["Sl2"])
    text.says(
        "ratio is {}. Divide it by $i$, which is {}", -worn.torque["out"] / 400, ZF.ratio("R")
    )


def test_its_numbers():
    with Prose("09") as text:
        text.given(1666.8)
        speeds(text)
        torques(text)
        friction(text)
        van = exercises.design().answer
        front, rear = (lever.position for lever in van.levers())
        text.says("take $k_l = {}$", -rear["Sl2"])
        text.says(r"\ge {}$; take {}", 1 / (1700 / 400 / 3 - 1), -front["S1"])
        text.says(r"${}\,k_s$, so take $k_s = {}$", van.ratio("3"), rear["Ss2"])


def test_three_pairs_are_no_gears():
    found = lk.design.shift_combinations(ZF)
    kinds = [found[tuple(pair)].kind for pair in ("BC", "DE", "CD")]
    assert (len(found.gears), kinds) == (7, ["tie-up", "tie-up", "output held"])


def test_outside_torques_balance_without_the_small_sun():
    torque = driven("1").torque
    assert (torque["Ss2"], sum(torque[x] for x in ("in", "S1", "D", "out"))) == (0, 0)


def test_third_gear_loses_nothing_in_the_rear_set():
    loss = driven("3", losses=lk.Losses(0.97, 0.99)).mesh_loss
    assert {mesh for mesh, watts in loss.items() if watts} == {("S1", "P1"), ("R1", "P1")}


def test_fifth_gear_loses_least():
    losses = lk.Losses(0.97, 0.99)
    assert max(ZF.gears, key=lambda gear: driven(gear, losses=losses).efficiency) == "5"


@pytest.mark.parametrize(("sun", "ring"), [(1, 2.6 * 0.9603), (-1, -2.6 / 0.9603)])
def test_friction_acts_as_another_k(sun, ring):
    row, losses = lk.Train(lk.simple(sun=30, ring=78)), lk.Losses(0.97, 0.99)
    state = row.solve(speeds={"S": 900, "C": 100}, torques={"S": sun}, output="R", losses=losses)
    assert float(state.torque["R"]) == pytest.approx(ring)


def test_answers_agree_with_the_hand_formulas():
    assert exercises.speed_with_b_and_e().check(3000 + 3000 / (1 + K1) / KL)
    assert exercises.brake_torque().check(-250 * (1 + 1 / K1) * (1 + KL))
    assert exercises.worn_gearbox().check(0.9 * (0.9 + K1) / (1 + K1))
    assert exercises.top_gear()._exercise.answer.startswith("C and E")
    assert exercises.clutch_e_in_fifth()._exercise.check(502)
    line, arrows = {"Sl2": 0, "Ss2": 2000}, {"Sl2": 300 * (KS - 1) / (1 + KL), "out": -461.4}
    assert exercises.second_gear().check([line, arrows])


def test_the_board_has_the_arms_of_the_text_and_names_moments_about_the_cage():
    line, arrows = {"Sl2": 0, "Ss2": 2000}, {"Sl2": 300 * (KS - 1), "out": -300 * KS}
    board = exercises.second_gear()
    assert "moments about cage leave out Sl2" in board.check([line, arrows]).message
    assert [node.position for node in board.steps[0].nodes] == pytest.approx([-KL, 0, 1, KS])


@pytest.mark.parametrize(
    ("name", "slips"),
    [
        ("speed_with_b_and_e", {4342: "as held", 2625: "small sun", 3882: "front lever"}),
        ("speed_with_b_and_e", {3019: "for this input", 5189: "input of 4500"}),
        ("brake_torque", {-1970: "for 400"}),
        ("brake_torque", {-809: "engine's torque", -1101: "also holds S1", 1231: "sign"}),
        ("worn_gearbox", {"93.4 %": "S1 driving", 0.81: "multiplied", 2.957: "torque ratio"}),
    ],
)
def test_slips_are_named(name, slips):
    exercise = getattr(exercises, name)()
    for value, words in slips.items():
        assert words in exercise.check(value).message


def test_the_brief_refuses_a_near_miss_and_another_layout():
    brief = exercises.design()
    rear = brief.answer.parts[1]
    assert brief.check(ZF.replace(lk.simple("1", sun=30, ring=78), rear))
    near = brief.check(ZF.replace(lk.simple("1", sun=30, ring=70), rear))
    assert [found.message[-12:] for _, found in near.findings if not found] == ["raise its k."]
    assert not brief.check(brief.answer.replace(gears={**ZF.gears, "R": ["A", "D"]}))
