### The answers to questions, for the command and the page alike.

sex-all = Both sexes
sex-male = Males
sex-female = Females

sentence-late = , with about { $late } more still to come
sentence-synthetic = These figures are synthetic demo data.
sentence =
    { $count ->
        [one] { $where }, { $when }, there was { $count } death{ $who }{ $late }, against { $expected } expected by { $baseline }: an excess of { $excess }.
       *[other] { $where }, { $when }, there were { $count } deaths{ $who }{ $late }, against { $expected } expected by { $baseline }: an excess of { $excess }.
    }

explore-above = That is above the usual range.
explore-within = That is within the usual range.
explore-below = That is below the usual range.
explore-untested = Whether that is unusual cannot be said.
explore-provisional = The latest counts are provisional.
explore-uncorrected = Recent deaths are registered late: on those registered so far, the excess is { $excess }.
explore-edge = That is at the edge of the usual range (z-score { $z }).
explore-oneDeath = A death is rare where so few are expected (z-score { $z }), but one alone shows no rise.

column-area = Area
column-level = Level
column-code = Code
column-rank = No.
column-period = Period
column-dates = Dates
column-from = From
column-to = To
column-day = Day
column-days = Days
column-year = Year
column-isoWeek = ISO week
column-status = Status
column-sex = Sex
column-age = Age
column-method = Baseline
column-scenario = Scenario
column-observed = Deaths
column-late = Still to be registered
column-expected = Expected
column-fitted = Fitted
column-excess = Excess deaths
column-interval = { $level }% interval
column-lower = Lower { $level }% limit
column-upper = Upper { $level }% limit
column-percent = Excess, %
column-verdict = Verdict
column-towns = Towns covered
column-z = z-score
column-flagged = Unusual
column-standardised = Age-standardised rate
column-crude = Crude rate
column-life = Life expectancy, years
column-expectedLife = Expected by the main baseline
column-lifeGap = Observed less expected, years
column-contribution = Contribution, years
column-heat = Deaths from heat
column-heatShare = Share of deaths, %
column-provisional = Provisional
column-partial = Covered in part
column-temperature = Temperature, °C
column-percentile = Percentile
column-risk = Relative risk
column-share = Share, %
column-covid = Registered COVID-19 deaths
column-covidRate = Deaths per 100,000 people
column-smr = Observed over expected
column-outside = Outside the usual range
column-peakWeek = First day of the peak week
column-excessSoFar = Cumulative excess, %
column-peopleSoFar = Cumulative population, %
column-error = Error for a province, %
column-coverage = Provinces within the interval, %
column-deviance = Deviance of small groups
column-selection = Figure
column-source = Source
column-note = Note
column-within = Part of
column-sexRisk = Men’s risk over women’s
column-ofObserved = Excess, % of observed
column-fromReference = Change from the reference years
column-group = Who
column-season = Season
column-from_heat = Heat
column-from_cold = Cold
column-from_influenza = Influenza
column-from_other = Chance and other causes
column-influenza = Deaths from influenza
column-usualSeason = In a usual season
column-weather = Estimated from the weather
column-ratio = Ratio to { $nation }
column-plainRatio = Plain ratio
column-withheld = Why figures are withheld
column-lateBrief = To come
column-excessBrief = Excess
column-percentBrief = %
column-weatherBrief = Weather
column-mortalityRatio = Mortality ratio
column-ofTowns = Group of towns
column-versus = Against
column-versusPercent = Other side, %
column-ratioBrief = Ratio
column-lifeBrief = Life expectancy
column-peak = Peak, °C
column-modelled = By the model

towns =
    { $count ->
        [one] { $count } town
       *[other] { $count } towns
    }

rates-none = { $where }, { $when }, there is no death rate{ $who }.
rates-deaths =
    { $count ->
        [one] { $where }, { $when }, there was { $count } death{ $who }: { $rate } a year for every 100,000.
       *[other] { $where }, { $when }, there were { $count } deaths{ $who }: { $rate } a year for every 100,000.
    }
rates-standardised = Standardised by age, the rate is { $value } ({ $level }% interval { $range }).
rates-ratio = At the rates of { $reference }, { $expected } would have died, so the mortality ratio is { $value } ({ $range }).
rates-ratio-above = Mortality is higher than there.
rates-ratio-below = Mortality is lower than there.
rates-ratio-within = Chance could explain the difference.
rates-smoothed = Smoothed towards its province, the town’s ratio to { $nation } is { $value } ({ $range }).
rates-change-above = The standardised rate is rising: { $value }% a year ({ $range }).
rates-change-below = The standardised rate is falling: { $value }% a year ({ $range }).
rates-change-within = The standardised rate has no clear trend: { $value }% a year ({ $range }).
rates-yearsLost = Deaths before 75 cost { $years } potential years of life.
rates-life = Life expectancy at birth is { $value } years ({ $range }).
rates-clipped = The data holds only those of the years asked in full.
rates-withheld = Some figures are withheld, because { $reason }.
rates-lacksTowns = Some towns did not report every year in full. Those years are left out there, of deaths and people alike.
rates-projected = Some of the population is projected.
rates-provisional = Some deaths are still to be registered, so the rates are a little low.
rates-unusualYears = These years include the pandemic, or another excluded period, which raises the rates and bends their trend.
rates-life65 = At 65, life expectancy is { $value } more years ({ $range }).

place-region = the region of { $name }
place-province = the province of { $name }
place-municipality = the town of { $name }
place-custom = the custom area { $name }
place-group = the { $name }
place-group-capitals = the provincial capitals
place-italy = Italy
place-extract = all the towns in the data
place-rest = the rest of { $name }
place-authority = the health authority { $name }

where-town = in { $place }
where-one = in { $place } ({ $towns })
where-several = in { $place } together ({ $towns })
where-others =
    { $count ->
        [one] { $count } other area
       *[other] { $count } other areas
    }

who-all = among people
who-male = among men
who-female = among women
who-male-young = among males
who-female-young = among females
who-infants = under one year old
who-between = aged { $youngest } to { $oldest }
who-from = aged { $youngest } and over

by-pooled = the main baseline
by-historical_mean = the historical mean
by-historical_rate = the historical rates
by-negative_binomial = the negative binomial baseline
by-small_area = the small-area baseline
by-pre_pandemic = the trend from before the pandemic
by-eurostat = Eurostat’s mean
by-recent_mean = the recent mean

excess-more = { $signed }
excess-fewer = { $signed }
excess-same = 0
excess-percent-more = , or { $signed }%
excess-percent-fewer = , or { $signed }%
excess-percent-same = , or 0%
excess-interval = { " " }({ $level }% interval { $range })
excess-noInterval = { " " }(too few reference years for an interval)

caution-merged = In the data, { $part } is part of { $whole }, and all of that town counts.
caution-older = The data is older than the merger that made { $name }, and has { $parts }.
caution-redrawn = The data has other provinces, so { $name } is the sum of its towns.
caution-namesake = For { $place }, use --area { $code }.
caution-moreFollowed = { $count } more areas were followed to other borders.
caution-moreNamesakes = { $count } more areas share a name.
caution-someTowns = Only { $count } of its { $all } towns are counted.
caution-gaps = There are no counts for { $gaps }. Those days are left out there, of observed and expected deaths alike.
caution-moreGaps =
    { $count ->
        [one] , and { $count } more gap
       *[other] , and { $count } more gaps
    }
caution-ages = The deaths file lacks some ages. The table coverage_by_stratum lists those it has.
caution-days = You asked for the days { $dates }, but the data has only { $count } of them.
caution-extract = The data holds only some of the towns of { $place }, and the figures are of those alone.

why-wider =
    { $count ->
        [one] The parts are those of the whole province, for both sexes and all ages, whose excess is { $excess }.
       *[other] The parts are those of { $count } whole provinces, for both sexes and all ages, whose excess is { $excess }.
    }
why-parts = Against an ordinary year, the excess is made of { $parts }.
why-from_heat = { $deaths } from heat
why-from_cold = { $deaths } from cold
why-from_influenza = { $deaths } from influenza
why-from_other = { $deaths } from chance and other causes
why-no-weather = The weather’s part is not known there, for lack of temperatures.
why-no-influenza = Influenza’s part is not known for those days.
why-lacks-weather =
    { $count ->
        [one] For one day the weather’s part is not known everywhere, and lies in the rest.
       *[other] For { $count } days the weather’s part is not known everywhere, and lies in the rest.
    }
why-lacks-influenza =
    { $count ->
        [one] For one day influenza’s part is not known, and lies in the rest.
       *[other] For { $count } days influenza’s part is not known, and lies in the rest.
    }
why-notCertified = Influenza here is what moves with flu-like illness, and no certified cause.
why-covid =
    { $count ->
        [one] COVID-19 lies in the rest: { $count } death was registered as such { $when }.
       *[other] COVID-19 lies in the rest: { $count } deaths were registered as such { $when }.
    }
why-covid-then = in those days
why-covid-to = up to { $day }
why-ofMain = The parts are those of the excess by the main baseline.

outlook-notCounted = Deaths are published up to { $day }. What follows is estimated from the weather, and not counted.
outlook-more = { $where }, { $when }, the weather has probably added about { $size } deaths to the { $expected } that the main baseline expects: { $heat } from heat and { $cold } from cold.
outlook-fewer = { $where }, { $when }, the weather has probably meant about { $size } fewer deaths than the { $expected } that the main baseline expects: { $heat } from heat and { $cold } from cold.
outlook-same = { $where }, { $when }, the weather has probably added nothing to the { $expected } deaths that the main baseline expects.
outlook-wider =
    { $count ->
        [one] in the whole province that holds { $place }
       *[other] in the { $count } whole provinces that hold { $place }
    }
outlook-interval = By its errors at this time of { $years } earlier years, the excess that will be counted should lie within { $range } ({ $level }% interval).
outlook-noInterval = There are too few earlier years for an interval.
outlook-partial = Some provinces lack some of those days, which are left out there.
outlook-record =
    { $count ->
        [one] In the last summer, its weekly error would have been { $past_error }%, against { $past_error_of_baseline }% without the weather.
       *[other] In the last { $count } summers, its weekly error would have been { $past_error }%, against { $past_error_of_baseline }% without the weather.
    }

group-North-West = North-West
group-North-East = North-East
group-North = North
group-Centre = Centre
group-South = South
group-Islands = Islands
group-Mezzogiorno = Mezzogiorno
group-capitals = Provincial capitals

nation-italy = Italy
nation-extract = all the towns in the data

ranked-sure = Ranked by the lower limit, so that small places do not lead by chance.
ranked-percent = Ranked by percentage. Small places can lead by chance.
ranked-ratio = Ranked by ratio. Small places can lead by chance.
ranked-rate = Ranked by rate. Small places can lead by chance.
ranked-excess = Ranked by excess deaths. Large places lead because they are large.
ranked-deaths = Ranked by deaths.
ranked-some = These are { $shown } of { $all } rows. --top 0 and --min-deaths 0 give them all.

mark-beyondChance = not chance
mark-gaps = gaps
mark-projected = projected
mark-provisional = provisional
mark-withheld = no rate
mark-higher = higher
mark-lower = lower
mark-unclear = unclear
mark-running = still running
mark-partlyCounted = counted in part
mark-uncounted = not yet counted

meaning-pooled = expected deaths are those that recent ordinary years suggest, allowing for ageing
meaning-historical_mean = expected deaths are the mean of { $years }, which ignores ageing
meaning-historical_rate = expected deaths are the death rates of { $years }, applied to each year’s people
meaning-negative_binomial = expected deaths repeat the last year before the epidemic, as in Maruotti 2021
meaning-small_area = expected deaths come from the model of provinces and ages of Henry 2021
meaning-other = expected deaths come from a baseline that was added to this project
meaning-pre_pandemic = expected deaths are those that there would have been, had the trend from before the pandemic gone on
meaning-eurostat = expected deaths are the mean of 2016 to 2019, as Eurostat compares, which ignores ageing
meaning-recent_mean = expected deaths are the mean of the last five ordinary years, which ignores ageing

baselines-above = The baselines agree that deaths were above the usual range: the excess runs from { $lowest } by { $lowest_by } to { $highest } by { $highest_by }.
baselines-below = The baselines agree that deaths were below the usual range: the excess runs from { $lowest } by { $lowest_by } to { $highest } by { $highest_by }.
baselines-within = The baselines agree that deaths were within the usual range: the excess runs from { $lowest } by { $lowest_by } to { $highest } by { $highest_by }.
baselines-part = The baselines do not agree: the excess runs from { $lowest } by { $lowest_by } to { $highest } by { $highest_by }.
baselines-some-above = Deaths were above the usual range by { $by }.
baselines-some-within = Deaths were within the usual range by { $by }.
baselines-some-below = Deaths were below the usual range by { $by }.
baselines-alone = No other baseline can answer for those days.
baselines-sign = The sign depends on the baseline: the excess is { $lowest } by { $lowest_by }, and { $highest } by { $highest_by }.
baselines-ageing = A mean of earlier years ignores ageing.

compared-side =
    { $count ->
        [one] { $where }, { $when }, there was { $count } death{ $who } against { $expected } expected{ $percent }.
       *[other] { $where }, { $when }, there were { $count } deaths{ $who } against { $expected } expected{ $percent }.
    }
compared-rate = { $where }, { $when }, the age-standardised death rate{ $who } was { $rate } a year for every 100,000.
compared-excess = Against { $baseline }, deaths in { $first } ran { $difference } those in { $second }{ $verdict }.
compared-mortality_ratio = Allowing for age, mortality in { $first } was { $difference } that in { $second }{ $verdict }.
compared-standardised_rate = The rate in { $first } was { $difference } that in { $second }{ $verdict }.
compared-more = { $size }% above
compared-fewer = { $size }% below
compared-same = level with
compared-interval = ({ $level }% interval of the difference { $range })
compared-noRatio = too rare for a ratio with
compared-higher = , which is more than chance
compared-lower = , which is more than chance
compared-unclear = , which chance could explain
compared-first = the first selection
compared-second = the second
compared-rest = the rest of { $name }
compared-late = The counts include the deaths that are still to be registered.
compared-gaps = Some towns lack some of those days, which are left out there.
compared-years = The interval allows for chance alone. A bad flu season or a hot summer also moves a year’s rate.
compared-parts = Each row is a comparison of its own.

groups-name = the group “{ $name }”
groups-caveat = The groups are of towns and not of people, and a large city lies wholly in one of them. A difference between them shows no cause.

waves-found =
    { $count ->
        [one] { $where }, { $when }, there was one heat wave.
       *[other] { $where }, { $when }, there were { $count } heat waves.
    }
waves-none = { $where }, { $when }, there was no heat wave.
waves-ever = in the years with a baseline
waves-worst = The one with the largest excess follows.
waves-one = { $when }, the daily mean temperature reached { $peak } °C.
waves-partly =
    { $count ->
        [one] Only its first day is counted so far.
       *[other] Only its first { $count } days are counted so far.
    }
waves-counted = The excess that was counted is { $excess } ({ $level }% interval { $range }).
waves-uncounted = Its deaths are not yet counted.
waves-modelled = From the temperatures, the model gives { $deaths }.
waves-running = It was still running when the temperatures end.

strength-strength = In the summer of { $year }, across all the data, heat had { $value } times the effect that it had in the curves’ years ({ $range }).
strength-usual_strength = By the summers up to { $year }, heat now has { $value } times the effect that it had in the curves’ years ({ $level }% interval { $range }).
strength-below = So heat kills less than it did.
strength-above = So heat kills more than it did.
strength-within = So it is not certain that its effect has changed.

changes-before = Before: { $stamp }
changes-now = Now: { $stamp }
changes-nothing = Nothing changed.
changes-newDays =
    { $count ->
        [one] New days: one day, { $when }, with { $deaths } deaths.
       *[other] New days: { $count } days, { $when }, with { $deaths } deaths.
    }
changes-lostDays =
    { $count ->
        [one] Days that are no longer covered: one day, { $when }, which had { $deaths } deaths.
       *[other] Days that are no longer covered: { $count } days, { $when }, which had { $deaths } deaths.
    }
changes-revised = Revised deaths: { $net } on the days that both files have, { $when }. By region, day, sex and age, { $added } were added and { $removed } removed.
changes-late = Late registration: the earlier file expected { $foretold } more deaths { $when }. So far { $came } have come, and about { $left } are still expected in those months.
changes-baseline = The main baseline moved: on the same days, its expected deaths changed by { $years }.
changes-inYear = { $change } in { $year }
changes-files = Other input: these kinds of file differ: { $kinds }.
changes-settings = Other settings: { $each }.
changes-setting = { $name } was { $before } and is { $now }
changes-seeds = Other settings: the seeds differ, such as the periods or the excluded days.
changes-code = Other code: another version of the product built the earlier file.
changes-noFlips = No verdict flipped for a region or for all the data.
changes-flips =
    { $count ->
        [one] One verdict flipped, for regions and for all the data:
       *[other] { $count } verdicts flipped, for regions and for all the data:
    }
changes-flip = { $area }, { $when }: was { $before }, is { $now }.
changes-moreFlips =
    { $count ->
        [one] And one more, of earlier periods.
       *[other] And { $count } more, of earlier periods.
    }
