# What each paper claims, and how to get our figure. paper_claims.py turns these into the tables of
# docs/validation.md, and the tests run each `holds` on the full-size test folder.
#
#   query   gives one row. It reads the published tables, and the ready queries by their names
#   ours    formats that row
#   holds   what must be true of the row for `result` to be right. Every reproduced claim has one
#   see     ready queries, and the ids of the report's charts after a #

ghislandi:
  - item: Headline
    claim: Excess at 40+ to 15 April in Bergamo, Brescia, Cremona, Lodi, Piacenza and Lombardy
    paper: 5,686; 3,671; 1,756; 827; 906; about 19,000
    query: pivot (select area_name, excess_deaths from ghislandi_excess) on area_name using max(excess_deaths)
    ours: "{Bergamo:,.0f}; {Brescia:,.0f}; {Cremona:,.0f}; {Lodi:,.0f}; {Piacenza:,.0f}; {Lombardia:,.0f}"
    result: "Differs: the paper had the first release (a)"
    holds: Bergamo > 5686 and Lombardia > 19000
    see: [ghislandi_excess]
  - item: Figure 1
    claim: Bergamo has the most towns with an excess over 300%
    paper: Bergamo
    query: >
      select parent_code, count(*) as towns from excess_estimates join areas using (area_code)
      where method = 'historical_mean' and period_name = 'jan_to_mid_apr_2020' and sex = 'all'
      and areas.area_level = 'municipality' and p_score > 300 group by all order by towns desc limit 1
    ours: "Province {parent_code}, Bergamo, with {towns}"
    result: "Needs data that we lack: the test folder's towns are partly imputed"
    holds: parent_code = '016'
    see: ["#town-map"]
  - item: Figure 2
    claim: Daily deaths peak about two weeks into the outbreak, and approach the usual by 15 April
    paper: No figure
    query: >
      select min(peak) as first_peak, max(peak) as last_peak, min(ratio) as least, max(ratio) as most from (
        select arg_max(death_date, observed) as peak,
          sum(observed) filter (death_date > '2020-04-08') / sum(expected) filter (death_date > '2020-04-08') as ratio
        from (
          select province_code, death_date, sum(observed_deaths) as observed, sum(expected_deaths) as expected
          from excess_deaths_daily where death_date between '2020-01-01' and '2020-04-15'
          and province_code in ('016', '017', '019', '098', '033') group by all
        ) group by province_code)
    ours: "Peaks from {first_peak.day} to {last_peak:%d %B}. The last week has {least:.1f} to {most:.1f} times the usual deaths"
    result: "Differs: probably as the last days of a first release are short (a)"
    holds: least > 1.5
    see: ["#daily"]
  - item: Figure 3
    claim: Years lost to 15 April against 2015-19, in the five provinces
    paper: Men 5.1 to 7.8, women 3.2 to 5.8
    query: >
      pivot (select sex, -change_from_reference as lost from ghislandi_seasonal_loss where area_name != 'Lombardia')
      on sex using min(lost) as least, max(lost) as most
    ours: "Men {male_least:.1f} to {male_most:.1f}, women {female_least:.1f} to {female_most:.1f}"
    result: "Differs: the paper had the first release (a)"
    holds: male_most > 7.8 and female_most > 5.8
    see: [ghislandi_seasonal_loss, "#seasonal-life"]
  - item: Figure 4
    claim: Years lost in 2020 against 2015-17 with business as usual, men / women, in Bergamo, Lodi, Piacenza and Lombardy
    paper: 3.55 / 2.48; 2.53 / 1.62; 1.88 / 1.17; 1.15 / 0.82
    query: >
      pivot (select area_name, sex, years_lost from ghislandi_scenarios where scenario = 'business_as_usual')
      on area_name, sex using max(years_lost)
    ours: >-
      {Bergamo_male:.2f} / {Bergamo_female:.2f}; {Lodi_male:.2f} / {Lodi_female:.2f};
      {Piacenza_male:.2f} / {Piacenza_female:.2f}; {Lombardia_male:.2f} / {Lombardia_female:.2f}
    result: "Differs: the paper had the first release, and extrapolated the rest of April (a)"
    holds: Lombardia_male > 1.15 and Lombardia_female > 0.82
    see: [ghislandi_scenarios, "#annual-life"]
  - item: Figure 4
    claim: Bergamo's men lose years even with full harvesting
    paper: A loss
    query: from ghislandi_scenarios where (area_name, sex, scenario) = ('Bergamo', 'male', 'full_harvesting')
    ours: "{years_lost:.2f} ({years_lost_lower:.2f} to {years_lost_upper:.2f})"
    result: Reproduced
    holds: years_lost > 0
    see: [ghislandi_scenarios]
  - item: Figure S1
    claim: The five provinces with the largest rise
    paper: Bergamo, Cremona, then Brescia, Lodi and Piacenza in any order
    query: >
      select string_agg(area_name, ', ' order by p_score desc) as names from (
        from excess_estimates where method = 'historical_mean' and period_name = 'jan_to_mid_apr_2020'
        and area_level = 'province' and sex = 'all' and age_group = 'all' order by p_score desc limit 5)
    ours: "{names}"
    result: Reproduced
    holds: names ^@ 'Bergamo, Cremona' and list_has_all(split(names, ', '), ['Brescia', 'Lodi', 'Piacenza'])
    see: ["#province-map"]
  - item: Figure S2
    claim: The map of Lombardy's towns
    paper: No figure
    result: "Needs data that we lack: the test folder's towns are partly imputed"
    see: ["#town-map"]
  - item: Figure S3
    claim: By 15 April some ages of Bergamo's men had passed the deaths of all 2017
    paper: Some ages
    query: >
      select string_agg(age_group, ', ' order by age_from) as ages from ghislandi_cumulative
      where area_name = 'Bergamo' and sex = 'male' and deaths_to_15_april > deaths_2017
    ours: "{ages}"
    result: Reproduced
    holds: ages like '%70-79%'
    see: [ghislandi_cumulative, "#cumulative"]
  - item: Figure S4
    claim: Ages 60-79 make a major part of men's loss
    paper: No figure
    query: >
      select min(part) as least, max(part) as most from (
        select sum(contribution_years) filter (age_from between 60 and 79) / sum(contribution_years) as part
        from ghislandi_decomposition where sex = 'male' group by area_name)
    ours: "{least:.0%} to {most:.0%} of it"
    result: Reproduced
    holds: least > 0.5
    see: [ghislandi_decomposition, "#contributions"]
  - item: Figure S5
    claim: Italy's life expectancy fell further with the influenza of 1918
    paper: Over 15 years
    query: >
      pivot (select 'in_' || year as year, life_expectancy from life_expectancy_history
      where country = 'Italy' and year in (1914, 1917, 1918)) on year using max(life_expectancy)
    ours: "{in_1914:.1f} in 1914, {in_1917:.1f} in 1917 and {in_1918:.1f} in 1918"
    result: "Differs: the paper names no year to compare with. The fall is over 15 from 1914, but not from 1917"
    holds: in_1917 - in_1918 < 15 and in_1914 - in_1918 > 15
    see: ["#history"]
  - item: Table S1
    claim: Bergamo's men aged 70-79. Their excess, their risk over women's, and their deaths over the baseline
    paper: 1,067; 2.25; 3.75
    query: from ghislandi_table_s1 where area_name = 'Bergamo' and age_group = '70-79'
    ours: "{male_excess_deaths:,.0f}; {observed_risk_ratio:.2f}; {male_ratio_to_baseline:.2f}"
    result: Reproduced, within 5% (b)
    holds: >
      abs(male_excess_deaths / 1067 - 1) < 0.05 and abs(observed_risk_ratio / 2.25 - 1) < 0.05
      and abs(male_ratio_to_baseline / 3.75 - 1) < 0.05
    see: [ghislandi_table_s1, "#sex-risks"]
  - item: Table S1
    claim: Men's share of Lombardy's excess
    paper: 56%
    query: >
      select male_excess_deaths / (male_excess_deaths + female_excess_deaths) as share
      from ghislandi_table_s1 where area_name = 'Lombardia' and age_group = '40+'
    ours: "{share:.0%}"
    result: Reproduced, within 2 points
    holds: abs(share - 0.56) < 0.02
    see: [ghislandi_table_s1]
  - item: Discussion
    claim: Lombardy's excess rate at 70+ over that at 40-69, and at 40-59. The first for Bergamo's men
    paper: 25; 66; 18
    query: >
      select lombardy.*, men.ratio_to_40_69 as bergamo from ghislandi_age_ratios as lombardy, ghislandi_age_ratios as men
      where (lombardy.area_name, lombardy.sex, men.area_name, men.sex) = ('Lombardia', 'all', 'Bergamo', 'male')
    ours: "{ratio_to_40_69:.0f}; {ratio_to_40_59:.0f}; {bergamo:.0f}"
    result: "Differs, cause unknown: we have more of the younger excess. The release (a) or our imputed ages may explain it (c)"
    see: [ghislandi_age_ratios]
  - item: Table S2
    claim: Lombardy's towns with data to 15 April. The later supplement numbers it S1
    paper: 1,066 of 1,505
    query: from ghislandi_coverage where area_name = 'Lombardia'
    ours: "{municipalities_covered:,} of {municipalities:,}"
    result: "Needs data that we lack: the release of spring 2020"
    see: [ghislandi_coverage]

maruotti:
  - item: Headline
    claim: Lombardy's excess in 2020
    paper: About 35,000
    query: from maruotti_table_1 where period_name = 'year_2020' and age_group = 'all'
    ours: "{excess_deaths:,.0f} ({excess_lower:,.0f} to {excess_upper:,.0f})"
    result: Reproduced, within 2%
    holds: abs(excess_deaths / 35000 - 1) < 0.02
    see: [maruotti_table_1]
  - item: Figure 1
    claim: Weekly deaths with the fit. The highest week is in late March 2020
    paper: 7,729
    query: >
      from excess_estimates_weekly where method = 'negative_binomial' and area_code = '03' and sex = 'all'
      and age_group = 'all' order by observed_deaths desc limit 1
    ours: "{observed_deaths:,}, from {week_start:%d %B}"
    result: Reproduced, within 2% (d)
    holds: abs(observed_deaths / 7729 - 1) < 0.02 and month(week_start) = 3
    see: [maruotti_fits, "#baseline"]
  - item: Table 1
    claim: Excess in 2020 at 15-64, 65-74, 75-84 and 85+, each significant
    paper: 2,019; 5,090; 11,568; 15,920
    query: &maruotti_2020 >
      select list(excess_deaths order by age_from) as excess, list(pct_of_observed order by age_from) as share,
      list(p_score order by age_from) as p_score, bool_and(is_significant) as are_significant
      from maruotti_table_1 where period_name = 'year_2020' and age_from >= 15
    ours: "{excess[0]:,.0f}; {excess[1]:,.0f}; {excess[2]:,.0f}; {excess[3]:,.0f}"
    result: Reproduced, within 2%
    holds: are_significant and list_max([abs(x / [2019, 5090, 11568, 15920][i] - 1) for x, i in excess]) < 0.02
    see: [maruotti_table_1, "#ages-by-period"]
  - item: Table 1
    claim: The same in weeks 1 to 34 of 2020
    paper: 1,525; 3,765; 8,594; 11,864
    query: >
      select list(excess_deaths order by age_from) as excess from maruotti_table_1
      where period_name = 'weeks_1_to_34_2020' and age_from >= 15
    ours: "{excess[0]:,.0f}; {excess[1]:,.0f}; {excess[2]:,.0f}; {excess[3]:,.0f}"
    result: Reproduced, within 3%
    holds: list_max([abs(x / [1525, 3765, 8594, 11864][i] - 1) for x, i in excess]) < 0.03
    see: [maruotti_table_1]
  - item: Results
    claim: The excess of 2020 as a share of the observed deaths at 65-74, 75-84 and 85+. These are not P-scores
    paper: 28%, 28%, 25%
    query: *maruotti_2020
    ours: >-
      {share[1]:.0f}%, {share[2]:.0f}%, {share[3]:.0f}%.
      The P-scores are {p_score[1]:.0f}%, {p_score[2]:.0f}%, {p_score[3]:.0f}%
    result: Reproduced
    holds: "[round(x) for x in share[2:]] = [28, 28, 25]"
    see: [maruotti_table_1]
  - item: Results
    claim: The same at 15-64
    paper: 18%
    query: *maruotti_2020
    ours: "{share[0]:.0f}%"
    result: "Differs: the paper's own table gives 16%. Its 18% is that of weeks 1 to 34"
    holds: round(share[1]) = 16
    see: [maruotti_table_1]
  - item: Table 1
    claim: No excess at 0-14 in 2020
    paper: -33 (-96 to 18)
    query: from maruotti_table_1 where period_name = 'year_2020' and age_group = '0-14'
    ours: &interval "{excess_deaths:,.0f} ({excess_lower:,.0f} to {excess_upper:,.0f})"
    result: Reproduced
    holds: not is_significant
    see: [maruotti_table_1]
  - item: Table 1
    claim: A significant deficit at 0-14 in 2021
    paper: -56 (-96 to -24)
    query: from maruotti_table_1 where period_name = 'weeks_1_to_34_2021' and age_group = '0-14'
    ours: *interval
    result: "Differs: not significant. The paper's counts were provisional (e)"
    holds: not is_significant and excess_upper - (observed_deaths - 146) < 0
    see: [maruotti_table_1]
  - item: Headline
    claim: No significant excess at 15-64 in 2021
    paper: 293 (-1 to 572)
    query: from maruotti_table_1 where period_name = 'weeks_1_to_34_2021' and age_group = '15-64'
    ours: *interval
    result: "Differs: significant. The paper's counts were provisional, and its interval is wider (e, f)"
    holds: is_significant and excess_lower - (observed_deaths - 7043) > 0
    see: [maruotti_table_1]
  - item: Headline
    claim: No significant excess at 85+ in 2021
    paper: 691 (-1,573 to 2,966)
    query: from maruotti_table_1 where period_name = 'weeks_1_to_34_2021' and age_group = '85+'
    ours: *interval
    result: "Differs: significant. On the paper's provisional count ours would not be (e)"
    holds: is_significant and excess_lower - (observed_deaths - 32004) < 0
    see: [maruotti_table_1]
  - item: Headline
    claim: At 65-74 and 75-84 the excess of 2021 is significant, and significantly under that of 2020
    paper: 1,425; 1,655
    query: >
      select list(late.excess_deaths order by age_from) as excess,
      bool_and(late.is_significant and late.excess_upper < early.excess_lower) as has_fallen
      from maruotti_table_1 as late join maruotti_table_1 as early using (age_group, age_from)
      where (late.period_name, early.period_name) = ('weeks_1_to_34_2021', 'weeks_1_to_34_2020') and age_from in (65, 75)
    ours: "{excess[0]:,.0f}; {excess[1]:,.0f}"
    result: Reproduced, on counts that have since grown (e)
    holds: has_fallen
    see: [maruotti_table_1]

henry:
  - item: Headline
    claim: Italy's excess from 26 February to 26 May 2020
    paper: 53,200 (26,500 to 79,700)
    query: from henry_table_1 where sex = 'all' and age_group = 'all'
    ours: "{excess_deaths:,.0f} ({excess_expectation_lower:,.0f} to {excess_expectation_upper:,.0f})"
    result: "Differs: our baseline runs low (g), and the paper's intervals are wider (h)"
    see: [henry_table_1]
  - item: Headline
    claim: Share of the excess at 60+, and at 80+
    paper: 97%; 68%
    query: >
      select sum(excess_pct) filter (age_from >= 60) as from_60, sum(excess_pct) filter (age_from >= 80) as from_80
      from henry_table_1 where sex = 'all'
    ours: "{from_60:.0f}%; {from_80:.0f}%"
    result: Reproduced, within 2 points
    holds: abs(from_60 - 97) < 2 and abs(from_80 - 68) < 2
    see: [henry_table_1]
  - item: Figure 1
    claim: Registered COVID-19 deaths. The paper sets them beside the wave's excess, but they run to August
    paper: 35,500
    query: from henry_excess_vs_covid where area_name = 'Italy'
    ours: "{registered_to_1_september:,} to 1 September, and {registered_deaths:,} within the wave"
    result: Reproduced
    holds: round(registered_to_1_september, -2) = 35500
    see: [henry_excess_vs_covid, "#registered-map"]
  - item: Figure 2
    claim: The week in which excess and registered deaths peak
    paper: 25 March
    query: >
      select arg_max(week_start, excess_deaths) as excess, arg_max(week_start, registered_deaths) as registered
      from excess_vs_covid where method = 'small_area' and area_code = 'IT' and week <= 35
    ours: "{excess:%d %B} and {registered:%d %B}"
    result: Reproduced
    holds: excess = '2020-03-25' and registered = excess
    see: [henry_weeks, "#covid"]
  - item: Figure 2
    claim: Weeks of June to August above the baseline's upper bound
    paper: None
    query: >
      select count(*) filter (is_above_bound) as above, count(*) as weeks,
      1 - sum(expected_deaths) / sum(observed_deaths) as short from henry_weeks where week >= 23
    ours: "{above} of {weeks}. The baseline is {short:.0%} under the deaths"
    result: "Differs: our baseline runs low (g), and the paper's intervals are wider (h)"
    holds: round(short, 2) = 0.08
    see: [henry_weeks, "#baseline"]
  - item: Figure 3
    claim: The excess by week and age. Ages 80+ have more of it than of usual deaths
    paper: 68% against 63%
    query: >
      select sum(excess_pct) as excess, sum(usual_deaths_pct) as expected
      from henry_table_1 where sex = 'all' and age_from >= 80
    ours: "{excess:.0f}% against {expected:.0f}%"
    result: Reproduced, within 2 points
    holds: abs(excess - 68) < 2 and abs(expected - 63) < 2
    see: ["#weekly-ages", "#age-shares"]
  - item: Table 1
    claim: Every sex and age group has a significant excess
    paper: 10 of 10
    query: >
      select count(*) filter (smr_expectation_lower > 1) as above, count(*) as cells
      from henry_table_1 where sex != 'all' and age_group != 'all'
    ours: "{above} of {cells}"
    result: Reproduced
    holds: above = 10
    see: [henry_table_1, "#ages-by-sex"]
  - item: Table 1
    claim: Excess and SMR of men aged 80-89. The other rows are below
    paper: 10,649; 1.36 (1.13 to 1.72)
    query: from henry_table_1 where sex = 'male' and age_group = '80-89'
    ours: "{excess_deaths:,.0f}; {smr:.2f} ({smr_expectation_lower:.2f} to {smr_expectation_upper:.2f})"
    result: "Differs: our baseline runs low (g), and the paper's intervals are wider (h)"
    see: [henry_table_1]
  - item: Figure 4
    claim: Older ages in provinces of Lombardy and Emilia-Romagna have an SMR over 3
    paper: Some provinces
    query: >
      select string_agg(distinct areas.area_name, ', ' order by areas.area_name) as names,
      list(distinct parent_code) as regions, min(age_from) as youngest
      from excess_estimates join areas using (area_code) where method = 'small_area' and period_name = 'first_wave'
      and areas.area_level = 'province' and sex = 'all' and age_group != 'all' and smr > 3
    ours: "{names}"
    result: Reproduced
    holds: list_sort(regions) = ['03', '08'] and youngest >= 60
    see: ["#smr-maps"]
  - item: Figure 5
    claim: The three provinces with most excess deaths, and their share of the population
    paper: Milano, Bergamo, Brescia; 9%
    query: >
      select string_agg(area_name, ', ' order by rank) as names, max(cumulative_population_pct) as people
      from henry_concentration where rank <= 3
    ours: "{names}; {people:.0f}%"
    result: Reproduced
    holds: names = 'Milano, Bergamo, Brescia' and round(people) = 9
    see: [henry_concentration, "#concentration-map"]
  - item: Figure 5
    claim: Share of the excess in the top 3, 7 and 22 provinces
    paper: 32%, nearly half, 75%
    query: select list(cumulative_excess_pct order by rank) as share from henry_concentration where rank in (3, 7, 22)
    ours: "{share[0]:.0f}%, {share[1]:.0f}%, {share[2]:.0f}%"
    result: "Differs: a low baseline adds excess everywhere (g)"
    see: [henry_concentration, "#concentration-weeks", "#concentration"]
  - item: Figure 6
    claim: Peak SMR and week of Lodi, and of Varese
    paper: Over 6 from 11 March; over 2 from 8 April
    query: >
      pivot (select area_name, peak_smr, peak_week_start from henry_peaks where area_name in ('Lodi', 'Varese'))
      on area_name using max(peak_smr) as smr, max(peak_week_start) as week
    ours: "{Lodi_smr:.2f} from {Lodi_week:%d %B}; {Varese_smr:.2f} from {Varese_week.day} {Varese_week:%B}"
    result: Reproduced, with Lodi within 1% of 6
    holds: Lodi_smr > 5.94 and Lodi_week = '2020-03-11' and Varese_smr > 2 and Varese_week = '2020-04-08'
    see: [henry_peaks, "#peak-week", "#peak-height", "#two-provinces"]
  - item: Figure 6
    claim: The highest peaks lie on the border of Lombardy and Emilia-Romagna
    paper: No figure
    query: >
      select string_agg(area_name, ', ' order by peak_smr desc) as names
      from (from henry_peaks where area_level = 'province' order by peak_smr desc limit 5)
    ours: "{names}"
    result: "Differs, cause unknown: three of the five lie there, but not the highest"
    holds: names = 'Bergamo, Cremona, Brescia, Lodi, Piacenza'
    see: [henry_peaks]
  - item: Table 2
    claim: The covariates
    paper: 7
    query: select count(distinct covariate) as covariates from henry_covariates where covariate != 'year_trend'
    ours: "{covariates}"
    result: "Needs data that we lack: home care. Labour non-participation stands in for unemployment"
    see: [henry_covariates]
  - item: Validation
    claim: Squared error against that of a simple mean, out of sample and in. Coverage of the 95% interval
    paper: 0.330; 0.273; 99.1%
    query: from henry_validation where design = 'holdout' and method = 'small_area'
    ours: "{relative_squared_error:.2f}; {relative_squared_error_in_sample:.2f}; {coverage_95:.1%}"
    result: "Differs, cause unknown: here the model does no better than the mean. We lack the paper's appendix on its scoring"
    see: [henry_validation]
