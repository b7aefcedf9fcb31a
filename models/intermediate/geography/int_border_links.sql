with recursive descendants as (
    select old_code, new_code, share, effective_year from {{ ref('boundary_changes') }}
    union all
    select descendants.old_code, later.new_code, descendants.share * later.share as share, later.effective_year
    from descendants
    inner join {{ ref('boundary_changes') }} as later
        on descendants.new_code = later.old_code and descendants.effective_year < later.effective_year
),

drawn as (
    select drawn_code from {{ ref('int_borders_drawn') }}
),

inhabitants as (
    select region_code, sum(persons) as persons
    from {{ ref('int_population_observed_by_municipality') }}
    group by all
),

changed as (
    -- Borders that are older than the population.
    select drawn_code, region_code, share as weight
    from drawn
    inner join descendants on drawn_code = old_code
    inner join inhabitants on new_code = region_code
    union all
    -- Borders that are newer: the merger is undone by population.
    select drawn_code, region_code, share * persons as weight
    from drawn
    inner join descendants on drawn_code = new_code
    inner join inhabitants on old_code = region_code
)

select drawn_code, region_code, {{ proportional_split(1, 'sum(weight)', 'drawn_code') }} as share
from changed
group by drawn_code, region_code
union all
select drawn_code, drawn_code as region_code, 1 as share
from drawn
anti join changed using (drawn_code)
