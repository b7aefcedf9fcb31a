-- One row per year whose emigration probabilities are aligned: those that the full regional model of the paper's
-- section 7 can simulate.

select
    year,
    -- The same for all years that follow one another without a gap.
    year - row_number() over (order by year) as stretch
from {{ ref('int_internal_emigration_probabilities') }}
semi join {{ ref('int_internal_regions') }} using (region_code)
where region_code > {{ vienna() }}
group by year
