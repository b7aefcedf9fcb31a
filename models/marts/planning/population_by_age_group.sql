{{ ranges_of_published_areas(ref('age_groups'), area='region_level, region_id, age_group') }}
