-- One row per aligned year, district, state or country, sex and age: the factor on the probability of emigrating
-- (paper, section 6.6).
-- A district has its state's factor, and the country their mean, weighted by emigrants.

{{ alignment_by_region() }}
order by year, region_code
