with counts as (
    select * from {{ ref('int_count_derivations') }}
),

aligned as (
    select year from {{ ref('int_alignment_years') }}
),

forecast_years as (
    select year, quantity like 'inter%' as is_internal from counts
    inner join {{ ref('derivations') }} using (derivation)
    where basis = 'forecast'
)

select quantity, year, derivation from counts
{% for quantity, model in [
    ('birth_probabilities', 'int_birth_probabilities'),
    ('death_probabilities', 'int_leaving_probabilities'),
    ('emigration_probabilities', 'int_leaving_probabilities'),
    ('internal_emigration_probabilities', 'int_internal_emigration_probabilities'),
    ('life_tables', 'int_life_tables'),
    ('fertility_indicators', 'int_fertility_indicators'),
    ('population_balance', 'int_population_balance'),
] %}
    {% set uses_internal = 'true' if quantity.startswith(('internal', 'population')) else 'false' %}
    union all
    select distinct
        '{{ quantity }}',
        year,
        {% if quantity == 'emigration_probabilities' %}
            if(year in (select aligned.year from aligned), 'aligned_in', 'computed_from')
        {% else %}
            'computed_from'
        {% endif %}
        || if(
            year in (
                select forecast_years.year from forecast_years
                where not forecast_years.is_internal or {{ uses_internal }}
            ),
            '_forecast_years',
            '_observed_years'
        )
    from {{ ref(model) }}
{% endfor %}
