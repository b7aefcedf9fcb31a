with held as (
    {% for quantity in [
        'births', 'births_by_mother', 'deaths', 'emigrants', 'immigrants',
        'birth_probabilities', 'death_probabilities', 'emigration_probabilities',
        'event_rates', 'life_tables', 'fertility_indicators', 'population_balance',
        'interregional_flows', 'internal_emigrants', 'internal_immigrants', 'internal_emigration_probabilities',
    ] %}
        select distinct '{{ quantity }}' as quantity, region_level, year from {{ ref(quantity) }}
        union all
    {% endfor %}
    -- Listing these marts' years would compute all their rows. Other tests hold them to what stands in for them here.
    select distinct 'population' as quantity, region_level, year from {{ whole_rows() }}
    inner join {{ ref('int_regions') }} using (region_code)
    union all
    select distinct 'internal_migrants' as quantity, region_level, year from {{ ref('internal_emigrants') }}
)

select quantity, region_level, year, held.year is not null as is_in_mart
from held
full join {{ ref('provenance') }} as provenance using (quantity, region_level, year)
where held.year is null or provenance.year is null
