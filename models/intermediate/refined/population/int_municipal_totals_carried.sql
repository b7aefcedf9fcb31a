-- One row per purpose, year and municipality: the total that it should have, where the paper's section 6.1 freezes
-- its share of the state.
-- Between two counts the share moves evenly. Beyond them it follows its trend, which fades by a twentieth each year.

with shares as (
    select * from {{ ref('int_municipal_shares_known') }}
),

years as (
    {% for purpose in ['forecast', 'backtest'] %}
        select '{{ purpose }}' as purpose, *
        from ({{ known_years_around("(select * from shares where purpose = '" ~ purpose ~ "')") }})
        {{ 'union all' if not loop.last }}
    {% endfor %}
),

carried as (
    select
        years.purpose,
        years.year,
        earlier.state_code,
        earlier.region_code,
        years_from_count,
        case
            when year_before < year_after
                then (later.share / earlier.share) ** ((years.year - year_before) / (year_after - year_before))
            else exp(coalesce(trend, 0) * (1 - 0.95 ** years_from_count) / 0.05)
        end * earlier.share as weight
    from years
    inner join shares as earlier on years.purpose = earlier.purpose and coalesce(year_before, year_after) = earlier.year
    left join shares as later
        on years.purpose = later.purpose and year_after = later.year and earlier.region_code = later.region_code
    left join {{ ref('int_municipal_trends') }} as trends
        on years.purpose = trends.purpose and earlier.year = trends.year and earlier.region_code = trends.region_code
)

select
    purpose,
    year,
    state_code,
    region_code,
    round({{ proportional_split('state_total', 'weight', 'purpose, year, state_code') }}, 6) as expected,
    years_from_count,
    if(purpose in (select trends.purpose from {{ ref('int_municipal_trends') }} as trends), 'trend', 'frozen')
        as estimate
from carried
inner join {{ state_totals() }} using (year, state_code)
