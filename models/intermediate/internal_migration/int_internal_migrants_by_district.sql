{{ config(materialized='view') }}

select year, origin_code, destination_code, sex, age, leavers.factor * flows.factor * arrivals.factor as persons
from {{ fitted_margin('flows') }} as flows
inner join {{ fitted_margin('leavers') }} as leavers using (year, sex, origin_code)
inner join {{ fitted_margin('arrivals') }} as arrivals using (year, sex, destination_code, age)
