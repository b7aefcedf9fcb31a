with held as (
    {% for quantity in [
        'population', 'births', 'births_by_mother', 'deaths', 'emigrants', 'immigrants',
        'birth_probabilities', 'death_probabilities', 'emigration_probabilities',
        'life_tables', 'fertility_indicators', 'population_balance',
    ] %}
        select distinct '{{ quantity }}' as quantity, region_level, year from {{ ref(quantity) }}
        {{ 'union all' if not loop.last }}
    {% endfor %}
)

select quantity, region_level, year, held.year is not null as is_in_mart
from held
full join {{ ref('provenance') }} as provenance using (quantity, region_level, year)
where held.year is null or provenance.year is null
