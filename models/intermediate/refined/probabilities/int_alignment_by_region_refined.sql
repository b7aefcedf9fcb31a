{{ alignment_by_region() }}
order by year, region_code
