-- One row per purpose, fitted year, state, sex and age: the smoothed death probability, moved along its trend.
-- It replaces the three-year mean of the paper's section 6.3. Nobody knows that a trend lasts, so it fades to a
-- third in 40 years.

with moved as (
    select *, rate * exp(trend * 40 * (1 - exp((reference_year - year) / 40))) as moved_rate
    from {{ ref('int_fit_totals') }}
    inner join {{ ref('int_deaths_history_smoothed') }} using (purpose, state_code)
    where flow = 'deaths'
)

select
    purpose,
    year,
    state_code,
    sex,
    age,
    {{ farr_ratio('moved_rate', 1, 'moved_rate', life_table_alpha('age')) }} as reference
from moved
