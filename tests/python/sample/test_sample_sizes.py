import pytest

from gepoc_sources.sample import DEFAULT_SEED, SIZES
from gepoc_sources.sample.randomness import random_stream
from gepoc_sources.sample.world.geography import VIENNA, build_units
from gepoc_sources.sample.world.shapes import municipal_shapes


@pytest.mark.parametrize(("size", "municipalities", "viennese"), [("full", 2115, 250), ("tenth", 211, 25)])
def test_the_large_sizes_have_every_district_and_uneven_units(size, municipalities, viennese):
    units = build_units(SIZES[size], random_stream(DEFAULT_SEED, "geography"))
    assert units["unit"].is_unique
    assert units["district"].nunique() == 116
    assert (units["municipality"] // 100 == units["district"]).all()
    assert units["municipality"].nunique() == municipalities
    assert (units["state"] == VIENNA).sum() == viennese
    assert units["base_people"].max() > 8 * units["base_people"].median()
    assert all(shape.is_valid and shape.area > 0 for shape in municipal_shapes(units, 2019).values())
