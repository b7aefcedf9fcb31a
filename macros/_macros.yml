macros:
  - name: age_class_weights
    description: >
      Takes the age classes in `classes` (year, state_code, sex, age_from, age_to, persons), or only the highest, and
      weighs their single ages by the nearest years of `lenders` that have them: the state's, or else the country's. The
      single ages of a `guide` go before both, in the years that it has. `by` names one population in `classes`.

  - name: split_open_class
    description: >
      `classes` with its highest open age class split in proportion.

  - name: deaths_by_single_age
    description: >
      Deaths in `classes` by single age. 99 and over is split first, and then helps to split 95 and over.

  - name: age_group
    description: >
      `20-39`, or `80+` from `open_from` on, which is a multiple of `width`.

  - name: reported_age_group
    description: >
      The paper's breakdown: mothers in five-year groups, everyone else in twenty-year groups.

  - name: max_age
    description: >
      The last age, which is open-ended.

  - name: max_internal_age
    description: >
      The last age of internal migration, which is open-ended.

  - name: migrants_of
    description: >
      The people who make an external flow; NULL for any other flow.

  - name: fitted
    description: >
      The value of a constant in the seed `fitted_constants`.

  - name: undivided_vienna
    description: >
      Vienna's code in a file that gives it as one municipality.

  - name: vienna
    description: >
      Vienna is a state, a district and a municipality; inside the warehouse it has the state's code.

  - name: as_sex
    description: >
      Inside the warehouse, sexes and sides are ENUMs, for speed (python_udfs/enums.py). The marts give them as text.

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

  - name: farr_ratio
    description: >
      Farr's ratio for one calendar year (paper, section 3.3.3); null where nobody is at risk. `alpha` is the part of
      the life-year that a leaver does not live in the cohort.

  - name: life_table_alpha
    description: >
      Infants who die do so early; 0.923 reproduces the official life tables (paper, section 6.3).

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

  - name: diagnostics_of
    description: >
      The rows of `fit_diagnostics` for one model that holds a fit's result. The other arguments are expressions on it.

  - name: flows_on_newest_boundaries
    description: >
      Moves both ends of each flow to their successors. The two ends of a split region are shared out independently.

  - name: fitted_margin
    description: >
      One margin of the 3-D fit, with its columns under their own names.

  - name: flows_spread_to_municipalities
    description: >
      The districts' flows of the years without municipal counts, spread by their pattern. `only` is a join that picks
      among them.

  - name: flow_pattern
    description: >
      `flows` summed over each pattern's years, with the `parent` (state or district) of both ends.

  - name: life_table_probabilities
    description: >
      Farr's single-year death probability, for every cell of the years in `deaths`. From 95 on, a state's year often
      has a handful of deaths, and its rate is chance. A cell that expects fewer than 30 deaths is topped up to 30 with
      people who die at the country's rate of the eleven years around. Districts take their state's rate at those ages.

  - name: margin_of_internal_migrants
    description: >
      A test: the cells in which `internal_migrants` misses the mart `margin`. The fit stops at 1e-4. The full table is
      a product of three factors, so its sum along the axis `over` is one factor times the inner product of the other
      two. That needs none of its 200 million rows. The view's last year shows that it multiplies them rightly.

  - name: migration_age_curve
    description: >
      The relative propensity to migrate at an age: Rogers and Castro's model schedule with its standard parameters. Its
      terms are children who move with their parents, young adults, and a constant.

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
      Proportional disaggregation (paper, section 4.1.1). The share comes first, so a lone cell gets the exact total.

  - name: migrant_pattern
    description: >
      Migrants by municipality, sex and age, summed over each pattern's years. A sex and age at which nobody in the
      state migrated follows the state's residents of that sex.

  - name: at_every_level
    description: >
      Gives rows their `region_level` and `region_id`, in one branch for each level, so that a filter skips the others.
      `regions` holds the country, states and districts; finer tables add their levels.

  - name: ids_at
    description: >
      The codes and published ids of one level, from a table like `int_regions`.

  - name: pairs_at_every_level
    description: >
      Gives moves their `region_level`, `origin_id` and `destination_id`. Each branch is a level, a table at least that
      fine, and whether to sum it. Levels finer than the sources of internal migration stay empty.

  - name: refined_where_fitted
    description: >
      `paper` (year, state_code, sex, age, persons), with the years that the refined method has fitted replaced.

  - name: parent_code
    description: >
      Inside the warehouse a region is an integer `region_code`: 0 for Austria, 1-9 for the states, and the official
      number below. A territory that appears at several levels is computed once. This gives a registration district's
      municipality, a municipality's district, a district's state, and a state's country.

  - name: state_of_municipality
    description: >
      The state of a municipality.

  - name: on_newest_boundaries
    description: >
      Moves whole-numbered counts of any area status to the newest. A split municipality's cell is cut at its
      successors' shares; shifting the cut from age to age keeps thin cells from all going one way.

  - name: sum_to_districts
    description: >
      Sums municipalities to their districts.

  - name: stack_regions
    description: >
      Districts, states and the country in one table. States come as they are, so that observed values stay exact.

  - name: split_to_districts
    description: >
      Gives every district its state's rate: the state's events, split by mean population (paper, sections 6.2 and 6.3).

  - name: vienna_totals
    description: >
      The rows of Vienna's districts in `counts`, each with the nearest year of `weights` as its pattern.

  - name: known_years_around
    description: >
      For each year of `wanted`: the years of `known` before and after it, and how far off they are together.

  - name: state_totals
    description: >
      Each state's people on 1 January, over both sexes and all ages.

  - name: frozen_totals
    description: >
      Each municipality's total in every year, if it kept its share of the state from the nearest year of `known`.

  - name: with_interval
    description: >
      Adds the 80% interval `low` to `high` to `cells` (persons, expected, years_from_count, and the key of the seed
      `interval_widths`). It lies around `expected`, and is stretched to hold `persons`. Too few places have under 100
      people to calibrate on.

  - name: with_district_levels
    description: >
      The districts' events `at_states_rates` (year, region_code, sex, age, persons), each multiplied by a level of its
      own and scaled back to the state. The level is `counted` (year, region_code, persons) over expected events, as if
      `shrink_by` more had happened at the state's level. Each year further off counts three tenths less. With each year
      from the nearest count, the level keeps only the power `persistence` of itself. In the years of `exact`, the
      districts then meet these totals, by proportional fitting.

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

  - name: land_raw_files
    description: >
      Checks the vars and reads the raw folder into schema `raw` (gepoc_warehouse/bookkeeping/dbt_run.py). A fault stops the run
      before any model. That happens while the hook is compiled: dbt 1.11 crashes on exposures after a failed hook.

  - name: record_what_was_built
    description: >
      Seals the record of our relations, and notes which models are up to date again (gepoc_warehouse/bookkeeping/dbt_run.py).

  - name: say_if_synthetic
    description: >
      Ends a run on the synthetic sample with a warning that says so.

  - name: publish_level_schemas
    description: >
      Gives each region level a schema with a view of every mart, such as `municipalities.population`. Ours are known by
      their comment, here and in gepoc_warehouse/bookkeeping/relation_record.py. Any other table or view is a user's, and stays.

  - name: level_view
    description: >
      The columns and query of a mart at one level, with a name after each id.

  - name: replaced_steps
    description: >
      For each method, the steps of the paper's graph that it replaces. The replacement is a model with the same
      columns, named after the step and the method, such as `int_emigrants_by_state_refined`. The paper lacks the last
      three.

  - name: ref_by_method
    description: >
      Like `ref`, but gives the chosen method's replacement of the step, or else the one that it inherits. Decided when
      dbt parses.

  - name: no_rows
    description: >
      A mart's columns without any row, for a method that does not fill it.

  - name: ref
    description: >
      Views must not name the database: it is named after its file, which is renamed, copied and attached.

  - name: source
    description: >
      Like our `ref`, a source is named without its database.

  - name: generate_schema_name
    description: >
      `staging`, not dbt's default `main_staging`: the file has one user and one target.

  - name: text_of
    description: >
      A var's value as an SQL string, whatever it holds.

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

  - name: ages_in_their_classes
    description: >
      Every age of `classes`, with its weight from `age_class_weights`. A single age is a class of its own.

  - name: of_chosen_scenario
    description: >
      The chosen scenario's rows of a table that is keyed by scenario, with the columns of `int_scenarios`.

  - name: chosen_scenario
    description: >
      The one row of `int_scenarios` that the parameters are built for.

  - name: indicator_target
    description: >
      What the projection calls a row's indicator, such as `life_expectancy_65_f`.

  - name: first_tested_year
    description: >
      The first year that a backtest hides.

  - name: latest_horizon
    description: >
      The last 1 January that a build can have, as in python_udfs/project.py.

  - name: method_has
    description: >
      Whether the chosen method replaces a step. Every method but the paper's inherits the steps of `refined`.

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
      Deaths and the mean population by state, sex and age, in the 20 observed years before those of `totals`. That is
      long enough to show a trend in small counts, and short enough to be today's.

  - name: share_trends
    description: >
      For the first and the last year of `counted` (year, state_code, region_code, persons, share): each municipality's
      trend, as the yearly change in the logarithm of its share. Much of a village's past is chance, so the smaller a
      place, the more it takes its neighbours' trend instead. docs/small-areas.md gives the evidence for the constants.

  - name: carried_totals
    description: >
      Each municipality's total in every year, from the result of `carried_shares`.

  - name: movers_of
    description: >
      Those who move from a home in a region (`origin`), or to one (`destination`).

  - name: alignment_by_region
    description: >
      The alignment's factor by region. A district has its state's, and the country their mean, weighted by emigrants.

  - name: official_movement
    description: >
      The official forecast's births, deaths and migrants, in the years that the chosen scenario takes from it.

  - name: say_where_counts_end
    description: >
      Ends a run with what a reader must know about the joint between the counts and the scenario.

  - name: migrants_meeting_counts
    description: >
      The municipalities' migrants of `flow` by the paper's steps, with the years that meet a table of components
      replaced.

  - name: placed_in_register
    description: >
      Vienna's register without the few people who have no registration district. Their codes end in 99.

  - name: first_recent_year
    description: >
      The first year whose births and deaths the workbooks lack.

  - name: last_count
    description: >
      The last 1 January on which any file counts people.

  - name: years_lived
    description: >
      The mean of this and the next 1 January, for those of `years` that have a next one. An absent cell is empty.

  - name: poisson_limit
    description: >
      Byar's limit of the 95% interval of a Poisson count: the lower for `side` -1, the upper for 1.

  - name: assumed_region_id
    description: >
      The published id of a region that an assumption names.

  - name: by_scenario
    description: >
      A table of the official forecast, for each scenario that takes its states from a variant.

  - name: assumptions_of_places
    description: >
      Each due scenario's housing rows, by today's `code`. Its own replace its base's for the same indicator and place.

  - name: inherited_assumptions
    description: >
      The user's rows for each scenario, with those of the scenarios that it is based on. Its own are `generation` 1.

  - name: deviations_in_an_interval
    description: >
      Four in five values of a normal distribution lie within so many standard deviations of its mean.

  - name: variance_in_states
    description: >
      For each `key` and state: the sum of the places in `own`, and its variance.

  - name: state_errors
    description: >
      For each scenario, year, state, range of ages in `ranges` and direction of `paths`: the state's relative error.

  - name: median_age
    description: >
      The exact age that half of the `persons` in `by_age` have passed, with birthdays spread evenly over each age.

  - name: by_single_age
    description: >
      Rows with a list `ages` become a row for each age, with `age` and `persons`.

  - name: whole_rows
    description: >
      The store's rows that hold whole people: the past, and the chosen scenario's future.

  - name: is_listed
    description: >
      Whether whole people list a cell. An empty one is left out, but an uninhabited registration district must show.

  - name: whole_people
    description: >
      Whole people by year, region, sex and age, from those of the store's rows that meet `condition`.

  - name: aged
    description: >
      The people of a list by age who are `age_from` to `age_to` years old.

  - name: assumed_by_trend
    description: >
      The rows of `trend`, in the terms of an assumptions file.

  - name: states_by_scenario
    description: >
      The states' people in each of `scenarios`: counted, or else from the scenario.

  - name: events_by_scenario
    description: >
      Our projection's events in each of `scenarios`, in the years after the workbooks that follow no official forecast.

  - name: materialization_by_scenario_duckdb
    description: >
      A table with a partition for each scenario. Its model computes those of `int_scenarios_due`. `gepoc project` keeps
      the other partitions, and any other run starts afresh.

  - name: slice_to_test
    description: >
      A few years of a view by scenario, for a test. They are written out, so that the view computes no others. A
      scenario that `gepoc project` kept was tested when it was made. If it kept all, the chosen one shows that new
      regions add up.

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

  - name: places_age
    description: >
      Whether the method's places age as cohorts. The paper's are fixed shares, and it holds only the chosen scenario.

  - name: errors_of_schedules
    description: >
      For each schedule of weights by age, and either direction in time: the constants of the seed `age_errors`, averaged
      over the weights as a usual population fills them, and whether the weights change only between counted classes.

  - name: ranges_as_schedules
    description: >
      A range of ages is the weights 1 and 0.

  - name: weighted_state_errors
    description: >
      For each area, state and direction of `paths`: the relative error of the weighted people in that state.

  - name: place_deviations
    description: >
      Adds to `members` the standard `deviation` of each, and whether it `is_counted`. The error of the ages' share of a
      place has a systematic part and one of chance, and both grow with the years from a count of ages.

  - name: carried_shares
    description: >
      Each municipality's share of its state in every year that a build can have. Between two years of `counted` it
      moves evenly, and beyond them it follows `trends`, which fade. With only one counted year it is `frozen`. In
      Vienna, where a quarter `fills_up`, growth fades so quickly that the logarithm of a share gains only so much.

  - name: regions_around
    description: >
      Each undivided region as `smallest_code`, with itself and every region around it as `region_code`.

  - name: largest_regions
    description: >
      The largest regions that lie wholly inside each area. `covered` has the area's `keys` and each `smallest_code`
      once.

  - name: with_range
    description: >
      The people of each area and range of ages, with their 80% interval. `members` (scenario, year, the columns `area`,
      region_code, age_from, age_to, persons) has the regions that make up each area, which must not overlap. `ranges`
      lists its ranges of ages. If all areas `are_single` regions, nothing needs to be summed. Planned housing adds to a
      place's error. Three errors are added as variances: the state's future, each place's share of its state, and the
      ages' share of the place. Where people `are_weighted`, `ranges` holds schedules of weights by age.
      Otherwise `members` is read once, so a filter on the result reaches it. The SQL must also run in
      DuckDB 1.2.

  - name: heads
    description: >
      The households that the people of a list by age would head at a level of 1. The shares are a judgement.

  - name: day_of_households
    description: >
      The part of a year that has passed when households are counted, on 31 October.

  - name: level_of_the_past
    description: >
      Austria's mean household fell from 3.11 people in 1951 to 2.51 in 1991. Ages explain a third, and this the rest.

  - name: faded_level
    description: >
      A place's level so many `years` after its last count: places grow more alike.

  - name: variance_of_level
    description: >
      The relative variance of the level of an area with so many `households`, a `share` of Austria's, so many `years`
      from a count. Chance evens out in a sum. The regional error does not, until the area nears the whole country.
      Without any count, `years` is NULL, the regional error is all that regions differ by, and Austria's grows with
      `years_without`.

  - name: households_of
    description: >
      The households of each `area`, with their 80% interval. `parts` lists each area's municipalities once, and
      `adults` is what `with_range` gives for its people of 15 and over.

  - name: weights_of_events
    description: >
      For each region and year of `scenarios`: the `change` in its people, and the `weight` of its births and its
      deaths. Births go by the infants of the next 1 January, and deaths by the state's latest rates at each age. Only
      the chosen scenario has the past, which is the same in all.

  - name: levels_of_deaths
    description: >
      Each municipality's level of deaths in its district: counted over usual deaths, as if some more had been as usual.

  - name: shares_of_regions
    description: >
      The share of each municipality of any area status, `old_code`, that lies in each municipality, district and state.

  - name: ranges_of_published_areas
    description: >
      The people of every region and group in each of `ranges`, with their 80% interval. `area` lists the key:
      `region_level`, `region_id`, and any column that names a range.

  - name: state_of_region
    description: >
      The state of a region at any level, and 0 for Austria.

  - name: municipality_of_part
    description: >
      A registration district's municipality. Any other region stays as it is.
