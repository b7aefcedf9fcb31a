{{ config(materialized='view') }}

select
    purpose,
    method,
    year,
    state_code,
    indicator,
    sex,
    age,
    if(method = 'refined', unrounded.value, indicators.value) as value
from {{ ref('int_fit_indicators') }} as indicators
inner join {{ ref('int_fit_methods') }} using (purpose)
inner join {{ ref('int_indicators_unrounded') }} as unrounded using (purpose, state_code, series, year)
