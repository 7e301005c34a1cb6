### What only the page says.

yes = yes
no = no
years = { $years } years

title = Mortality in Italy
title-extract = Mortality in some Italian towns
views = Views

view-now = Now
view-explore = Explore
view-life = Life expectancy
view-studies = The 2020 studies
view-methods = Methods
view-why = Why
view-atlas = Atlas
demo = SYNTHETIC DEMO DATA. These figures say nothing about Italy.
synthetic = synthetic

source-deaths = Source: ISTAT, daily deaths by municipality, to { $date }. The estimates are the mortality project’s, not ISTAT’s.
source-outlines = Province outlines: ISTAT and Openpolis, [CC BY 4.0](https://creativecommons.org/licenses/by/4.0/), simplified.
source-covid = COVID-19 deaths: Dipartimento della Protezione Civile.
source-history = Long series of life expectancy: Our World in Data.
source-openMeteo = Weather data by [Open-Meteo.com](https://open-meteo.com/), from Copernicus ERA5-Land, [CC BY 4.0](https://creativecommons.org/licenses/by/4.0/). The mortality project has processed it.
source-ownTemperatures = Temperatures: { $files }, as given to the mortality project’s warehouse.
source-townOutlines = Municipal outlines: { $files }, by default ISTAT’s through geojson-italy.
source-influenza = Incidence of flu-like illness: { $files }, by default that of the Istituto Superiore di Sanità.
source-stamp = Stamp { $stamp }, with deaths to { $date }.
licences = Licences of the software in this page

credits = Charts: Vega (BSD 3-Clause). This page is one file, and works offline. Its address keeps your choices.
credits-served = Charts: Vega (BSD 3-Clause). This page asks the warehouse on this machine. Its address keeps your choices.

extract =
    { $count ->
        [one] The data holds one town only. Every larger area stands for that town.
       *[other] The data holds only { $count } towns. Every larger area is the sum of those.
    }
extract-people = The deaths file was filtered, and holds at most: { $group }. Totals are of those people only.

warnings =
    { $count ->
        [one] { $count } warning about this data
       *[other] { $count } warnings about this data
    }
unknownChoice = The address asks for { $values }, which this view does not have. It shows what is named below instead.

failed = This view could not be drawn: { $cause }
failed-server = The server does not answer. If it has stopped, start it again with mortality serve.
failed-status = The server answered with the error { $status }.
failed-retry = Try again
widened = What follows is for { $shown }, since there are no such figures for { $area }.

choice-area = Area
choice-period = Period
choice-sex = Sex
choice-age = Age
choice-method = Baseline
choice-week = Move through the weeks
choice-year = Year
choice-who = Sex or age
choice-provinces_by = Rank by
choice-towns_by = Rank by
choice-paper = The three papers
choice-from = From
choice-to = To
choice-ages = Any ages
choice-ages-hint = 75+ or 65-84
choice-also = Add an area
choice-by = Step
choice-years = Years
choice-versus = Compare with
choice-versus-hint = An area, rest, a sex, a year
choice-grouping = Group towns by

search-hint = Region, province or town
search-none = No area has that name
search-merged = { $name }, now in { $area }
search-more =
    { $count ->
        [one] { $count } more: type on to narrow the list
       *[other] { $count } more: type on to narrow the list
    }
search-splitOff = { $name }, split from { $area }, which the data still counts it in

rank-deaths = Excess deaths
rank-percent = Percentage
rank-by = Ranked by: { $order }

action-table = Table
action-all =
    { $count ->
        [one] All ({ $count })
       *[other] All { $count } rows
    }
action-csv = Download CSV
action-image = Download image
table-cut = The first { $shown } of { $all } rows. The CSV file has them all.
chart-hint = The left and right arrow keys read its values, and the Table button lists them.

area-province = { $name } (province)
area-municipality = { $name } (town, province of { $province })
area-custom = { $name } (custom area)
area-chiefTown = { $name } (town)

level-country = country
level-region = region
level-province = province
level-municipality = town
level-custom = custom area

ages-all = All ages
ages-some = Aged { $ages }

periods-year = Years
periods-named = Named periods
periods-winter = Winters (December to March)
periods-summer = Summers (June to August)
periods-month = Months

period-year = { $year }
period-summer = Summer { $year }
period-winter = Winter { $year }–{ $rest }
period-partial = { $period } (part)
period-named-march_2020 = March 2020
period-named-first_wave = First wave of 2020
period-named-jan_to_mid_apr_2020 = 1 Jan – 15 Apr 2020
period-named-jan_to_apr_2020 = January–April 2020
period-named-weeks_1_to_34_2020 = Weeks 1–34 of 2020
period-named-weeks_1_to_34_2021 = Weeks 1–34 of 2021
period-own = Your dates

season-full_year = Whole year
season-jan_to_apr = 1 January to 30 April
season-jan_to_mid_apr = 1 January to 15 April

scenario-observed = Observed
scenario-business_as_usual = Business as usual
scenario-full_harvesting = Full harvesting

baseline = Baseline: { $method }
baseline-title = Weekly deaths against the baseline
baseline-fitted = In the fitted years every week has seven days, and the year’s last one or two are left out.
baseline-of-pooled = Expected deaths: main baseline
baseline-of-historical_mean = Expected deaths: historical mean
baseline-of-historical_rate = Expected deaths: historical rates
baseline-of-negative_binomial = Expected deaths: negative binomial model
baseline-of-small_area = Expected deaths: small-area model
baseline-of-pre_pandemic = Expected deaths: pre-pandemic trend
baseline-of-eurostat = Expected deaths: Eurostat’s mean
baseline-of-recent_mean = Expected deaths: recent mean

method-pooled = Main baseline
method-historical_mean = Historical mean
method-historical_rate = Historical rate
method-negative_binomial = Negative binomial
method-small_area = Small area
method-pre_pandemic = Pre-pandemic trend
method-eurostat = Eurostat’s mean
method-recent_mean = Recent mean

caveat-historical_mean = The historical mean takes no account of ageing. The very old are more numerous than in { $years }, so their ordinary deaths show as excess, and other ages may show an apparent deficit. The main baseline allows for this.
caveat-historical_rate = The historical rate ignores the fall in death rates since { $years }, so it expects too many deaths and shows too little excess.
caveat-negative_binomial = This model repeats the last year before the epidemic. It takes no account of ageing, and its intervals are too narrow.
caveat-small_area = This model takes the year’s level from the weeks before the epidemic. Those of 2020 were mild, so on Italy’s real counts it runs about 8% low that summer, and shows too much excess. Its intervals are too narrow.
caveat-pre_pandemic = This baseline has learnt nothing since the pandemic began, so its interval grows with each year.
caveat-eurostat = Eurostat compares with the mean of 2016 to 2019, which takes no account of ageing.
caveat-recent_mean = This is the mean of the last five ordinary years, which takes no account of ageing.

verdict-above = Above the usual range
verdict-within = Within the usual range
verdict-below = Below the usual range
verdict-untested = No interval

status-settled = Settled
status-provisional = Provisional
status-partial =
    { $count ->
        [one] Incomplete: { $count } day
       *[other] Incomplete: { $count } days
    }
status-nearlySettled = Nearly settled
status-hasProvisional = Includes provisional data

now-kicker = The last four weeks of data
now-lastFour = Last four weeks
now-week = Week { $week }
now-above = { $area }: deaths are above the usual range
now-within = { $area }: deaths are within the usual range
now-below = { $area }: deaths are below the usual range
now-high =
    { $count ->
        [one] { $count } of { $all } provinces is above its usual range: { $names }.
       *[other] { $count } of { $all } provinces are above their usual range: { $names }.
    }
now-noneHigh = None of the { $all } provinces is above its usual range.
now-others =
    { $count ->
        [one] one other
       *[other] { $count } others
    }
now-chance = By chance alone, about one in 40 would be.
now-fewerDays =
    { $count ->
        [one] The data has only one of those 28 days.
       *[other] The data has only { $count } of those 28 days.
    }
now-refused = There is no estimate of the last four weeks here. This command says why:
now-toExplore = See the periods that have figures
now-toMethods = What “expected” and “usual range” mean
now-byChance = { $area }: nothing that chance cannot explain
explore-partial = The data covers only part of this period, within { $dates }.

card-interval = { $level }% interval: { $range }
card-percent = As a share of expected deaths
card-lifeGap = Life expectancy against the main baseline
card-birth = Life expectancy at birth
card-change = Change from { $before }
card-oldAge = Life expectancy at 65
card-gap = Against the main baseline
card-standardised = Deaths a year per 100,000, standardised by age

gap-method = This report has no figure by the baseline “{ $method }” for { $area }, { $period }, { $group }.
gap-town = For towns, this report has years and named periods only, and all ages together.
gap-leftOut = To stay small, this report leaves out the historical baselines’ months for one sex within an age group. The warehouse has the figure:
gap-instead = It does have:
gap-otherMethod = The same question by the baseline “{ $method }”
gap-command = This command answers by the main baseline:
gap-own = This file holds preset periods, areas and ages only. This command answers your question:
gap-serve = For the answer with its charts, in a page like this one:
gap-refused = This question has no answer. The reason stands beside the field.
gap-askWeeks = Ask for these weeks by the main baseline
gap-ownBaseline = The baseline “{ $method }” has no figures for dates, ages, areas or steps of your own, so this is by the main baseline.

missing-figure = There is no figure for this choice.
missing-because = There is no figure, because { $reason }.
missing-buildAgain = An earlier release built this warehouse, without the tables for this part. To get it, build again and write the report again:
missing-pooled = The last four weeks need the main baseline, and so five earlier years of deaths, and population: POSAS_<year>_it_Province.zip and PopolazioneEta-SingolaArea-Province.zip or, for an extract, the files for its Comuni.
missing-population = This needs population in the data folder: POSAS_<year>_it_Province.zip and PopolazioneEta-SingolaArea-Province.zip or, for an extract, the files for its Comuni.
missing-periods = No period has an estimate. The table data_quality says why.
missing-studies = The studies are about the year of the epidemic and the next, for which the data gives no estimates.
missing-outlines = There are no outlines for these areas.
missing-townOutlines = This needs the area’s municipal outlines in the data folder: GeoJSON from guglielmo/geojson-italy, such as limits_IT_municipalities.geojson.
missing-townMethod = This baseline has no figures for towns in this period.
missing-weeks = This report has no weeks for this choice. It has them for provinces and larger areas: for everyone together or, by the main baseline, for each sex or for EuroMOMO’s age groups.
missing-scores = This needs a build with backtests:
missing-history = This needs Our World in Data’s life-expectancy.csv in the data folder.
missing-twoYears = This needs a life table for this year and the one before.
missing-lifeGap = This needs a finished year that the main baseline predicts.
missing-wholeYear = The data holds no year in full. The 2020 studies have life expectancy by season.
missing-season = The data does not hold this part of any year in full.
missing-temperatures = This needs daily temperatures, and about three years of deaths to learn from:
missing-daily = The daily baseline starts after the reference years.
missing-fromNewYear = This needs reports from all of the area’s towns from 1 January.
missing-covid = This needs dpc-covid19-ita-regioni.csv in the data folder, with weeks of this period, and the deaths and population of whole regions.
missing-parts = The parts of the excess need the main baseline, which starts after five years of deaths and population.
missing-influenza = This needs the weekly incidence of flu-like illness, and a few seasons of deaths:
missing-atlas = The atlas is made of whole years of deaths.
missing-townPopulation = Towns need their own population in the data folder: POSAS_<year>_it_Comuni.zip and PopolazioneEta-SingolaArea-Comuni.zip.
missing-outlook = There is no outlook, because the temperatures do not go past the last day of deaths, { $day }. This command fetches the later ones:
missing-sideBySide = The five baselines are stored for provinces, larger areas and your own, and for a town’s years and named periods. For this choice only the main baseline can answer.
missing-townSex = To stay small, this file has towns for both sexes together. This command answers for one sex:

note-late = For the last months, the excess includes an estimate of the deaths still to be registered.
note-uncorrected = Recent figures are too low: build again to correct them for late registration.
note-registeredOnly = Only deaths already registered are counted.
note-isoWeeks = ISO weeks, Monday to Sunday.
note-blocks = Weeks are counted from 1 January. A year’s last is longer, and is drawn scaled to seven days.
note-axis = The scale need not start at zero.
note-chance = By chance alone, about 1 area in 40 lies above its usual range and 1 in 40 below.
note-rank-deaths = Large places lead this ranking because they are large.
note-rank-percent = Areas above their usual range come first, since a small place can have a large percentage by chance.
note-signs = ▲ is above the usual range, ▼ below.
note-provisionalYear = { $year } rests on provisional counts, without the deaths still to be registered.
note-missingTowns = This covers only { $count } of the area’s { $all } towns, since the others did not report all of these days.
note-changingTowns = Not every figure rests on the same towns, since some have yet to report. The CSV file counts them.
note-townChance = By chance alone, up to one town in 20 lies outside its usual range. Among thousands of towns, that by itself is no alarm.
note-gaps = Some towns did not report some of these days. Those are left out there, of observed and expected deaths alike. The table coverage_gaps lists them.
note-step-day = Each day is set against its own usual range.
note-step-week = Weeks run from Monday to Sunday. One that the dates cover in part is in the table, and not drawn.
note-step-month = A month that the dates cover in part is in the table, and not drawn.

legend-withLate = With those still to be registered
legend-usualRange = Usual range ({ $level }%)
legend-partial =
    { $count ->
        [one] Last week has { $count } day: not drawn
       *[other] Last week has { $count } days: not drawn
    }
legend-notFlagged = Not unusual
legend-observedLife = Observed, with its { $level }% interval
legend-incomplete = Incomplete or provisional
legend-cold = Cold
legend-heat = Heat
legend-events = Events, listed below
legend-loss = A loss beyond the usual range
legend-gain = A gain beyond the usual range

class-under = Under { $limit }
class-between = { $lower } to { $upper }
class-over = { $limit } or more
class-any = With a figure
class-none = No figure or no interval
class-withinLow = Within: −5% or less
class-withinNear = Within: near expected
class-withinHigh = Within: +5% or more
class-above = Above: { $range }

axis-excessAWeek = Excess deaths a week
axis-z = Excess, in standard deviations
axis-rate = Deaths per 100,000 people
axis-life = Years at birth
axis-years = Years
axis-age = Age
axis-temperature = Mean temperature of the day, °C
axis-risk = Risk of dying (1 is the lowest)
axis-provinces = Number of provinces
axis-cumulative = Cumulative share, %
axis-deaths-day = Deaths a day
axis-deaths-week = Deaths a week
axis-deaths-month = Deaths a month
axis-excess-day = Deaths above or below those expected, by day
axis-excess-week = Deaths above or below those expected, by week
axis-excess-month = Deaths above or below those expected, by month
axis-running = Excess deaths since the first day
axis-outlook = Deaths added by the weather, by week

share-people = Population
share-usual = Expected deaths
share-excess = Excess deaths
weekly-title = Deaths week by week
weeklyByAge-title = Deaths week by week, by age
provinceMap-title = Excess deaths by province
provinces-title = Provinces, from the highest excess

townMap-title = Towns outside their usual range
townMap-part = Only { $drawn } of the { $all } towns have an outline in the data, and are drawn.
towns-title = Towns, from the highest excess

signals-title = Unusual weeks
signals-note = ISO weeks, Monday to Sunday. A week is marked if its z-score is over 2, as one in 40 is by chance.
signals-late = Deaths still to be registered are included.

episodes-title = Current and recent episodes
episodes-about = Runs of unusual weeks that reach into { $dates }
episodes-none = There has been no such run here in that time.
episodes-ongoing = ongoing
episodes-note = Two or more weeks in a row with a z-score over 2, or one over 4, by the main baseline. Episodes of everyone come first, then those of one sex or age. These weeks were picked for being high, so their excess tends to be overstated.

likePeriods-year = Excess deaths, year by year
likePeriods-summer = Excess deaths, summer by summer
likePeriods-winter = Excess deaths, winter by winter
likePeriods-month = Excess deaths in { $month } of each year
likePeriods-named = Excess deaths in the named periods
byAge-title = Excess deaths by age

rates-title = Death rates, with and without ageing
rates-note = The standardised rate gives every year the ages of the European Standard Population of 2013, so years and places compare. Its bars are { $level }% intervals.
life-meaning = Life expectancy is how long people would live if one year’s death rates held for a whole life. It can rise from the year before and still fall short of the baseline.
life-ofWindow = For { $area }, life expectancy is given over several years together. What follows is by year, for { $shown }.
life-toAtlas = See it in the Atlas

lifeTrend-title = Life expectancy, year by year
lifeTrend-note = Finished years only.

lifeGap-title = Life expectancy against the baseline
lifeGap-note = Observed less expected life expectancy at birth. Below zero is a loss.
lifeMap-title = Life expectancy by province

lifeRanking-title = Provinces, from the longest-lived
lifeRanking-note = Where intervals overlap, the order may be chance. Provinces without a life table of their own are left out.

contributions-title = Which ages changed life expectancy, { $before } to { $year }
contributions-note = Arriaga’s decomposition. The bars add up to the change from { $before }: { $total }.
contributions-assumed = The year is unfinished, and the rest of it is taken to be as usual.

history-title = Life expectancy since 1900
history-own = { $area }, from this data

heat-notExcess = These are all the deaths from heat, and an ordinary summer has some too. Only those beyond it are part of the excess.
heat-partial = Some days or provinces of this summer have no data, and are left out.
heat-provisional = The figure is provisional and likely too low, since deaths registered late are not added.
heat-hotter =
    { $count ->
        [one] One day in one province was hotter than any that its curve learnt from, so its risk is extrapolated.
       *[other] Summed over provinces, { $count } days were hotter than any that the curves learnt from, so their risk is extrapolated.
    }
heat-sentence =
    { $count ->
        [one] { $where }, { $when }, an estimated { $count } death{ $who } was due to heat ({ $level }% interval { $range }), or { $percent } of all { $observed }.
       *[other] { $where }, { $when }, an estimated { $count } deaths{ $who } were due to heat ({ $level }% interval { $range }), or { $percent } of all { $observed }.
    }
summers-title = Deaths from heat, summer by summer
heatMap-title = Share of the summer’s deaths due to heat

heatRanking-title = Provinces, from the highest share
heatRanking-unsure =
    { $count ->
        [one] In one province the interval holds zero, so chance may explain its share. It comes last.
       *[other] In { $count } provinces the interval holds zero, so chance may explain their shares and order. They come last.
    }

risk-title = Temperature and the risk of dying
risk-note = The risk over a day and the next 21, against the safest temperature, { $least }. Learnt from the years up to { $year }.
risk-standIn = This is the province with the most deaths from heat, at all ages, in the chosen area and summer. Type another under Area.
risk-ends = The curve ends at { $end }, which one day in 100 exceeds.
risk-hottest = The hottest day since { $year } was { $day }, with { $hottest }.

daily-title = Daily deaths by age
daily-note = Always against the historical mean, which takes no account of ageing. Each panel has its own scale.
weeklyAges-title = Weekly excess by age

ageShares-title = Each age’s share
ageShares-note = Where some ages have a deficit, the others’ share of the excess can pass 100%. With no overall excess there are no such shares.

cumulative-title = Cumulative deaths against the year before
cumulative-before = all of { $year }
cumulative-note = Deaths since 1 January, to the end of the week that holds the period’s last day. Each panel has its own scale.

covid-title = Excess against registered COVID-19 deaths
covid-note = COVID-19 deaths are known by region, and by the day of their report.
covid-lacksTowns = The excess lacks some of the area’s towns, so the two cannot be compared.

smrMaps-title = Observed over expected deaths, by age
smrMaps-note = 1 is as expected, and 2 is twice as many.

peakWeek-title = Week of the peak
peakWeek-note = The week with the most excess deaths. Where the excess was small, it is mostly chance.

peakHeight-title = Height of the peak
peakHeight-note = The highest ratio of observed to expected deaths in any one week.

concentration-title = Concentration in the worst-hit provinces
concentration-note = Provinces are ranked by excess deaths. The share passes 100% where others have a deficit.
concentration-none = There is no overall excess to share out.
concentration-top = Top { $rank }: { $share }
concentration-map = The provinces with most excess deaths
concentration-weeks = Their excess, week by week
concentration-ranks = Ranks { $first } to { $last }

registeredMap-title = Registered COVID-19 deaths by region
registeredMap-note = In whole weeks, by the day of the report.
registeredMap-to = To { $date }

seasonalLife-title = Seasonal life expectancy
seasonalLife-note = What a whole life at that season’s death rates would give, with { $level }% intervals. Compare a season only with itself.
seasonalLife-change = { $year } against the mean of { $years }: { $changes }.
seasonalLife-ofSex = { $sex } { $years } years ({ $range })
seasonalLife-wholeYear = The chosen period has no life table, so this and the ages’ parts are for the whole year.

annualLife-title = Annual life expectancy, with both scenarios
annualLife-note = Deaths are counted up to the cut-off: { $dates }. After it, business as usual returns to ordinary mortality, and full harvesting ends the year at the previous year’s total. The bars are { $level }% intervals.

sideBySide-title = The baselines side by side
sideBySide-note = A narrow interval is not always an honest one.
sideBySide-seeScores = See the scores.

scores-title = How well each predicted ordinary years
scores-note = Lower error and deviance are better; chance alone gives a deviance near 1. A good interval holds { $level }% of provinces.
scores-forecast = Weeks 9 to 52 of years in { $years }, from the weeks before
scores-forecast_from_july = Weeks 27 to 52 of years in { $years }, from the weeks before
scores-holdout = Weeks 9 to 52 of years in { $years }, from earlier and later weeks, which flatters

paper-ghislandi = Ghislandi 2020
paper-maruotti = Maruotti 2021
paper-henry = Henry 2021
paper-ghislandi-found = The paper had ISTAT’s first, incomplete release, so Italy’s full counts give more than it found.
paper-maruotti-found = The paper found about 35,000 excess deaths in Lombardy in 2020, and no significant excess at 15–64 or 85+ in 2021. Its counts for 2021 were provisional and its intervals wider: on the final counts both are significant.
paper-henry-found = The paper found 53,200 excess deaths in the first wave, and no week of the summer above its bound. On Italy’s real counts its model gives more, and most of the summer is above. Learning only from the years up to 2019, it comes close to the paper.

studies-asPublished = These are the paper’s area, period and baseline. The figures are computed from this data.
studies-changed = These are no longer the paper’s choices: it used another { $choices }.
studies-area = area
studies-period = period
studies-method = baseline
studies-back = Back to the paper’s
studies-own-area = The paper’s areas:
studies-own-period = The paper’s periods:
studies-figure = Figure { $number }. { $title }
studies-table = Table { $number }. { $title }
studies-after = After { $paper }
studies-widened = The paper’s charts need a province or more, so those below are for { $shown }.
studies-toExplore = See the chosen area in Explore
studies-lifeWidened = Life expectancy is for { $shown }, since there is no life table for { $area }.
studies-holder = The papers’ baselines are given for provinces, regions and the whole country. This is the smallest of those that holds { $area }.
studies-allAges = This baseline has no figure at the paper’s ages, { $ages }, so the figure is for all ages.
studies-publishedExcess = For this area, to 15 April 2020 and from age 40, the paper estimates an excess of about { $deaths }.
studies-publishedLoss = It has a loss of { $published } years of seasonal life expectancy { $who }, where this data gives { $ours }.

everyTown-title = Change in deaths, town by town
everyTown-note = Every town is coloured, as in the paper. In a village one or two deaths make a large percentage.

sexRisks-title = Men and women, by age
sexRisks-note = Men’s risk over women’s is the ratio of their observed death rates, as in the paper’s figures. It needs population.
agesByPeriod-note = The paper’s percentages are shares of the observed deaths. “Excess, %” is against the expected ones, and so is larger.

agesBySex-title = Excess deaths, and observed over expected, by age and sex
agesBySex-note = As in the paper, the intervals are for the expected deaths alone, without counting noise. The historical baselines have none.
twoProvinces-title = Neighbours with different waves
twoProvinces-andOwn = Neighbours with different waves, and { $area }

why-kicker = Why more or fewer people died
why-toExplore = Choose your own dates

outlook-title = Outlook: estimated from the weather, not counted
outlook-note = It knows nothing of influenza or any other cause. The first and last weeks may be short.

step-any = To suit the dates
step-day = By day
step-week = By week
step-month = By month

steps-day = Deaths day by day
steps-week = Deaths week by week
steps-month = Deaths month by month

running-title = The running total of the excess
running-note = Each point is the excess from the first day to that one, with its own interval.

earlier-title = The same days in earlier years
earlier-note = Each year is set against the deaths expected for that year.

areas-title = Area by area
areas-note = A town that lies in two of these areas counts once in the total.
areas-remove = Remove { $area }
areas-andOthers = { $first } and { $count } more areas

parts-title = What the excess is made of
parts-note = Each part is set against an ordinary year, so a mild winter counts below zero. The parts add up to the excess. COVID-19 lies in the other causes.
parts-patchy = Where a part is not known, it lies in the other causes.
parts-provinceOf = The whole province that holds { $name }
parts-provincesOf = The whole provinces that hold { $name }
parts-around = with the weeks around it, { $dates }

influenza-title = Deaths from influenza, season by season
influenza-note = These are all of a season’s deaths, and only those beyond a usual season are excess. Seasons under COVID-19 have no figure.

atlas-kicker = Where mortality is high
atlas-against = Against the rates of { $nation }, by sex and age
atlas-deaths =
    { $count ->
        [one] { $where }, { $when }, there was { $count } death{ $who }.
       *[other] { $where }, { $when }, there were { $count } deaths{ $who }.
    }
atlas-meaning = These are levels, not excess. A ratio of 1.10 means 10% more deaths than the rates of { $nation } would give the same people.
atlas-mapNote = A town is pale unless its whole interval lies above or below 1. A small town’s ratio is drawn towards its province’s. A care home can raise a town’s ratio.
atlas-rankNote = Ranked by the lower end of the interval, so that chance does not lead.
atlas-signs = ▲ is surely above { $nation }, ▼ below.
atlas-townMap = Mortality by town
atlas-provinceMap = Mortality by province
atlas-towns = Towns, from the highest mortality
atlas-provinces = Provinces, from the highest mortality
atlas-own = Your own areas, from the highest mortality
atlas-byYears = Rates and life expectancy
atlas-ratio = Against the rates of { $reference }, by sex and age, the mortality ratio is { $value } ({ $level }% interval { $range }).
atlas-aboveRegion = The probability that mortality is higher than in { $region } is { $chance }. This command gives the ratio:
atlas-verdict-above = Higher
atlas-verdict-within = Could be chance
atlas-verdict-below = Lower
atlas-class-above = Higher: { $range }
atlas-class-below = Lower: { $range }
atlas-class-within = Could be chance: { $range }

methods-title = How to read these figures
methods-baselines = The five baselines
methods-applies = What applies to this data
methods-nothing = The build found nothing to warn of, and nothing to note.
methods-noWarning = There is no warning. The build made these notes:
methods-notes = The build also made these notes:
methods-provisional = Counts from { $day } on are provisional, and their excess includes an estimate of the deaths still to be registered.

topic-excess-title = Excess deaths
topic-excess = Excess is the number who died, from any cause, less the number expected in an ordinary year. It does not say why they died. “Expected” is an estimate, called the baseline, and different baselines give different answers.
topic-range-title = The usual range
topic-range = Deaths vary by chance, and with the flu and weather of an ordinary year. The usual range should hold { $level } counts in 100. A count lies outside it when the interval of its excess leaves out zero. Among many places and weeks, some always will.
topic-late-title = Late registration
topic-late = Some deaths reach ISTAT after it has published. Their number is estimated from how much earlier releases later grew, and added to the excess of the last months, with a wider interval. The same national delay is assumed everywhere.
topic-life-title = Life expectancy
topic-life = It sums up one year’s death rates at every age, so an ageing population does not move it. It is no forecast of anyone’s life. A change is always named with what it is measured against: the year before, or the main baseline.
topic-heat-title = Deaths from heat
topic-heat = Each province has a temperature at which the fewest people die. Deaths from heat are those that would not have happened had every warmer day been at that temperature. If people have since adapted, recent summers are overstated.
topic-rounding-title = Small numbers and rounding
topic-rounding = In a small town, a few deaths make a large percentage, so read the interval first. Each figure is rounded on its own, and sums may be out by one. Downloads have the same rounding as the page.
topic-why-title = The parts of the excess
topic-why = Heat and cold come from each province’s curve of temperature and risk. Influenza is what moves with the national incidence of flu-like illness. Each is set against an ordinary year, and what is left is chance and every other cause.
topic-atlas-title = Level and excess
topic-atlas = Excess compares a place with its own past. The atlas compares it with { $nation } in the same years, allowing for age. A place where people have always died early has a high ratio and no excess.

about-pooled = The default. It learns death rates, their trend and their seasons from up to ten earlier years, leaving out the pandemic, and applies them to the population as it ages. It misleads if the trend has changed since it was last seen.
about-historical_mean = The mean deaths of the same dates in { $years }, as in ISTAT’s reports. It needs no population, but shows ageing as excess, more so with every year.
about-historical_rate = The death rates of { $years }, applied to each later year’s population. It allows for ageing but not for falling rates, so it expects too many deaths.
about-negative_binomial = Maruotti’s model of weekly deaths. It repeats the last year before the epidemic, so it misleads if that year was unusual.
about-small_area = Henry’s model, in which neighbouring provinces inform each other. It covers the epidemic’s first year only, and takes its level from the weeks before the outbreak.
waiting = Working out the answer…

authorityOf = The health authority of { $town } is{ " " }
column-inPeriod = In the period
column-cold = Deaths from cold
column-smoothed = Smoothed ratio to { $nation }
column-item = In the paper
column-claim = Its claim
column-published = Its figure
column-result = On Italy’s full counts
column-aboveNation = Above the rates of { $nation }, %
column-wave = Heat wave
inPart = in part
winters-title = Deaths from cold, winter by winter
winters-sentence = { $where }, { $when }, an estimated { $deaths } of the { $observed } deaths were due to cold.
winters-note = These are all the deaths from cold, and an ordinary winter has many too. Only those beyond the usual are excess. They have no interval.
claims-title = Each of the paper’s claims
claims-about = Checked on Italy’s counts, whose ages and towns were partly imputed, and not on this warehouse

everyBaseline-title = The same question by each baseline
everyBaseline-note = Each baseline asks something else: more deaths than recent years suggest, than the trend from before the pandemic, or than a mean of earlier years.

normal-title = Are we back to normal?
normal-note = Each point is the whole excess since the year in which the pandemic began, against the trend from before it. A flat line means that deaths are back on that trend. Only a line that returns to zero means that the excess was made up for.
normal-byAge = The excess since the pandemic began, by age

versus-title = Side by side

groups-title = The excess in groups of towns
groups-command = This file holds the groups for whole years of all the data, for both sexes and all ages. For other questions, or if the towns’ population is missing, this command says more:

groupLevels-title = Mortality in groups of towns, allowing for age

grouping-town_size = Size of town
grouping-asl = Health authority
grouping-income = Income
grouping-inner_area = Remoteness
grouping-urbanisation = Urbanisation
grouping-terrain = Terrain

summerDays-title = The summer, day by day

worstWaves-title = The worst heat waves
worstWaves-note = A wave is three or more days among the hottest twentieth, and its deaths are counted to three days after. The excess is counted. The model’s figure comes from the temperatures, and is what heat added beyond an ordinary summer’s.

offer-days = A bulletin for this area and these days:
offer-month = A bulletin for this area’s last whole month:
offer-docx = Word
offer-html = web page
offer-xlsx = Excel
