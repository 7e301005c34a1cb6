### Numbers, dates and lists. Only Italian has articles (before-) and translated values (known-).

language = Italiano
locale = it-IT
csv-separator = ;
csv-decimal = ,
firstOfMonth = 1°
between = da { $lower } a { $upper }
thousands = .
list = { $others } e { $last }
months = gennaio febbraio marzo aprile maggio giugno luglio agosto settembre ottobre novembre dicembre
when-year = nel { $first_year }
when-years = dal { $first_year } al { $last_year }
when-day = il { $day }
when-days = dal { $first } al { $last }
when-some = in { $count } giorni con dati { $dates }
before-vowel-il = l’
before-vowel-Il = L’
before-vowel-dal = dall’
before-vowel-al = all’
before-vowel-del = dell’
before-zero-il = lo{ " " }
before-zero-del = dello{ " " }
known-First-patient-found-in-Codogno = individuato il primo paziente a Codogno
known-Red-zone-around-Codogno = zona rossa attorno a Codogno
known-Lombardy-and-Piacenza-locked-down = lockdown in Lombardia e a Piacenza
known-Non-essential-work-closed = chiuse le attività non essenziali
known-Italy = Italia
known-France = Francia
known-Netherlands = Paesi Bassi
known-Spain = Spagna
known-Sweden = Svezia
known-Switzerland = Svizzera
known-United-Kingdom = Regno Unito
known-United-States = Stati Uniti
known-the-population-is-under-5-000 = la popolazione è inferiore a 5.000 abitanti
known-there-are-no-deaths-from-age-65-up-or-a-younger-class-has-nobody-in-it = non ci sono decessi dai 65 anni in su, oppure una classe più giovane è vuota
known-the-interval-is-wider-than-20-years = l’intervallo è più ampio di 20 anni
known-the-deaths-file-lacks-a-sex-or-some-ages = nel file dei decessi mancano un sesso o alcune età
known-some-towns-did-not-report-and-the-population-of-the-others-is-not-known = alcuni comuni non hanno trasmesso i dati e la popolazione degli altri non è nota
known-there-are-under-10-deaths = i decessi sono meno di 10
known-there-are-under-5-000-person-years = gli anni-persona sono meno di 5.000
known-the-population-by-town-is-missing = manca la popolazione per comune
known-no-town-reported-a-whole-year = nessun comune ha dati per un anno intero
known-the-reference-area-has-no-rates-for-these-years = l’area di confronto non ha tassi per questi anni
known-All-towns-in-the-data = Tutti i comuni nei dati
known-too-few-people-of-some-age-lived-there-for-a-rate = in alcune età gli abitanti sono troppo pochi per calcolare un tasso
few = { $others } e { $last }
either = { $others } o { $last }
more = { $count ->
        [one] un altro
       *[other] altri { $count }
    }
two-sentences = { $first } { $second }
as-given = { $text }
