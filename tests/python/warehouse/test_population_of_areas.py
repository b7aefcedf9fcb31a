"""What a user may hand to the function `population_of_areas`."""

import duckdb
import pytest

USUAL = {"scenarios": ["main"], "place": "AT-9", "ages": [[6, 9]], "sexes": ["f"], "first": 2030, "last": 2030}


def people(warehouse, **changed):
    query = """
        select persons, low, high
        from population_of_areas($scenarios, [{area: 'a', region_id: $place}], $ages, $sexes, $first, $last)
        where year = 2030
    """
    with duckdb.connect(warehouse.path, read_only=True) as connection:
        return connection.execute(query, USUAL | changed).fetchall()


def test_other_spellings_and_the_id_of_a_group_mean_the_same(refined_sample):
    [found] = people(refined_sample, scenarios=["Main", "v1"], sexes=["F", "f"], place="AT130")
    assert found == pytest.approx(people(refined_sample)[0])


@pytest.mark.parametrize(
    ("changed", "cause"),
    [
        ({"scenarios": ["mian"]}, 'does not hold the scenario "mian". There are: main'),
        ({"ages": [[9, 6]]}, "is no range of ages"),
        ({"ages": [[-1, 6]]}, "is no range of ages"),
        ({"ages": [[101, 110]]}, "is no range of ages"),
        ({"ages": [[6]]}, "is no range of ages"),
        ({"sexes": ["w"]}, 'no sex "w"'),
        ({"first": 2031}, "the first year and then the last"),
    ],
)
def test_what_can_mean_nothing_is_refused(refined_sample, changed, cause):
    with pytest.raises(duckdb.Error, match=cause):
        people(refined_sample, **changed)
