with population as (
    select distinct
        year,
        if(has_municipalities, 'population_from_municipalities', 'population_from_states') as derivation
    from {{ ref('int_population_observed_by_state') }}
),

migration as (
    select
        year,
        case
            when has_municipalities and has_ages then 'migration_from_municipalities_and_ages'
            when has_municipalities then 'migration_from_municipalities'
            when has_ages then 'migration_from_ages'
            else 'migration_from_states'
        end as derivation
    from {{ ref('int_migration_observed_years') }}
)

select 'population' as quantity, year, derivation from population
{% for quantity in ['immigrants', 'emigrants'] %}
    union all
    select '{{ quantity }}' as quantity, year, derivation from migration
{% endfor %}
{% for quantity, model, derivation in [
    ('births', 'int_births_by_state', 'events_from_states'),
    ('births_by_mother', 'int_births_by_mother_by_state', 'events_from_states'),
    ('deaths', 'int_deaths_by_state', 'events_from_states'),
    ('birth_probabilities', 'int_birth_probabilities', 'computed_from_observed_years'),
    ('death_probabilities', 'int_leaving_probabilities', 'computed_from_observed_years'),
    ('emigration_probabilities', 'int_leaving_probabilities', 'computed_from_observed_years'),
    ('life_tables', 'int_life_tables', 'computed_from_observed_years'),
    ('fertility_indicators', 'int_fertility_indicators', 'computed_from_observed_years'),
    ('population_balance', 'int_population_balance', 'computed_from_observed_years'),
] %}
    union all
    select distinct '{{ quantity }}' as quantity, year, '{{ derivation }}' as derivation from {{ ref(model) }}
{% endfor %}
