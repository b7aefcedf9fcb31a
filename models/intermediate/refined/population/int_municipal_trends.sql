-- One row per purpose, end of the counted years and municipality: the yearly change in the logarithm of its share of
-- the state, to carry on beyond that end. The paper's section 6.1 has no such trend.
-- Much of a village's past is chance, so the smaller a place, the more it takes its neighbours' trend instead.

with years as (
    select distinct purpose, year from {{ ref('int_municipal_shares_known') }}
),

ends as (
    select purpose, unnest([min(year), max(year)]) as year from years
    group by purpose
),

-- The other end is as nearly ten years away as the counts allow.
spans as (
    select purpose, ends.year, arg_min(other.year, (abs(abs(other.year - ends.year) - 10), other.year)) as other_year
    from ends
    inner join years as other using (purpose)
    where other.year <> ends.year
    group by all
),

centres as (
    select new_code as region_code, avg(easting) as easting, avg(northing) as northing
    from {{ ref('int_municipal_centres') }}
    inner join {{ ref('int_municipality_successors') }} on municipality_code = old_code
    group by all
),

own as (
    select
        at_end.*,
        easting,
        northing,
        spans.year < spans.other_year as runs_backwards,
        ln(at_end.share / other.share) / abs(spans.year - spans.other_year) as trend
    from spans
    inner join {{ ref('int_municipal_shares_known') }} as at_end using (purpose, year)
    inner join {{ ref('int_municipal_shares_known') }} as other using (purpose, region_code)
    left join centres using (region_code)
    where other.year = spans.other_year
),

-- A neighbour's weight falls to a third in 5 km. Without borders, the neighbours are the rest of the district.
pairs as (
    select
        here.purpose,
        here.year,
        here.region_code,
        there.trend,
        sqrt(there.persons + 1) * coalesce(
            exp(-sqrt((here.easting - there.easting) ** 2 + (here.northing - there.northing) ** 2) / 5000),
            ({{ parent_code('here.region_code') }} = {{ parent_code('there.region_code') }})::integer
        ) as weight
    from own as here
    inner join own as there using (purpose, year, state_code)
),

around as (
    select purpose, year, region_code, weighted_avg(trend, weight) as trend from pairs
    group by all
),

mixed as (
    select
        purpose,
        year,
        region_code,
        (around.trend + 0.7 * persons / (persons + 1500) * (own.trend - around.trend))
        -- The cities lost people to their suburbs until about 2000, so their growth since then says little of the past.
        * if(runs_backwards, 20000 / (persons + 20000), 1) as trend
    from own
    inner join around using (purpose, year, region_code)
)

-- One new estate must not be repeated for decades. Decimals are the same in whichever order the sums were made.
select purpose, year, region_code, round(greatest(least(trend, 0.025), -0.025), 8) as trend from mixed
