"""The SQL against the paper's formulas, written out again in plain Python on the published counts."""

from collections import Counter

import numpy as np
import pytest

from python_udfs.kernels.huntington_hill import huntington_hill


def counts(warehouse, mart, level, region, sex="f"):
    of_sex = "true" if mart == "births_by_mother" else f"sex = '{sex}'"
    query = f"select year, age, persons from {mart} where region_level = ? and region_id = ? and {of_sex}"
    return Counter({(year, age): persons for year, age, persons in warehouse.rows(query, level, region)})


@pytest.mark.parametrize(
    ("mart", "events"),
    [("birth", "births_by_mother"), ("death", "deaths"), ("emigration", "emigrants")],
)
@pytest.mark.parametrize("region", [("country", "AT"), ("districts_districts", "703")])
def test_farr_probabilities(sample, mart, events, region):
    p, x, d, e = (counts(sample, name, *region) for name in ("population", events, "deaths", "emigrants"))
    last_year = max(year for year, _ in d)

    def one_year(y, a):
        # The forecast's last year has no closing population.
        return x[y, a] / ((p[y, a] + p[min(y + 1, last_year), a]) / 2 + (d[y, a] + e[y, a]) / 2)

    query = f"""
        select year, age, probability from {mart}_probabilities
        where region_level = ? and region_id = ? and sex = 'f' and not is_adjusted
    """
    rows = sample.rows(query, *region)
    assert len(rows) > 10_000
    expected = [(one_year(y, a) + one_year(min(y + 1, last_year), a)) / 2 for y, a, _ in rows]
    assert [probability for *_, probability in rows] == pytest.approx(expected, rel=1e-12)


def test_life_table(sample):
    p, d = (counts(sample, name, "country", "AT") for name in ("population", "deaths"))
    alpha = [0.923] + [0.5] * 1999

    def mean(year, age):
        return (p[year, age] + p[year + 1, age]) / 2

    def probability(age):
        around = range(2014, 2025)
        usual = (10 + sum(d[year, age] for year in around)) / (20 + sum(mean(year, age) for year in around))
        added = max(30 - usual * mean(2019, age), 0) if age >= 95 else 0
        deaths = d[2019, age] + added
        return deaths / (mean(2019, age) + (added and added / usual) + alpha[age] * deaths)

    q = [probability(age) for age in range(101)]
    q += [q[100]] * 1899
    alive = np.cumprod([1e5] + [1 - each for each in q[:-1]])
    lived = alive * (1 - np.multiply(alpha, q))

    table = sample.frame("from life_tables where region_id = 'AT' and year = 2019 and sex = 'f' order by age")
    assert table.survivors.tolist() == pytest.approx(alive[:101])
    assert table.life_expectancy.tolist() == pytest.approx([lived[a:].sum() / alive[a] for a in range(101)])


def test_early_years_follow_the_first_three_municipal_years(sample):
    query = """
        select sum(persons) filter (year between 2002 and 2004), coalesce(sum(persons) filter (year = 1980), 0)
        from population
        where region_level = 'municipalities_districts' and region_id like '6%' and sex = 'm' and age = 30
        group by region_id order by region_id
    """
    weights, spread = zip(*sample.rows(query), strict=True)
    assert list(spread) == huntington_hill([weight or 0 for weight in weights], sum(spread)).tolist()


def test_emigrants_follow_the_countrys_shares_within_a_class(sample):
    query = """
        with expected as (
            select year, region_code::varchar as region_id, sex, age, classes.persons * share as expected
            from intermediate.int_migration_observed_by_municipality as classes
            join (
                select *, persons / sum(persons) over (partition by year, flow, age // 5) as share
                from staging.stg_country_migration
            ) using (year, flow)
            where flow = 'emigration' and age between age_from and age_to
        )
        select count(*), max(abs(expected - coalesce(persons, 0)))
        from expected
        left join (from emigrants where region_level = 'municipalities_districts') using (year, region_id, sex, age)
    """
    [(cells, worst)] = sample.rows(query)
    assert cells > 10_000
    assert worst < 1e-7


def test_a_district_with_nobody_at_risk_has_its_states_probability(sample):
    query = """
        with empty as (
            select year, region_code::varchar as region_id, sex, age from intermediate.int_mean_population
            where region_code > 100 and year >= 1996
            qualify mean_population + lead(mean_population) over (partition by region_code, sex, age order by year) = 0
        )
        select district.is_adjusted, district.probability = state.probability
        from (from death_probabilities where region_level = 'districts_districts') as district
        join empty using (year, region_id, sex, age)
        join (from death_probabilities where region_level = 'federalstates') as state using (year, sex, age)
        where state.region_id = 'AT-' || district.region_id[1]
    """
    assert set(sample.rows(query)) == {(True, True)}
