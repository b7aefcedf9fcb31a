-- One row per year and municipality: the total that the refined method aims at, in place of the paper's section 6.1.
-- With only one counted year there is no trend, and the totals are left to the cohorts.

{{ config(materialized='view') }}

select year, state_code, region_code, if(estimate = 'trend', expected, null) as expected, years_from_count, estimate
from {{ ref('int_municipal_totals_carried') }}
where purpose = 'forecast'
