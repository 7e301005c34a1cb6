### Why a question has no answer.

## What a parameter is called, by what the reader uses: command, library, server, page or sql

name-from = { $face ->
        [command] --from
        [library] start_date
       *[other] from
    }
name-to = { $face ->
        [command] --to
        [library] end_date
       *[other] to
    }
name-period = { $face ->
        [command] --period
       *[other] period
    }
name-years = { $face ->
        [command] --years
       *[other] years
    }
name-ages = { $face ->
        [command] --ages
       *[other] ages
    }

## The stored macros' refusals. Each is no-PARAMETER-FAULT, and its English holds plain values only

no-from-missing = Give both a first and a last day, such as '2023-07-16', '2023-07-29'.
no-from-ambiguous = The { $which } day, { $text }, may be { $one } or { $other }. Write the year first and in full, as in 2023-07-16.
no-from-in-utc = The { $which } day, { $text }, is a time in UTC, and may be the next day in Italy. Give the day alone.
no-from-impossible = The { $which } day, { $text }, is not in the calendar. Check its month and day.
no-from-unreadable = The { $which } day, { $text }, is not a date with the year first, such as '2023-07-16'.
no-from-reversed = The first day, { $first }, is after the last, { $last }. { $face ->
        [command] Swap --from and --to
       *[other] Swap them
    }.
no-from-too-early = The baseline starts on { $first }, since it needs five earlier years. Ask for days from then to { $last }.
no-from-without-data = The data has none of those days. It runs to { $last }, and the table calendar says which days it covers.
no-from-without-population = The baseline lacks { $year }, which has no population. Ask for other days, or add that year's population.
no-from-in-gap = No town there reported any of those days: the gap runs from { $first } to { $last }. Ask for other days. The table coverage_gaps lists what each town lacks.
no-from-outside-parts = The baseline has none of those days there. It runs from { $first } to { $last }.
no-baseline = This file has no main baseline, which needs five earlier years of deaths and population: see the table data_quality. { $face ->
        [command] `mortality sql date_range`
       *[other] excess_between(first day, last day)
    } needs only deaths.
no-baseline-for-parts = The baseline has none of those days there. It needs five earlier years of deaths and population: see the table data_quality.
no-outlook = There is no outlook there. It needs the main baseline, heat curves, and temperatures after { $last }, the last day of deaths. Run `mortality fetch --temperature`, and build again.
no-years-missing = Give a first and a last year in full, such as 2021, 2025.
no-years-reversed = The first year, { $first }, is after the last, { $last }. Give the earlier first.
no-years-whole = Rates need whole years, and the data has none of those. It has { $first } to { $last }.
no-years-at-all = Rates need whole years, and the data has none of those. It has no other.
no-population-by-town = These rates need the population by town, which this file lacks for those years. Run `mortality fetch --municipal`, and build again. Whole provinces do without it.
no-population = Rates need population, and { $reason }. The table data_quality says what to add.
no-ages-unreadable = Ages are numbers, such as min_age := 65, max_age := 84. For 65+, leave max_age out.
no-ages-reversed = { $face ->
        [page] The first age
       *[other] min_age
    } must be 0 or more, and not above { $face ->
        [page] the last
       *[other] max_age
    }.
no-ages-start = Ages come in classes, and none starts at { $age }. { $face ->
        [command] Start --ages at
        [page] Start at
       *[other] Use min_age
    } { $below } or { $above }.
no-ages-start-late = Ages come in classes, and none starts at { $age }. { $face ->
        [command] Start --ages at
        [page] Start at
       *[other] Use min_age
    } { $below }.
no-ages-end-late = Ages come in classes, and none ends at { $age }. { $face ->
        [command] End --ages at { $below } or leave the end open, as in 85+
        [page] End at { $below } or leave the end open, as in 85+
       *[other] Use max_age { $below } or leave it out
    }.
no-ages-end = Ages come in classes, and none ends at { $age }. { $face ->
        [command] End --ages at
        [page] End at
       *[other] Use max_age
    } { $below } or { $above }.
no-ages-filtered-both-ends = The deaths file was filtered, and lacks some of those people. It holds { $sexes } deaths from age { $youngest } to { $oldest }. The table coverage_by_stratum lists the classes.
no-ages-filtered = The deaths file was filtered, and lacks some of those people. It holds { $sexes } deaths from age { $youngest }. The table coverage_by_stratum lists the classes.
no-choice = There is no { $face ->
        [command] { $what ->
                [sex] --sex
               *[other] { $what }
            }
       *[other] { $what }
    } '{ $text }' in this file. There are: { $choices }.
no-by-two-of-a-kind = A question cannot be split by { $splits } at once. Give at most one split of places and one of time.
no-by-people = These figures are for whole provinces and all ages, so they cannot be split by { $split }.
no-by-step = A running total needs a step: split by running and one of day, week, month and year.
no-area-without-population = The baseline needs population, which is missing for { $names }. Add it (see the table data_quality), or use { $face ->
        [command] `mortality sql date_range`
       *[other] excess_between(first day, last day)
    }.
no-area-list-empty = The list of areas is empty. Name one, or leave area out.
no-area-null = The list of areas holds a null. Take it out, or name that area.
no-area-named = No { $kind } in the data is named '{ $text }'.
no-area-codes = Codes are such as 03, 016 and 016024.
no-area-nearest = The nearest are: { $names }.
no-area-also-unknown-many = Also unknown: { $texts } and { $more } more.
no-area-also-unknown = Also unknown: { $texts }.
no-area-listed = The table areas lists them all.
no-area-shared = Several areas are named '{ $text }'. Give { $face ->
        [command] --area one
       *[other] one
    } of their codes: { $codes }.
no-area-zeros = Write every code as text, with its leading zeros.
no-area-also-shared-many = Also ambiguous: { $texts } and { $more } more.
no-area-also-shared = Also ambiguous: { $texts }.
no-area-group-empty = The data has no town of the group '{ $text }'. The table areas lists what it has.
no-baseline-before-event = This file has no trend from before the pandemic, which needs five years of deaths and population before it. Choose another baseline.
no-baseline-at-all = No baseline can answer for those days there. Ask by one of them, and it will say why.
no-baseline-without-years = The data has none of the reference years, so there is no historical mean. Choose another baseline.
no-from-without-years = That baseline is the mean of { $first } to { $last }. It needs the same dates in those years, and answers only for later days.
no-from-without-recent-years = The recent mean needs the same dates in five earlier years that are not excluded, and the data has fewer. Ask for later days, or choose another baseline.
no-from-in-part = A mean of earlier years counts only the towns that reported all those days and their earlier years, and none there did. The table coverage_gaps lists what each town lacks.
no-versus-itself = Both sides are the same selection, so there is nothing to compare. Give the second another area, other days, another sex or other ages.
no-versus-rest = That area is all the data, so there is no rest to compare it with. Ask for a smaller area.
no-versus-in-gap = On one side no town reported any of those days. The table coverage_gaps lists what each town lacks.
no-by-without-file = The grouping { $name } needs its list of towns in the data folder: the Ministry of Health’s for asl, the tax file for income, and ISTAT’s for the others. Add it, and build again.
no-waves = Heat waves need temperatures and heat curves, which this file lacks there. Run `mortality fetch --temperature`, and build again.
no-years-of-waves = Give a year in full, such as 2023, or none for every year.
no-years-with-waves = That year has no temperatures or no baseline there. Heat waves can be counted from { $first } to { $last }.

## What was typed

bad-day = { $parameter } { $text } is not a date (write it as 2020-03-01), a month or a year.
bad-day-unclear = { $parameter } { $text } is not { $reading } (write it as 2020-03-01).
unclear-parts = a date whose day and { $other ->
        [year] year
       *[month] month
    } can be told apart: it could be { AND($readings, joint: "either") }
unclear-order = a date in the order that the others have, { $order }
bad-period = { name-period } { $text } is no period. Give FROM..TO, or one such as { FEW($examples, most: 12) }.
bad-period-and-days = give either { name-period }, or { name-from } and { name-to }.
bad-year = { $parameter } { $text } is not a year such as 2021. Rates are for whole years.
bad-years = { name-years } { $text } is not a range such as 2021-2025, or one year.
bad-years-and-days = give either { name-years }, or { name-from } and { name-to }.
bad-ages = { name-ages } { $text } is not a range such as 65+, 65-84, 0-14 or all.
bad-area-list = the list of areas is empty. Leave it out for all the data.
bad-count = { $text } is not a whole number from 0 up
bad-ranking = --sort, --top and --min-deaths rank the rows of --by. Add it.
bad-language = there is no language { $text }. Use { AND($choices, joint: "either") }.
bad-choice = { $name } takes { AND($choices, joint: "either") }.
bad-value = { $name } needs a valid value.
bad-parameter = There is no parameter { $name }. Use { FEW($choices, most: 500) }.
bad-flags = these are not understood: { FEW($texts, most: 500) }. --help lists the flags.
bad-repeat = { $name } is given twice. Give it once.
bad-versus-twice = The second side of a comparison has one sex, one range of ages and one period, and the rest stands alone. Leave out { $text }.
bad-versus-by = Rates can be split only when they are compared with an area. Ask for each part by itself.
bad-versus-years = Rates are compared over whole years, such as 2019 or 2015-2019.
bad-output = { $file } must end in { FEW($choices) }, which says what kind of file to write.
bad-workbook = A workbook needs a file. Add --output, such as --output answer.xlsx.
bad-workbook-rows = A sheet holds at most { $count } rows, and this answer has more. Use --format csv.

## The warehouse, the files and the server

warehouse-absent = there is no warehouse at { $file }. Run `dbt build` or `mortality build` first, or set { $variable }.
warehouse-older = { $file } was built by an earlier release, and lacks something that this asks for ({ $cause }). To get the newer tables, columns and macros, build again with `mortality build` or `dbt build`.
older-macro = the macro { $name }
older-split = the split by { AND($splits) }
older-baseline = a choice of baseline
older-bulletin = the bulletin
warehouse-in-use = close the program that is writing to { $file }.
warehouse-damaged = { $file } is not a warehouse: { $cause }
warehouse-without-earlier = There is no earlier warehouse at { $file }. A build keeps one there when its deaths differ from the last. To compare with another file, name it.
file-unwritten = { $file } could not be written: { $cause }. { $earlier ->
        [0] No part of it was left.
       *[other] The earlier file is as it was.
    }
port-invalid = --port { $port } is not a port. Give a number up to 65535.
port-closed = port { $port } { $cause ->
        [taken] is in use
       *[other] is not open to you
    }. Choose another with --port.
past-by-limit = This question is past the server's limit of { $limit ->
        [rows] { $count } rows
        [seconds] { $count } seconds
       *[memory] memory
    }. Ask for fewer days, places or splits, or use the command `mortality`, which has no limit.
server-busy = The server is busy with other large questions. Try again in a minute.
server-failed = The server could not answer: { $cause }

hint-allBaselines = { $face ->
        [command] --baseline all
        [library] baseline="all"
       *[other] baseline=all
    } shows them side by side.

stamp = Deaths to { DAY($day) }. Stamp { $stamp }.
stamp-older = Deaths to { DAY($day) }.
