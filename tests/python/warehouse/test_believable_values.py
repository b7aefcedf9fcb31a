"""Single cells of the published files' marts, under both methods, with and without the stand-in forecast."""

import pytest


@pytest.fixture(params=["austria", "refined_austria", "stand_in", "paper_stand_in", "long_stand_in"])
def warehouse(request):
    return request.getfixturevalue(request.param)


def test_no_bound_of_plausibility_is_crossed(warehouse):
    assert "Warning" not in warehouse.output
    assert warehouse.value("select max(life_expectancy) from life_tables where age = 100") <= 4.5
    moves = "select max(probability) from internal_emigration_probabilities"
    assert warehouse.value(f"{moves} where region_level = 'federalstates' and age >= 90") <= 0.3
    assert warehouse.value(moves) < 1


@pytest.mark.parametrize(
    ("mart", "flow"), [("internal_emigrants", "internal_departures"), ("internal_immigrants", "internal_arrivals")]
)
def test_movers_meet_the_workbooks_age_groups(warehouse, mart, flow):
    query = f"""
        select sum(persons) / published
        from (
            select year, 'AT-' || state_code as region_id, age_from, age_to, sum(persons) as published
            from staging.stg_workbook_migration where flow in (?, 'moves_within') and age_from >= 0 group by all
        )
        join (from {mart} where region_level = 'federalstates') using (year, region_id)
        where age between age_from and age_to
        group by year, region_id, age_from, published
    """
    assert warehouse.column(query, flow) == pytest.approx([1] * 20 * 9 * 5, abs=0.01)


def test_counted_totals_are_told_from_the_estimated_detail_beneath_them(austria):
    query = (
        "select basis, total_basis from provenance where quantity = 'emigrants' and year = 2010 and region_level = ?"
    )
    assert austria.rows(query, "federalstates") == [("estimated", "observed")]
    assert austria.rows(query, "districts") == [("estimated", "estimated")]


def test_the_papers_method_points_to_the_refined_one_for_municipalities(austria, refined_austria):
    assert ["method=refined" in each.output for each in (austria, refined_austria)] == [True, False]
