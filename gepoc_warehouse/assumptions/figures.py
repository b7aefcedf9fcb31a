"""The rows of an assumptions file to start from."""

from gepoc_warehouse.reading.reader import Reader

NAME = "my_scenario"
Row = tuple[str, str, int, float]

_YEARS_AHEAD = 30
# How far the low and the high variant lie from the trend in their last year. Migration is a share of Austria's people.
_SPREADS = {"total_fertility_rate": 0.25, "life_expectancy_men": 2, "life_expectancy_women": 2, "net_migration": 0.003}
_DIGITS = {"total_fertility_rate": 2, "net_migration": 0}
_LAST_OBSERVED = """
    with series as (
        select year, 1 as place, 'total_fertility_rate' as indicator, round(total_fertility_rate, 2) as value
        from fertility_indicators where region_level = 'country'
        union all
        select year, 2, 'mean_age_at_childbearing', round(mean_age_at_childbearing, 1)
        from fertility_indicators where region_level = 'country'
        union all
        select year, 3, if(sex = 'm', 'life_expectancy_men', 'life_expectancy_women'), round(life_expectancy, 1)
        from life_tables where region_level = 'country' and age = 0
        union all
        select year, 4, 'net_migration', round(sum(immigrants - emigrants))
        from population_balance where region_level = 'country' group by year
    )
    select indicator, max(year), arg_max(value, year) from series
    where year in (select year from provenance where quantity = 'deaths' and basis <> 'forecast')
    group by place, indicator order by place, indicator
"""


def starting_rows(reader: Reader) -> tuple[list[Row], str]:
    """With a sentence that says what they are."""
    observed = reader.tuples(_LAST_OBSERVED)
    last = max(year for _, year, _ in observed)
    end = (last + _YEARS_AHEAD) // 10 * 10
    rows = [(NAME, indicator, year, value) for indicator, year, value in observed]
    shown = f"Its rows for {last} show what was observed."
    query = "select indicator, year, sum(value) from trend_assumptions where year <= ? group by all order by all"
    if not (trend := reader.tuples(query, end)):
        rows += [(NAME, indicator, end, value) for indicator, _, value in observed]
        return rows, f"{shown} Change those for {end}, or add years. After a rebuild it would hold the recent trend."

    figures = {(indicator, year): value for indicator, year, value in trend}
    figures |= {(indicator, end): value for indicator, _, value in trend}
    first = min(year for _, year in figures)
    people = "select sum(persons) from population where region_level = 'country' and year = ?"
    [(residents,)] = reader.tuples(people, last)
    for name, sign in ((NAME, 0), (f"{NAME}_low", -1), (f"{NAME}_high", 1)):
        for (indicator, year), value in sorted(figures.items()):
            spread = _SPREADS.get(indicator, 0) * (residents if indicator == "net_migration" else 1)
            moved = value + sign * spread * (year - first) / (end - first)
            rows.append((name, indicator, year, round(moved, _DIGITS.get(indicator, 1))))
    rows.sort(key=lambda row: (len(row[0]), *row))
    variants = "A low and a high variant stand below it. Change any figure, or add years."
    return rows, f"{shown} The later ones are Austria's figures in the scenario trend. {variants}"
