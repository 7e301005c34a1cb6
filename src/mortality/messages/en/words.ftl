### Numbers, dates and lists. Only Italian has articles (before-) and translated values (known-).

language = English
locale = en-GB
csv-separator = ,
csv-decimal = .
firstOfMonth = 1
between = { $lower } to { $upper }
thousands = ,
list = { $others } and { $last }
months = January February March April May June July August September October November December
when-year = in { $first_year }
when-years = from { $first_year } to { $last_year }
when-day = on { $day }
when-days = from { $first } to { $last }
when-some = on the { $count } days with data { $dates }
few = { $others }, { $last }
either = { $others } or { $last }
more = { $count } more
two-sentences = { $first } { $second }
as-given = { $text }
