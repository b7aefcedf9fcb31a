with counts as (
    select * from {{ ref('int_count_derivations') }}
),

forecast_years as (
    select year, quantity like 'inter%' as is_internal from counts
    inner join {{ ref('derivations') }} using (derivation)
    where basis = 'forecast'
),

computed as (
    {% for quantity, model in [
        ('birth_probabilities', 'int_birth_probabilities'),
        ('death_probabilities', 'int_cohorts'),
        ('emigration_probabilities', 'int_cohorts'),
        ('internal_emigration_probabilities', 'int_internal_cohorts'),
        ('event_rates', 'int_event_rate_years'),
        ('life_tables', 'int_life_tables'),
        ('fertility_indicators', 'int_fertility_indicators'),
        ('population_balance', 'int_population_balance'),
    ] %}
        {% set uses_internal = 'true' if quantity.startswith(('internal', 'population')) else 'false' %}
        select distinct
            '{{ quantity }}' as quantity,
            year,
            year in (
                select forecast_years.year from forecast_years
                where not forecast_years.is_internal or {{ uses_internal }}
            ) as is_forecast
        from {{ ref(model) }}
        {{ 'union all' if not loop.last }}
    {% endfor %}
)

select quantity, year, derivation, null::varchar as counted_to from counts
union all
select quantity, year, if(is_forecast, 'computed_from_forecast_years', 'computed_from_observed_years'), null
from computed
