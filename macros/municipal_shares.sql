{#
    Much of a village's past is chance, so the smaller a place, the more it takes its neighbours' trend instead.
    docs/small-areas.md gives the evidence for the constants.
#}
{% macro share_trends(counted) %}
    {% set years_of_trend = 10 %}
    {# A neighbour's weight falls to a third at this distance. #}
    {% set neighbourhood_metres = fitted('neighbourhood_metres') %}
    {# A city keeps this much of its difference from its neighbours, and a place of the given size half as much. #}
    {% set own_part, people_at_half_own_part = fitted('own_part_of_trend'), fitted('people_at_half_own_part') %}
    {# The cities lost people to their suburbs until about 2000, so their growth since then says little of the past. #}
    {% set people_at_half_backward_trend = fitted('people_at_half_backward_trend') %}
    {# One new estate must not be repeated for decades. #}
    {% set steepest_trend = 0.025 %}

    with years as (
        select distinct year from {{ counted }}
    ),

    spans as (
        select
            ends.year,
            arg_min(other.year, (abs(abs(other.year - ends.year) - {{ years_of_trend }}), other.year)) as other_year
        from (select unnest([min(year), max(year)]) as year from years) as ends
        inner join years as other on other.year <> ends.year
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
        inner join {{ counted }} as at_end using (year)
        inner join {{ counted }} as other using (region_code)
        left join centres using (region_code)
        where other.year = spans.other_year
    ),

    -- Without borders, the neighbours are the rest of the district.
    pairs as (
        select
            here.year,
            here.region_code,
            there.trend,
            sqrt((here.easting - there.easting) ** 2 + (here.northing - there.northing) ** 2) as metres,
            sqrt(there.persons + 1) * coalesce(
                exp(-metres / {{ neighbourhood_metres }}),
                ({{ parent_code('here.region_code') }} = {{ parent_code('there.region_code') }})::integer
            ) as weight
        from own as here
        inner join own as there using (year, state_code)
    ),

    around as (
        select year, region_code, weighted_avg(trend, weight) as trend from pairs
        group by all
    ),

    mixed as (
        select
            year,
            region_code,
            if(
                runs_backwards, {{ people_at_half_backward_trend }} / (persons + {{ people_at_half_backward_trend }}), 1
            ) * (
                around.trend
                + {{ own_part }} * persons / (persons + {{ people_at_half_own_part }}) * (own.trend - around.trend)
            ) as trend
        from own
        inner join around using (year, region_code)
    )

    -- Decimals are the same in whichever order the sums were made.
    select year, region_code, round(greatest(least(trend, {{ steepest_trend }}), -{{ steepest_trend }}), 8) as trend
    from mixed
{% endmacro %}

{# A fading is what is left of a trend after a year: in the censuses since 1961, decline lasted longer. #}
{% macro carried_shares(counted, trends, fills_up=false) %}
    {% set persistence %}
        case
            when runs_backwards then {{ fitted('fading_backwards') }}
            {% if fills_up %}
                when trend > 0 then least({{ fitted('fading_in_vienna') }}, 1 - trend / {{ fitted('room_in_vienna') }})
                else {{ fitted('fading_in_vienna') }}
            {% else %}
                when trend > 0 then {{ fitted('fading_of_growth') }}
                else {{ fitted('fading_of_decline') }}
            {% endif %}
        end
    {% endset %}

    with every_year as (
        select unnest(range(min(year), {{ latest_horizon() }} + 1))::smallint as year
        from {{ ref('int_counted_population') }}
    ),

    carried as (
        select
            years.year,
            earlier.state_code,
            earlier.region_code,
            years_from_count,
            runs_backwards,
            case
                when year_before < year_after
                    then (later.share / earlier.share) ** ((years.year - year_before) / (year_after - year_before))
                else exp(coalesce(trend, 0) * (1 - {{ persistence }} ** years_from_count) / (1 - {{ persistence }}))
            end * earlier.share as weight
        from ({{ known_years_around(counted, wanted='every_year') }}) as years
        inner join {{ counted }} as earlier on coalesce(year_before, year_after) = earlier.year
        left join {{ counted }} as later on year_after = later.year and earlier.region_code = later.region_code
        left join {{ trends }} as trends on earlier.year = trends.year and earlier.region_code = trends.region_code
    )

    select
        year,
        state_code,
        region_code,
        -- The last bit varies with the order of the sum.
        round({{ proportional_split(1, 'weight', 'year, state_code') }}, 15) as share,
        years_from_count,
        runs_backwards,
        if(exists(from {{ trends }}), 'trend', 'frozen') as estimate
    from carried
{% endmacro %}
