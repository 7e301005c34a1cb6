### The notices of data_quality. An entry's name is its `code` there.

## The data folder

demo-data = These figures are SYNTHETIC demo data and say nothing about Italy. Put ISTAT's files in data/, or set MORTALITY_DATA_DIR.
file-unknown = { $file } was not recognised, and is not used.
in-file = { $file }: { $finding }
file-empty = it has a header, but no row with a figure.
dates-guessed = its dates are read as { $order ->
        [day] day-month-year
        [month] month-day-year
       *[year] year-month-day
    }, since only then do they { $reason ->
        [series] follow each other
       *[exist] all exist
    }. So { $text } is { $day }, not { AND($others, joint: "either") }. If that is wrong, write them as 2020-03-01.
dates-without-offset = its times, such as { $text }, have no offset, so the days are taken as written. They look like Italy's midnights in UTC. If so, each is a day early: add +00:00.
weeks-by-sundays = its weeks are dated by Sundays, such as { $sunday }, which are taken as their first days. If they are their last days, each is read a week late: date them by another day.
three-decimals = every value of { $column } has three decimals, so { $text } is read as { $read }. If it means { $meant }, save numbers without thousands marks.
decimal-comma = on line { $line }, { $number } seems to be one { $column } with a decimal comma, but is read as { $whole } and a value of { $spare }. Rows like it: { $count }. If it is one number: write numbers as 1234.5, or separate the columns with semicolons.
column-unnamed = a column with no heading
footers = { CLAUSES($lines) }.
footers-in-doubt = { CLAUSES($lines) }. If that was meant as a row, write it like the others.
footer-line = line { $line } ({ $text }) is passed over as a { $kind ->
        [total] total
       *[note] note
    }
footer-more = so are { $count } more, up to line { $line }

## Deaths

days-never-held = The deaths file has no rows for { $days } in any year. Those days are unknown, not zero: periods leave them out and are marked partial, and there is no rate or life table for a full year.
one-sex-held = The deaths file holds only { $held }. Deaths of { $lacking } are unknown, not zero, so there is no rate or life table for them or for both sexes together.
some-ages-held = The deaths file seems filtered by age: ages { $lacking } are unknown, not zero. There is no life table or rate for all ages, and a count for all ages covers only ages { $held }.
years-without-deaths = The deaths file has no deaths in { FEW($years, most: 500) }: unknown, not zero.
zeros-at-the-end = { $file } has only zeros after { $last }. They are taken as missing counts.
too-few-deaths = { $place } has { $deaths ->
        [0] no deaths
        [one] only 1 death
       *[other] only { $deaths } deaths
    } { DATES($first, $last) }, where about { $usual } are usual. { $consequence }
too-few-deaths-elsewhere = { $count } smaller stretches are like those. { $consequence }
days-lost = The deaths file has no count for any town { FEW($whens, rest: "more-whens") }. { days-left-out }
days-left-out = Those days are unknown, not zero, and left out of observed and expected deaths alike.
counts-kept = The counts are used as they are, so a deficit there may only be a fault in reporting.
reporter-named = The { $kind ->
        [municipality] town
        [province] province
       *[region] region
    } of { $name } ({ $area })
reporter-coded = The { $kind } { $area }
reporter-file = The file { $file }
reporter-release = The whole release
release-superseded = { $file } (to { $last }) is not used: { $later_file } is a later release (to { $later }).
release-differs = { $superseded } They differ for { $place }.
release-misfit = { $superseded } The two do not fit: in { $file }, { $lack }.
release-covered = { $file } is not used: { $rival } covers it and more, and differs for { $place }.
release-repeated = { $file } is not used: { $rival } has the same deaths.
release-joined = These files are joined, as parts of one release: { FEW($files) }.
differs-on-day = municipality { $town } on { $day }
differs-by-twin = municipality { $town }, which is also there as { $twin }
differs-by-codes = the codes of the towns of region { $region }
lack-of-deaths = it has no deaths{ $sexes }{ $ages }{ $days } in { FEW($years, most: 500) } for municipality { FEW($towns, most: 1) }
lack-of-sexes = { " " }of { $held }
lack-of-ages = { " " }at ages { $held }
lack-of-days = { " " }on { $held }
of-sexes = { $sexes ->
        [male] men
        [female] women
       *[all] men and women
    }
of-ages = { FEW($ranges, most: 500) }
age-range = { $last ->
        [0] 0
       *[other] { $first } to { $last }
    }
age-open = { $first } and over
of-days = { FEW($stretches, most: 12, rest: "more-stretches") }
yearly-day = { DAY($day, parts: 2) }
yearly-days = { DAY($first, parts: 2) } to { DAY($last, parts: 2) }
any-day = { $day } { MONTH($month) } { $year }
in-those-days = { DATES($first, $last) }
towns-not-reporting = { $count ->
        [one] 1 town
       *[other] { $count } towns
    } did not report every day: { FEW($gaps) }. Those days are left out of observed and expected deaths alike. The table coverage_gaps lists them.
town-gap = { $town } ({ DAY($first) }{ $days ->
        [one] { "" }
       *[other] { " " }to { DAY($last) }
    })
deaths-in-gaps = { $count } deaths fall on days for which another count of their town is missing. deaths_daily and deaths_weekly keep them, and no comparison uses them.
days-end-rates = Rates and life tables need every day from 1 January. There are none that reach an unknown day of { FEW($years) }.
provinces-in-part = Figures for { FEW($places) } and the areas above cover the towns in the deaths file, which may not be all.

## Reference years, periods and baselines

reference-days-borrowed = Some days of { FEW($years) } are unknown in some or all towns. The historical baselines take those from the same dates of the other reference years{ $towns_left_out ->
        [0] { "" }
       *[other] , and leave out a town that has no such date
    }.
reference-years-lacking = The data holds { $count } of the reference years { $first } to { $last }. { $count ->
        [0] There is no historical baseline.
        [one] The historical baselines have no interval.
       *[other] The historical baselines rest on those.
    } Use a deaths file with more years, or set reference_first_year and reference_last_year.
reference-years-last = The data does not run past the reference years, so there is no historical excess. Use a later deaths file, or set reference_last_year.
reference-years-excluded = The reference years include the excluded days from { DAY($first) } to { DAY($last) }. historical_mean, historical_rate and changes in life expectancy take their deaths as usual, and so show too little excess. Set reference_first_year and reference_last_year to ordinary years.
excluded-before-event = negative_binomial and small_area do not learn from the excluded days before the event, from { DAY($first) } to { DAY($last) }.
periods-without-days = There are no figures for { FEW($periods, most: 500) }: the deaths file has none of those days.
periods-without-figures = There are no figures for { FEW($periods, most: 500) }: { $reason }, and no other method predicts all of those days.
periods-fitted-only = Only fitted baselines have figures for { FEW($periods, most: 500) }: { $reason }.
period-too-early = the historical baselines serve periods that start after { $year }, the last reference year
period-without-reference = the deaths file has none of the reference years
model-left-out = { $method } is left out: { $reason }.
model-lacks-backtests = { $method } lacks backtest folds: { $reason }.
model-not-converged = { $method } did not converge for { FEW($years, most: 500) }. Do not rely on those years.
model-not-fitted = { $method } could not be fitted for { FEW($fits) }, most often because deaths are too few. Those fits, and totals over them, give no figures.
fit-of = { FEW($place) } { $sex ->
        [male] (men)
        [female] (women)
       *[all] at ages { $ages }
    }
needs-weeks = the data holds none of the weeks that it predicts
needs-ordinary-years = it needs { $count } full, ordinary years before event_start
needs-deaths = it needs { $count } earlier years of deaths
needs-population = it needs { $count } earlier years of deaths and population
needs-reference-years = it needs { $count } years of deaths from reference_first_year on
needs-provinces = it needs { $count } provinces with population in every year
covariate-unused = Covariate { $name } is not used: { FEW($place) } lacks values.
covariate-of-region = Covariate { $name } takes the region's mean in { FEW($places, most: 500) }.
covariate-of-nearest-year = Covariate { $name } takes the nearest year's value in { FEW($years, most: 500) }.
covariate-rows-empty = { $count } rows have no value, and are left out.
area-coded = area { $area }
covid-gaps = Registered COVID-19 deaths are unknown on { $count } regional days that follow a gap.
outlines-without-codes = { $file } is not used: no outline has a com_istat_code.

## Population and births

census-mixed = { FEW($files, most: 3) }: population from before the census revision is mixed with later figures, which are about 1% lower. Rates jump where they meet. Use ISTAT's 2002 to 2019 reconstruction instead.
files-unused = { FEW($files, most: 3) } { COUNT($files) ->
        [one] is
       *[other] are
    } not used
population-revised = { files-unused } for { $year } where a revised figure is given.
population-summed = { files-unused }: population is read by province or by municipality. Regions and Italy are summed from those.
population-too-coarse = { files-unused }: population is read by province or by municipality. Add ISTAT's Province or Comuni file.
population-none = There is no population for { FEW($places) }, so there are no rates, life expectancy or age-adjusted excess there or in the areas above. Add POSAS_{ "{year}" }_it_Province.zip and PopolazioneEta-SingolaArea-Province.zip, or, for an extract, the files for its Comuni.
population-of-whole-province = Rates are withheld for { FEW($places) }: the deaths file holds only some towns there, and the population is the whole province's. Add PopolazioneEta-SingolaArea-Comuni.zip and POSAS_{ "{year}" }_it_Comuni.zip.
population-other-provinces = { FEW($place) } has different provinces in the deaths file and in the population files. Its death rates, life expectancy and historical_rate and small_area are given for the region as a whole, and the population of each province is an estimate. To get them by province, add the population by town: `mortality fetch --municipal`.
population-of-reporting-towns = Rates and life tables of { FEW($years) } are withheld for { FEW($places) }: some towns there did not report every day, and the population of the others is not known. Add PopolazioneEta-SingolaArea-Comuni.zip and POSAS_{ "{year}" }_it_Comuni.zip.
population-lacks-years = Population is missing for { FEW($years) }. Those years have no rates, and historical_rate needs every reference year. Add PopolazioneEta-SingolaArea-Province.zip (to 2019) or POSAS_{ "{year}" }_it_Province.zip.
population-projected = Population on 1 January is projected for { FEW($years) }. ISTAT's POSAS file for each year gives the real figure.
town-population-none = Towns, and your own areas that are not whole provinces, have no rates and no place in the atlas. To add them, run `mortality fetch --municipal` and build again.
town-population-some = Towns, and your own areas that are not whole provinces, have no rates and no place in the atlas for { FEW($years) } in { FEW($places) }. To add them, run `mortality fetch --municipal` and build again.
town-population-unmatched = The population files cannot be matched to { FEW($towns) } for { FEW($years) }, so those years have no rates there. Either they lack the town, or a merger or split gives it other borders than in the deaths file.
town-population-spare = The population files have { FEW($towns) }, which the deaths file lacks. Those people count towards their province, and towards no town. If they have merged into one, its rates are too high until a row in seeds/municipality_changes.csv says so.
town-population-projected = The person-years of towns are projected for { FEW($years) }. ISTAT's POSAS_{ "{year}" }_it_Comuni.zip for that year and the next give the real ones.
town-population-differs = The towns' population does not add up to the province's file in { FEW($places) }, for { FEW($years) }. By sex and class they differ by up to { NUMBER($percent, maximumSignificantDigits: 2) }%. The towns' figures are used where they cover the province. Check that both files are of the same edition.
births-lack-months = { $count } municipalities lack some months, and are left out.
births-estimated = Births in { FEW($years) } are { $source ->
        [projected] projected
       *[other] taken from the population aged 0
    }. ISTAT's D7B{ "{year}" }.csv.zip gives them from 2019.

## Areas and periods of the user's own

list-without-areas = { $file } has a header, but lists no area.
list-without-periods = { $file } has a header, but lists no period.
list-notes = In { $file }, these are taken for titles or notes, and passed over: { FEW($lines) }.
list-line = line { $line } ({ $text })
own-area-left-out = Your area { $area } is left out, since the deaths file lacks { FEW($towns) }. Use a file that has all of its towns, or take these out of the area.
own-area-holds-part = Your area { $area } holds { $town }, which in the deaths file is only part of { AND($wholes) }. All of that town is counted in the area.
own-area-lacks-part = Your area { $area } holds { AND($held) } without { FEW($towns) }. Other lists make them one town, but the deaths file does not. Add a row to count both.
own-area-followed = In your area { $area }, these are counted: { FEW($towns) }.
town-followed = { $town } { $relation ->
        [within] within
       *[same] as
    } { AND($found) }
own-area-namesakes = These names of official areas now mean your own areas, in every question: { FEW($names) }. Ask for the official ones by code, or rename yours.
namesake = { $area } (use { FEW($ways, most: 500) })
namesake-way = { $name } for the { $kind }
own-area-in-two-files = Your area { $area } has different towns in { FEW($files) }, and holds them all. If these are two areas, or two versions of one, rename or remove one.
authorities-of-latest-year = The health authorities are those of { $year }, not of { FEW($earlier) }.
authorities-left-out = Of the health authorities in { $file }, { $count } { $count ->
        [one] is
       *[other] are
    } left out for towns that the deaths file lacks.
authorities-cut = { authorities-left-out } It has only some of the towns of { FEW($cut) }.
authorities-miss-towns = { $file } puts these towns in no health authority, though it has others of their provinces: { FEW($towns) }. If the list should be whole, download it again or add their rows.
authorities-joined = { FEW($names) } share { FEW($towns) }, which the deaths file does not divide. They are one area, { $area }.

## Temperatures, heat and influenza

temperatures-fetched = Temperatures were fetched from Open-Meteo. Credit it in print.
temperatures-none = { $file } holds no temperature.
temperatures-coded = { $count } codes such as { $value } on line { $line } count as missing.
temperatures-implausible = { $file }: temperatures that { $cause } count as missing: { CLAUSES($spells) }. Days in all: { $count }. Put in the real ones, or leave those cells empty.
implausibly-constant = never change, or that the season and the days around rule out,
implausibly-cold = are over { $degrees } °C below the usual for their month
spell = province { $province } { $days ->
        [one] on { $first }
       *[other] from { $first } to { $last }
    } ({ $degrees } on line { $line })
spells-more = and { $count } more between { $first } and { $last }, in { $provinces } of the provinces
temperatures-other-height = { FEW($files) }: temperatures of provinces { FEW($provinces) } were fetched for another height than the latest ones, and are not used.
temperatures-of-the-ground = The fetched temperatures of provinces { FEW($provinces) } are for the height of the ground at their centre, which may be a mountainside. Later days are fetched in the same way. For the height at which people live, remove { $file } and run `mortality fetch --temperature`.
temperatures-own-differ = Your temperatures ({ FEW($own) }) differ from the fetched ones ({ FEW($fetched) }) in provinces { FEW($provinces) }. There only yours are used, and days that they lack are not filled from the fetched ones. To use those instead, remove yours.
temperatures-interpolated = Gaps of up to { $longest } days in the temperatures are interpolated, in provinces { FEW($provinces) }. Days filled: { $count }, the first on { $first }.
temperatures-overlap = Where fetched temperature files overlap, the later one is used.
temperatures-unknown-codes = The temperatures of unknown province codes are left out: { FEW($provinces) }. Use ISTAT's codes, such as 058 for Roma.
temperatures-borrowed = On days without a temperature of their own, between { $first } and { $last }, these take that of the nearest province of the other code list: { FEW($pairs) }.
borrowed-from = { $name } ({ $province } from { $lender })
heat-empty = The heat tables are empty. To fill them, run `mortality fetch --temperature`, or add a file with the columns province_code, date and temperature.
heat-lacks-places = There are no temperatures for { FEW($places) }, so no heat figures. Larger areas leave them out, and are marked is_partial.
heat-too-little-data = There is too little data for heat figures in { FEW($places) }. They need three years of temperatures and deaths up to { $year }, in all months, and { $deaths } deaths in those years.
heat-lacks-days = Up to { $count } days with deaths have no temperature in { FEW($places) }. They have no heat figure, and periods that hold them are marked is_partial.
heat-past-the-fit = { $count ->
        [one] One day is
       *[other] { $count } days are
    } { $severity ->
        [warning] far { $side }
       *[info] { $side }
    } than any that the heat curves were fitted on, in { FEW($places) }, { $span ->
        [0] on { $last }
       *[other] between { $first } and { $last }
    }, by up to { NUMBER($degrees, minimumFractionDigits: 2, maximumFractionDigits: 2) } °C. Their risk is extrapolated, and is never below that at the end of the curve.{ $severity ->
        [warning] { " " }Check those temperatures. If they are right, take the figures as rough.
       *[info] { "" }
    }
heat-few-provinces = { $count ->
        [one] The heat curve is of one province, so it is not pooled, and is less certain.
       *[other] The heat curves are pooled over only { $count } provinces, towards their mean. It takes { $needed } to allow for climate, and with fewer the intervals run narrow.
    }
heat-curve-borrowed = Deaths are too few for a heat curve of its own in { FEW($places) }, so it is what the other provinces suggest.
heat-lacks-groups = Deaths are too few for heat figures by { FEW($groups, most: 500) }.
heat-group = { $sex ->
        [all] ages { $ages }
       *[other] sex { $sex }
    }
heat-one-sex = The deaths are of one sex, so its heat figures are in heat_deaths only.
parts-lack-weather = from_heat and from_cold are null on { $count } days in { FEW($places) }, and lie in from_other. They need a heat curve, and the temperatures of that day, the 21 before it and two earlier years: `mortality fetch --temperature`.
influenza-not-fitted = There are no deaths from influenza, and from_influenza is null. They need three years of deaths, whole seasons of incidence from October on, and the temperatures, without which cold would pass for influenza.
influenza-none = There are no deaths from influenza, and from_influenza is null. To add them, run `mortality fetch --influenza --temperature`, or add a file with the columns week and influenza_activity.
influenza-break = from_influenza is null from { DAY($first) } to { DAY($last) }, because of { $reason }, whose deaths lie in from_other.
influenza-lacks-weeks = from_influenza is null from { DAY($first) } to { DAY($last) }, and lies in from_other. The incidence lacks those weeks, or there are too few earlier seasons to say what is usual.
influenza-by-region = it is by region, and is not used. Influenza is read for all Italy.
influenza-files-differ = ISS's files differ on some weeks. That of all seasons is followed.
influenza-own = Your own series of influenza is used for its seasons, and not ISS's.

## The rest of a list that is cut short

more-stretches = { $count } more stretches
more-whens = in { $count } more

grouping-of-latest = The grouping { $name } is given for several years. That of { $year } is used.
grouping-lacks-towns = { $file } has no { $name } for these towns, which are therefore unclassified: { FEW($towns) }.
