-- One row per year, district, state or country, sex and age up to 95: the probability of moving to another home in
-- Austria before the next birthday (paper, section 6.9).

with ratios as (
    {{ farr_probability(ref_by_method('int_internal_cohorts'), 'movers', is_repeatable=true) }}
)

{{ capped_at_one('ratios') }}
