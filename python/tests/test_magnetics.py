import itertools

import numpy as np
import pytest

import curlew

MU_0 = 4e-7 * np.pi
STEEL = ([0.5, 1.5, 2], [100, 2000, 30000])


@pytest.fixture(scope="module")
def bar(tmp_path_factory):
    """A square bar along z, in a square sleeve, in one layer of cubes of 1 cm."""
    n = 12
    nodes = [f"{k + 1} {x} {y} {z}" for k, (z, y, x) in enumerate(itertools.product((0, 1), *[range(n + 1)] * 2))]
    cells = []
    for y, x in itertools.product(range(n), repeat=2):
        tag = {0: 1, 1: 1, 3: 2}.get(int(max(abs(x - 5.5), abs(y - 5.5))), 3)
        low = 1 + x + (n + 1) * y + np.array([0, 1, n + 2, n + 1])
        cells.append(f"{len(cells) + 1} 5 2 {tag} {tag} " + " ".join(map(str, [*low, *low + (n + 1) ** 2])))
    lines = ["$MeshFormat", "2.2 0 8", "$EndMeshFormat", "$PhysicalNames", 2, '3 1 "bar"', '3 2 "sleeve"']
    lines += ["$EndPhysicalNames", "$Nodes", len(nodes), *nodes, "$EndNodes", "$Elements", len(cells), *cells]
    file = tmp_path_factory.mktemp("device") / "bar.msh"
    file.write_text("\n".join(map(str, [*lines, "$EndElements"])))
    return file


def test_a_solid_bar_has_its_resistance_and_takes_a_phase(bar, tmp_path):
    sweep = {"frequency": np.array([1e-3, 5.0])}

    result = curlew.magnetics(bar, unit="cm", sigma={"bar": 1e7}, solid={"bar": 3 + 4j}, sweep=sweep, probe=[1, 6, 0.5])
    result.save(tmp_path / "table.csv")

    resistance = 0.01 / (1e7 * 0.04**2)
    assert result.runs[0]["resistance_ohm"][0][0] == pytest.approx(resistance)
    assert result.runs[0]["joule_loss_w"] == pytest.approx(12.5 * resistance)
    assert result.fields["J_eddy_im"][:, 2].sum() * 1e-4 == pytest.approx(4)
    assert len((tmp_path / "table.csv").read_text().splitlines()) == 3


def test_a_curve_from_arrays_saturates_the_sleeve(bar):
    heard = []

    result = curlew.magnetics(
        bar, unit="cm", bh={"sleeve": STEEL}, coil={"bar": 3e4}, force="bar", progress=heard.append
    )

    # H is about the current over the sleeve's length, which is past the curve's end.
    assert result.fields["B"].max() == pytest.approx(2 + MU_0 * (3e4 / 0.28 - 30000), rel=0.03)
    assert result.converged
    assert result.report["differential_inductance_h"][0][0] < result.report["inductance_h"][0][0] / 2
    assert heard[0].startswith("Newton step 1")
    assert "co-energy" in repr(result)


@pytest.mark.parametrize(
    ("options", "message"),
    [
        ({"bh": {"sleeve": STEEL[::-1]}}, "point 1 of the B-H curve"),
        ({"unit": "inch"}, "unit must be"),
        ({"force": "rotor"}, "no region 'rotor'"),
    ],
)
def test_bad_input_is_named(bar, options, message):
    with pytest.raises(curlew.InputError, match=message):
        curlew.magnetics(bar, coil={"bar": 1}, **options)
