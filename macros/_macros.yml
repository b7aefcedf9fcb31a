macros:
  # age_classes.sql
  - name: age_class_weights
    description: >
      Takes the age classes in `classes` (year, state_code, sex, age_from, age_to, persons), or only the highest, and
      weighs their single ages by the nearest years of `lenders` that have them: the state's, or else the country's. The
      single ages of a `guide` go before both, in the years that it has. `by` names one population in `classes`.

  - name: ages_in_their_classes
    description: >
      Every age of `classes`, with its weight from `age_class_weights`. A single age is a class of its own.

  - name: split_open_class
    description: >
      `classes` with its highest open age class split in proportion.

  - name: deaths_by_single_age
    description: >
      Deaths in `classes` by single age.

  # age_groups.sql
  - name: age_group
    description: >
      `20-39`, or `80+` from `open_from` on, which is a multiple of `width`.

  - name: reported_age_group
    description: >
      The paper's breakdown: mothers in five-year groups, everyone else in twenty-year groups.

  # assumptions.sql
  - name: inherited_assumptions
    description: >
      The user's rows for each scenario that is due, with those of the scenarios that it is based on. Its own are
      `generation` 1.

  - name: assumptions_of_places
    description: >
      Each due scenario's housing rows, by today's `code`. Its own replace its base's for the same indicator and place.

  - name: assumed_by_trend
    description: >
      The rows of `trend`, in the terms of an assumptions file.

  - name: indicator_target
    description: >
      What the projection calls a row's indicator, such as `life_expectancy_65_f`.

  - name: assumed_region_id
    description: >
      The published id of a region that an assumption names.

  # change.sql
  - name: weights_of_events
    description: >
      For each region and year of `scenarios`: the `change` in its people, and the `weight` of its births and its
      deaths. Only the chosen scenario has the past, which is the same in all.

  - name: levels_of_deaths
    description: >
      Each municipality's level of deaths in its district: counted over usual deaths, as if some more had been as usual.

  # constants.sql
  - name: max_age
    description: >
      The last age, which is open-ended.

  - name: max_internal_age
    description: >
      The last age of internal migration, which is open-ended.

  - name: latest_horizon
    description: >
      The last 1 January that a build can have.

  - name: vienna
    description: >
      Vienna's code inside the warehouse.

  - name: migrants_of
    description: >
      The people who make an external flow; NULL for any other flow.

  - name: undivided_vienna
    description: >
      Vienna's code in a file that gives it as one municipality.

  - name: as_sex
    description: >
      A sex, as the ENUM that the warehouse holds it in.

  - name: as_side
    description: >
      The side of a move, as the ENUM that the warehouse holds it in.

  - name: sides
    description: >
      A table of both sides of a move, to join.

  - name: sexes
    description: >
      A table of both sexes, to join.

  - name: ages
    description: >
      A table of all single ages, to join.

  - name: fitted
    description: >
      The value of a constant in the seed `fitted_constants`, which `make evidence` fits.

  # district_levels.sql
  - name: with_district_levels
    description: >
      The districts' events `at_states_rates` (year, region_code, sex, age, persons), each multiplied by a level of its
      own and scaled back to the state. The level is `counted` (year, region_code, persons) over expected events, as if
      `shrink_by` more had happened at the state's level. With each year from the nearest count, the level keeps only
      the power `persistence` of itself. In the years of `exact`, the districts then meet these totals, by proportional
      fitting.

  # farr.sql
  - name: farr_ratio
    description: >
      Farr's ratio for one calendar year (paper, section 3.3.3); null where nobody is at risk. `alpha` is the part of
      the life-year that a leaver does not live in the cohort.

  - name: life_table_alpha
    description: >
      The `alpha` of `farr_ratio` for deaths at an age.

  - name: fill_from_coarser_level
    description: >
      Fills the null `ratio`s of a complete grid (year, region_code, sex, age) from the state, then the country, then
      the country's next lower age.

  - name: farr_probability
    description: >
      The model's probability of an event before the next birthday: the mean of Farr's ratio in this year and the next.
      The last year repeats itself. The result is not yet capped at 1. If the event `is_repeatable`, a ratio of 1 or
      more shows only that the cell is thin, and is borrowed like a missing one.

  - name: capped_at_one
    description: >
      Turns Farr's ratios into probabilities of at most 1, and marks those that were cut or borrowed.

  # fits.sql
  - name: diagnostics_of
    description: >
      The rows of `fit_diagnostics` for one model that holds a fit's result. The other arguments are expressions on it.

  # flows.sql
  - name: flows_on_newest_boundaries
    description: >
      Moves both ends of each flow to their successors. The two ends of a split region are shared out independently.

  - name: fitted_margin
    description: >
      One margin of the 3-D fit, with its columns under their own names.

  - name: flow_pattern
    description: >
      `flows` summed over each pattern's years, with the `parent` (state or district) of both ends.

  - name: movers_of
    description: >
      Those who move from a home in a region (`origin`), or to one (`destination`).

  - name: flows_spread_to_municipalities
    description: >
      The districts' flows of the years without municipal counts, spread by their pattern. `only` is a join that picks
      among them.

  # forecast_fits.sql
  - name: years_before_fit
    description: >
      The observed years before the first one of `totals`, ranked from the latest. For deaths, the years to skip come
      last, and serve only if there are no others.

  - name: indicator_to_meet
    description: >
      The value of one of the `published` indicators for each year and state of `totals`. A state without a value of its
      own takes the country's, and an indicator that ends early keeps its last value.

  - name: births_to_fit
    description: >
      For each year and state of `totals`, and each fertile age: the women, the birth rate of the last three observed
      years, and the total and mean age to meet (paper, section 6.2.1). The workbooks' ages are the fertile ones.

  - name: deaths_to_fit
    description: >
      For each year and state of `totals`, and each sex and age: the mean population, the mean death probability of the
      last three observed years, and the total and life expectancies to meet (paper, section 6.3).

  - name: deaths_history
    description: >
      Deaths and the mean population by state, sex and age, in the 20 observed years before those of `totals`.

  # households.sql
  - name: heads
    description: >
      The households that the people of a list by age would head at a level of 1.

  - name: day_of_households
    description: >
      The part of a year that has passed when households are counted.

  - name: level_of_the_past
    description: >
      The factor on the level of households in a year, which is 1 from 1991 on.

  - name: faded_level
    description: >
      A place's level so many `years` after its last count: places grow more alike.

  - name: variance_of_level
    description: >
      The relative variance of the level of an area with so many `households`, a `share` of Austria's, so many `years`
      from a count. Without any count, `years` is NULL, the regional error is all that regions differ by, and Austria's
      grows with `years_without`.

  - name: households_of
    description: >
      The households of each `area`, with their 80% interval. `parts` lists each area's municipalities once, and
      `adults` is what `with_range` gives for its people of 15 and over.

  # life_tables.sql
  - name: life_table_probabilities
    description: >
      Farr's single-year death probability, for every cell of the years in `deaths`. From 95 on, a cell that expects
      fewer than 30 deaths is topped up to 30 with people who die at the country's rate of the eleven years around.
      Districts take their state's rate at those ages.

  # margin_tests.sql
  - name: margin_of_internal_migrants
    description: >
      A test: the cells in which `internal_migrants` misses the mart `margin`. The fit stops at 1e-4.

  # migration_age_curve.sql
  - name: migration_age_curve
    description: >
      The relative propensity to migrate at an age: Rogers and Castro's model schedule with its standard parameters.

  # municipal_shares.sql
  - name: share_trends
    description: >
      For the first and the last year of `counted` (year, state_code, region_code, persons, share): each municipality's
      trend, as the yearly change in the logarithm of its share.

  - name: carried_shares
    description: >
      Each municipality's share of its state in every year that a build can have. Between two years of `counted` it
      moves evenly, and beyond them it follows `trends`, which fade. With only one counted year it is `frozen`. In
      Vienna, where a quarter `fills_up`, growth fades so quickly that the logarithm of a share gains only so much.

  # patterns.sql
  - name: nearest_observed_years
    description: >
      For each year of `wanted`, the nearest years of `observed`; of two equally near, the earlier. Years that share
      their pattern years share a `pattern_id`.

  - name: years_of_each_pattern
    description: >
      From the result of `nearest_observed_years`: the observed years that each pattern sums.

  - name: pattern_of_each_year
    description: >
      From the result of `nearest_observed_years`: the pattern that each wanted year takes.

  - name: first_usable_weight
    description: >
      The first of `weights` that is not zero throughout the partition, so that no total meets an empty pattern.

  - name: proportional_split
    description: >
      Proportional disaggregation (paper, section 4.1.1).

  - name: migrant_pattern
    description: >
      Migrants by municipality, sex and age, summed over each pattern's years. A sex and age at which nobody in the
      state migrated follows the state's residents of that sex.

  # people.sql
  - name: by_single_age
    description: >
      Rows with a list `ages` become a row for each age, with `age` and `persons`.

  - name: whole_rows
    description: >
      The store's rows that hold whole people: the past, and the chosen scenario's future.

  - name: is_listed
    description: >
      Whether whole people list a cell.

  - name: whole_people
    description: >
      Whole people by year, region, sex and age, from those of the store's rows that meet `condition`.

  - name: aged
    description: >
      The people of a list by age who are `age_from` to `age_to` years old.

  # planning.sql
  - name: years_lived
    description: >
      The mean of this and the next 1 January, for those of `years` that have a next one. An absent cell is empty.

  - name: median_age
    description: >
      The exact age that half of the `persons` in `by_age` have passed, with birthdays spread evenly over each age.

  - name: poisson_limit
    description: >
      Byar's limit of the 95% interval of a Poisson count: the lower for `side` -1, the upper for 1.

  # publish.sql
  - name: at_every_level
    description: >
      Gives rows their `region_level` and `region_id`. `regions` holds the country, states and districts; finer tables
      add their levels.

  - name: ids_at
    description: >
      The codes and published ids of one level, from a table like `int_regions`.

  - name: pairs_at_every_level
    description: >
      Gives moves their `region_level`, `origin_id` and `destination_id`. Each branch is a level, a table at least that
      fine, and whether to sum it. Levels finer than the sources of internal migration stay empty.

  # refined.sql
  - name: refined_where_fitted
    description: >
      `paper` (year, state_code, sex, age, persons), with the years that the refined method has fitted replaced.

  - name: alignment_by_region
    description: >
      The alignment's factor by region. A district has its state's, and the country their mean, weighted by emigrants.

  - name: migrants_meeting_counts
    description: >
      The municipalities' migrants of `flow` by the paper's steps, with the years that meet a table of components
      replaced.

  # regions.sql
  - name: parent_code
    description: >
      A registration district's municipality, a municipality's district, a district's state, and a state's country.

  - name: state_of_municipality
    description: >
      The state of a municipality.

  - name: state_of_region
    description: >
      The state of a region at any level, and 0 for Austria.

  - name: municipality_of_part
    description: >
      A registration district's municipality. Any other region stays as it is.

  - name: on_newest_boundaries
    description: >
      Moves whole-numbered counts of any area status to the newest. A split municipality's cell is cut at its
      successors' shares.

  - name: shares_of_regions
    description: >
      The share of each municipality of any area status, `old_code`, that lies in each municipality, district and state.

  - name: sum_to_districts
    description: >
      Sums municipalities to their districts.

  - name: stack_regions
    description: >
      Districts, states and the country in one table.

  - name: split_to_districts
    description: >
      Gives every district its state's rate: the state's events, split by mean population (paper, sections 6.2 and 6.3).

  - name: placed_in_register
    description: >
      Vienna's register without the few people who have no registration district.

  - name: regions_around
    description: >
      Each undivided region as `smallest_code`, with itself and every region around it as `region_code`.

  - name: largest_regions
    description: >
      The largest regions that lie wholly inside each area. `covered` has the area's `keys` and each `smallest_code`
      once.

  # scenarios.sql
  - name: of_chosen_scenario
    description: >
      The chosen scenario's rows of a table that is keyed by scenario, with the columns of `int_scenarios`.

  - name: by_scenario
    description: >
      A table of the official forecast, for each scenario that takes its states from a variant.

  - name: chosen_scenario
    description: >
      The one row of `int_scenarios` that the parameters are built for.

  - name: official_movement
    description: >
      The official forecast's births, deaths and migrants, in the years that the chosen scenario takes from it.

  - name: first_recent_year
    description: >
      The first year whose births and deaths the workbooks lack.

  - name: last_count
    description: >
      The last 1 January on which any file counts people.

  - name: first_tested_year
    description: >
      The first year that a backtest hides.

  - name: states_by_scenario
    description: >
      The states' people in each of `scenarios`: counted, or else from the scenario.

  - name: events_by_scenario
    description: >
      Our projection's events in each of `scenarios`, in the years after the workbooks that follow no official forecast.

  # small_areas.sql
  - name: known_years_around
    description: >
      For each year of `wanted`: the years of `known` before and after it, and how far off they are together.

  - name: state_totals
    description: >
      Each state's people on 1 January, over both sexes and all ages.

  - name: frozen_totals
    description: >
      Each municipality's total in every year, if it kept its share of the state from the nearest year of `known`.

  - name: carried_totals
    description: >
      Each municipality's total in every year, from the result of `carried_shares`.

  - name: with_interval
    description: >
      Adds the 80% interval `low` to `high` to `cells` (persons, expected, years_from_count, and the key of the seed
      `interval_widths`). It lies around `expected`, and is stretched to hold `persons`.

  # uncertainty.sql
  - name: deviations_in_an_interval
    description: >
      Half the width of an 80% interval, in standard deviations of a normal distribution.

  - name: with_range
    description: >
      The people of each area and range of ages, with their 80% interval. `members` (scenario, year, the columns `area`,
      region_code, age_from, age_to, persons) has the regions that make up each area, which must not overlap. `ranges`
      lists its ranges of ages. If all areas `are_single` regions, nothing needs to be summed. Where people
      `are_weighted`, `ranges` holds schedules and `members` has a `schedule` in place of its ages, as
      `int_weighted_people` makes them.

  - name: ranges_of_published_areas
    description: >
      The people of every region and group in each of `ranges`, with their 80% interval. `area` lists the key:
      `region_level`, `region_id`, and any column that names a range.

  # uncertainty_of_ages.sql
  - name: errors_of_schedules
    description: >
      For each of the `schedules` (the columns `key`, weights, edges), and either direction in time: the constants of
      the seed `age_errors`. `edges` lists the ages at which a weight changes, and so tells which counts settle the sum.

  - name: ranges_as_schedules
    description: >
      Ranges of ages as schedules with the weights 1 and 0.

  - name: place_deviations
    description: >
      Adds to `members` the standard `deviation` of each, and whether it `is_counted`. Where people `are_weighted`, the
      result is in the weights' own terms.

  # uncertainty_of_futures.sql
  - name: state_errors
    description: >
      For each scenario, year, state, range of ages in `ranges` and direction of `paths`: the state's relative error.

  - name: weighted_state_errors
    description: >
      For each `key` of `own`, state and direction of `paths`: the relative error of the weighted people in that state.
      Each place may have its own of the `schedules`.

  # uncertainty_of_sums.sql
  - name: variance_in_states
    description: >
      For each `key` and state: the sum of the places in `own`, and its variance.

  # validation.sql
  - name: validation_breakdowns
    description: >
      Sums `cells` (quantity, year, state_code, destination_code, sex, age, persons) to the paper's breakdowns: the
      country and each state, in total, by sex and by age group. Flows also give the moves across each state's border.

  - name: validation_series
    description: >
      Each scenario's `cells` beside the reference, for the quantities and years that it simulates.

  - name: validation_errors
    description: >
      The paper's e_min and e_max (section 7), over the years that a source counts; if there are none, over all.

  - name: runs_of_scenarios
    description: >
      The cells of `runs` that each of `scenarios` covers. Scenarios with the same model and start share one run.

  # dbt/hooks.sql
  - name: land_raw_files
    description: >
      Checks the vars and reads the raw folder into schema `raw` (gepoc_warehouse/bookkeeping/dbt_run.py). A fault stops
      the run before any model.

  - name: record_what_was_built
    description: >
      Seals the record of our relations, and notes which models are up to date again
      (gepoc_warehouse/bookkeeping/dbt_run.py).

  - name: say_where_counts_end
    description: >
      Ends a run with what a reader must know about the joint between the counts and the scenario.

  - name: say_if_synthetic
    description: >
      Ends a run on the synthetic sample with a warning that says so.

  # dbt/level_schemas.sql
  - name: publish_level_schemas
    description: >
      Gives each region level a schema with a view of every mart, such as `municipalities.population`. Ours are known by
      their comment, here and in gepoc_warehouse/bookkeeping/relation_record.py. Any other table or view is a user's,
      and stays.

  - name: level_view
    description: >
      The columns and query of a mart at one level, with a name after each id.

  # dbt/methods.sql
  - name: replaced_steps
    description: >
      For each method, the steps of the paper's graph that it replaces. The replacement is a model with the same
      columns, named after the step and the method, such as `int_emigrants_by_state_refined`. The paper lacks the last
      three.

  - name: ref_by_method
    description: >
      Like `ref`, but gives the chosen method's replacement of the step, or else the one that it inherits. Decided when
      dbt parses.

  - name: method_has
    description: >
      Whether the chosen method replaces a step. Every method but the paper's inherits the steps of `refined`.

  - name: no_rows
    description: >
      A mart's columns without any row, for a method that does not fill it.

  - name: places_age
    description: >
      Whether the method's places age as cohorts. The paper's are fixed shares, and it holds only the chosen scenario.

  # dbt/partitions.sql
  - name: slice_to_test
    description: >
      A few years of a view by scenario, for a test. They are written out, so that the view computes no others. A
      scenario that `gepoc project` kept was tested when it was made. If it kept all, the chosen one shows that new
      regions add up.

  - name: materialization_by_scenario_duckdb
    description: >
      A table with a partition for each scenario. Its model computes those of `int_scenarios_due`. `gepoc project` keeps
      the other partitions, and any other run starts afresh.

  # dbt/relations.sql
  - name: ref
    description: >
      Views must not name the database: it is named after its file, which is renamed, copied and attached.

  - name: source
    description: >
      Like our `ref`, a source is named without its database.

  - name: generate_schema_name
    description: >
      `staging`, not dbt's default `main_staging`: the file has one user and one target.

  # dbt/settings.sql
  - name: text_of
    description: >
      A var's value as an SQL string, whatever it holds.

  - name: reads
    description: >
      Tags the model, as in `reads_horizon`, so that a partial run knows what a var changes.

  - name: years_of
    description: >
      A var that holds no year, one year or several, as an SQL list. It comes from a table, so dbt's parse can be kept.

  - name: chosen_method
    description: >
      The var `method`, which shapes the graph.

  - name: has_backtest
    description: >
      Whether the var `backtest_from` is set, which shapes the graph too.

  # tests/generic
  - name: test_complete_grid
    description: >
      Fails for each year and region, down to `districts_districts`, that lacks a sex or an age.

  - name: test_holds
    description: >
      Fails for each row in which `condition` is false or null.

  - name: test_levels_add_up
    description: >
      Fails where the regions of a level do not sum to their parent, and for a region that `regions` lacks. `by` are the
      keys besides year and region. Most municipalities are their own parent at two levels. Comparing those cell by cell
      would be nine tenths of the work, so an only child is compared by year: its sum, and a sum weighted by a hash of
      the keys.

  - name: test_reaches_mart
    description: >
      On a staging model: fails for each published count that `mart` does not show as it is. `region_id` is an
      expression on the model; `by` lists the mart's other keys that the count has. With `age_classes`, a count stands
      for the ages from `age_from` to `age_to`. `only` is a condition on the model, which unlike dbt's own `where` may
      refer to other models. `by_checksum` is for millions of counts that are each one row of the mart: it compares a
      region's year as a whole, by the sum of its cells' hashes.

  - name: test_sums_match
    description: >
      Fails for each group `by` in which the model and `to` have different sums. A group that one side lacks counts as
      0. Only the years of `to` are compared, unless `all_years` is set. The default tolerance allows for the order in
      which doubles are added, and for nothing else.

  - name: test_unique_key
    description: >
      Fails for a key that occurs twice. Ages, or else years, are compared as bits of one number, which leaves a small
      part of the groups. The number has a fixed size, so DuckDB can spill it to disk.

  - name: test_within_range
    description: >
      Fails for a value outside the range, and for null, NaN and infinity, which plain comparisons let through.
