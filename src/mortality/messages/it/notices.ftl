### The notices of data_quality. An entry's name is its `code` there.

## The data folder

demo-data = Queste cifre sono dati dimostrativi INVENTATI e non dicono nulla sull’Italia. Metti i file dell’ISTAT in data/, oppure imposta MORTALITY_DATA_DIR.
file-unknown = Il file { $file } non è stato riconosciuto, e non viene usato.
in-file = { $file }: { $finding }
file-empty = c’è l’intestazione, ma nessuna riga contiene un dato.
dates-guessed = le date sono lette nell’ordine { $order ->
        [day] giorno-mese-anno
        [month] mese-giorno-anno
       *[year] anno-mese-giorno
    }, l’unico in cui { $reason ->
        [series] si susseguono
       *[exist] esistono tutte
    }. Quindi { $text } è il { $day }, non il { AND($others, joint: "either") }. Se non è così, scrivile nella forma 2020-03-01.
dates-without-offset = gli orari, come { $text }, non indicano il fuso, quindi i giorni sono presi così come sono scritti. Sembrano però la mezzanotte italiana espressa in UTC. In tal caso ogni data è in anticipo di un giorno: aggiungi +00:00.
weeks-by-sundays = le settimane sono indicate da una domenica, come il { DAY($sunday) }, che è considerata il loro primo giorno. Se invece è l’ultimo, ogni dato slitta in avanti di una settimana: in tal caso indica un altro giorno.
three-decimals = tutti i valori di { $column } hanno tre decimali, quindi { $text } è letto come un numero con la virgola. Se invece sono migliaia ({ $meant }), salva i numeri senza il separatore delle migliaia.
decimal-comma = alla riga { $line }, { $number } sembra un unico valore di { $column } con la virgola decimale, ma è letto come { $whole } seguito da un valore di { $spare }. Succede in { $count ->
        [one] una sola riga
       *[other] { $count } righe
    }. Se è un numero solo, scrivi i numeri nella forma 1234.5 oppure separa le colonne con il punto e virgola.
column-unnamed = una colonna senza intestazione
footers = { CLAUSES($lines) }.
footers-in-doubt = { CLAUSES($lines) }. Se si tratta di dati, scrivili come nelle altre righe.
footer-line = la riga { $line } ({ $text }) è ignorata perché sembra { $kind ->
        [total] un totale
       *[note] una nota
    }
footer-more = lo stesso vale per { $count ->
        [one] un’altra riga
       *[other] altre { $count } righe
    }, fino alla riga { $line }

## Deaths

days-never-held = In nessun anno il file dei decessi ha righe per questi giorni: { $days }. Il dato è ignoto, non pari a zero: i periodi escludono quei giorni e sono indicati come parziali, e non ci sono tassi né tavole di mortalità per un anno intero.
one-sex-held = Il file contiene solo i decessi { $held }. Quelli { $lacking } sono ignoti, non pari a zero: mancano quindi i loro tassi e le loro tavole di mortalità, come pure quelli dei due sessi insieme.
some-ages-held = Il file dei decessi sembra filtrato per età: i decessi { $lacking } sono ignoti, non pari a zero. Non ci sono tavole di mortalità né tassi per il complesso delle età, e i totali contano solo i decessi { $held }.
years-without-deaths = Il file non riporta decessi { COUNT($years) ->
        [one] nel
       *[other] negli anni
    } { FEW($years, most: 500) }: il dato è ignoto, non pari a zero.
zeros-at-the-end = Dopo il { DAY($last) } il file { $file } contiene solo zeri, che sono trattati come dati mancanti.
too-few-deaths = { $place } { $deaths ->
        [0] non registra decessi
        [one] registra un solo decesso
       *[other] registra solo { $deaths } decessi
    } { DATES($first, $last) }, quando di solito { $usual ->
        [one] se ne conta circa uno
       *[other] se ne contano circa { $usual }
    }. { $consequence }
too-few-deaths-elsewhere = Lo stesso accade in { $count ->
        [one] un altro caso, meno rilevante
       *[other] altri { $count } casi, meno rilevanti
    }. { $consequence }
days-lost = Il file dei decessi non ha dati per nessun comune { FEW($whens, rest: "more-whens") }. { days-left-out }
days-left-out = Il dato è ignoto, non pari a zero: quei giorni sono esclusi sia dai decessi osservati sia da quelli attesi.
counts-kept = I conteggi sono usati così come sono, quindi un calo dei decessi potrebbe dipendere solo da un difetto nella trasmissione dei dati.
reporter-named = { $kind ->
        [municipality] Il comune di
        [province] La provincia di
       *[region] La regione
    } { $name } ({ $area })
reporter-coded = { $kind ->
        [municipality] Il comune
        [province] La provincia
       *[region] La regione
    } { $area }
reporter-file = Il file { $file }
reporter-release = L’intera edizione dei dati
release-superseded = Il file { $file } (fino al { DAY($last) }) non viene usato: { $later_file } è un’edizione più recente (fino al { DAY($later) }).
release-differs = { $superseded } I due file non concordano per { $place }.
release-misfit = { $superseded } I due file non sono compatibili: in { $file } { $lack }.
release-covered = Il file { $file } non viene usato: { $rival } ha una copertura più ampia, e i due non concordano per { $place }.
release-repeated = Il file { $file } non viene usato: { $rival } contiene gli stessi decessi.
release-joined = Questi file sono uniti, come parti di una stessa edizione: { FEW($files) }.
differs-on-day = il comune { $town } il { DAY($day) }
differs-by-twin = il comune { $town }, che compare anche con il codice { $twin }
differs-by-codes = i codici dei comuni della regione { $region }
lack-of-deaths = mancano i decessi{ $sexes }{ $ages }{ $days } { COUNT($years) ->
        [one] nel
       *[other] negli anni
    } { FEW($years, most: 500) } per il comune { FEW($towns, most: 1) }
lack-of-sexes = { " " }{ $held }
lack-of-ages = { " " }{ $held }
lack-of-days = { " " }avvenuti { $held }
of-sexes = { $sexes ->
        [male] degli uomini
        [female] delle donne
       *[all] di uomini e donne
    }
of-ages = { FEW($ranges, most: 500) }
age-range = { $last ->
        [0] sotto l’anno di età
       *[other] da { $first } a { $last } anni
    }
age-open = { $first ->
        [one] da un anno
       *[other] da { $first } anni
    } in su
of-days = { FEW($stretches, most: 12, rest: "more-stretches") }
yearly-day = il { DAY($day, parts: 2) }
yearly-days = dal { DAY($first, parts: 2) } al { DAY($last, parts: 2) }
any-day = { $day } { MONTH($month) } { $year }
in-those-days = { DATES($first, $last) }
towns-not-reporting = { $count ->
        [one] 1 comune non ha
       *[other] { $count } comuni non hanno
    } trasmesso i dati di tutti i giorni: { FEW($gaps) }. I giorni mancanti sono esclusi sia dai decessi osservati sia da quelli attesi, e sono elencati nella tabella coverage_gaps.
town-gap = { $town } ({ DATES($first, $last) })
deaths-in-gaps = { $count ->
        [one] Un decesso cade
       *[other] { $count } decessi cadono
    } in giorni per cui manca un altro conteggio dello stesso comune. Restano in deaths_daily e deaths_weekly, ma non entrano in nessun confronto.
days-end-rates = Tassi e tavole di mortalità richiedono tutti i giorni dal 1° gennaio. { COUNT($years) ->
        [one] Nel
       *[other] Negli anni
    } { FEW($years) } si fermano quindi prima del primo giorno senza dati.
provinces-in-part = Le cifre per { FEW($places, each: "area-for", rest: "more-places") } e per le aree più ampie riguardano i comuni presenti nel file dei decessi, che potrebbero non essere tutti.

## Reference years, periods and baselines

reference-days-borrowed = Per alcuni giorni { COUNT($years) ->
        [one] del
       *[other] degli anni
    } { FEW($years) } mancano i dati di una parte dei comuni, o di tutti. Al loro posto i riferimenti storici usano le stesse date degli altri anni di riferimento{ $towns_left_out ->
        [0] { "" }
       *[other] , ed escludono i comuni che non le hanno in nessun anno
    }.
reference-years-lacking = Degli anni di riferimento, dal { $first } al { $last }, i dati { $count ->
        [0] non ne contengono nessuno. Manca quindi un riferimento storico.
        [one] ne contengono solo uno. I riferimenti storici non hanno un intervallo.
       *[other] ne contengono solo { $count }. I riferimenti storici si basano su questi.
    } Usa un file dei decessi con più anni, oppure imposta reference_first_year e reference_last_year.
reference-years-last = I dati non vanno oltre gli anni di riferimento, quindi non si può calcolare l’eccesso rispetto al passato. Usa un file dei decessi più recente, oppure imposta reference_last_year.
reference-years-excluded = Gli anni di riferimento comprendono i giorni esclusi dal { DAY($first) } al { DAY($last) }. La media storica, i tassi storici e le variazioni della speranza di vita ne considerano normali i decessi, e così sottostimano l’eccesso. Imposta reference_first_year e reference_last_year su anni ordinari.
excluded-before-event = I modelli di Maruotti e di Henry non usano i giorni esclusi che precedono l’evento, dal { DAY($first) } al { DAY($last) }.
periods-without-days = Non ci sono risultati per { FEW($periods, most: 500) }: il file dei decessi non contiene nessuno di quei giorni.
periods-without-figures = Non ci sono risultati per { FEW($periods, most: 500) }: { $reason }, e nessun altro metodo copre tutti quei giorni.
periods-fitted-only = Per { FEW($periods, most: 500) } ci sono solo le stime dei modelli: { $reason }.
period-too-early = i riferimenti storici valgono per i periodi che iniziano dopo il { $year }, ultimo anno di riferimento
period-without-reference = il file dei decessi non contiene nessuno degli anni di riferimento
model-left-out = Non è stato possibile usare { model-named }: { $reason }.
model-lacks-backtests = Per { model-named } manca una parte delle verifiche sugli anni passati: { $reason }.
model-not-converged = Per { COUNT($years) ->
        [one] il
       *[other] gli anni
    } { FEW($years, most: 500) } { model-named } non è arrivato a convergenza. Le stime di { COUNT($years) ->
        [one] quell’anno
       *[other] quegli anni
    } non sono affidabili.
model-not-fitted = Non è stato possibile stimare { model-named } per { FEW($fits, rest: "more-cases") }: di solito accade perché i decessi sono troppo pochi. Mancano quindi i risultati di { COUNT($fits) ->
        [one] quella stima e dei totali che la comprendono
       *[other] quelle stime e dei totali che le comprendono
    }.
model-named = { $method ->
        [pooled] il modello principale
        [negative_binomial] il modello di Maruotti
        [small_area] il modello di Henry
       *[other] il modello { $method }
    }
fit-of = { FEW($place, each: "area-for", rest: "more-places") } ({ $sex ->
        [male] uomini
        [female] donne
       *[all] { $ages ->
                [all] tutte le età
               *[other] età { $ages }
            }
    })
needs-weeks = i dati non contengono nessuna delle settimane da prevedere
needs-ordinary-years = servono { $count } anni completi e ordinari prima di event_start
needs-deaths = servono i decessi di { $count } anni precedenti
needs-population = servono i decessi e la popolazione di { $count } anni precedenti
needs-reference-years = servono { $count } anni di decessi a partire da reference_first_year
needs-provinces = servono { $count } province di cui sia nota la popolazione in ogni anno
covariate-unused = La covariata { $name } non viene usata: mancano dei valori per { FEW($place, each: "area-for", rest: "more-places") }.
covariate-of-region = Per { FEW($places, each: "area-for", rest: "more-places") } la covariata { $name } assume la media della regione.
covariate-of-nearest-year = { COUNT($years) ->
        [one] Nel
       *[other] Negli anni
    } { FEW($years, most: 500) } la covariata { $name } assume il valore dell’anno più vicino.
covariate-rows-empty = { $count ->
        [one] una riga senza valore è esclusa
       *[other] { $count } righe senza valore sono escluse
    }.
area-coded = l’area { $area }
covid-gaps = I decessi registrati per COVID-19 sono ignoti in { $count ->
        [one] un caso
       *[other] { $count } casi
    }, nei giorni che seguono una lacuna nella serie di una regione.
outlines-without-codes = Il file { $file } non viene usato: nessun confine ha un com_istat_code.

## Population and births

census-mixed = { FEW($files, most: 3) }: la popolazione precedente alla revisione censuaria è mescolata a dati successivi, più bassi di circa l’1%. Nel passaggio da una serie all’altra i tassi fanno un salto. Usa invece la ricostruzione ISTAT dal 2002 al 2019.
files-unused = { COUNT($files) ->
        [one] Il file { FEW($files, most: 3) } non viene usato
       *[other] I file { FEW($files, most: 3) } non vengono usati
    }
population-revised = { files-unused } per il { $year } dove esiste un dato rivisto.
population-summed = { files-unused }: la popolazione si legge per provincia o per comune. Le regioni e l’Italia ne sono la somma.
population-too-coarse = { files-unused }: la popolazione si legge per provincia o per comune. Aggiungi il file Province o Comuni dell’ISTAT.
population-none = Manca la popolazione per { FEW($places, each: "area-for", rest: "more-places") }: lì e nelle aree più ampie non ci sono quindi tassi, speranza di vita né eccesso corretto per età. Aggiungi POSAS_{ "{year}" }_it_Province.zip e PopolazioneEta-SingolaArea-Province.zip oppure, per un estratto, i file dei suoi Comuni.
population-of-whole-province = Per { FEW($places, each: "area-for", rest: "more-places") } i tassi non sono pubblicati: il file dei decessi contiene solo alcuni comuni, mentre la popolazione è quella dell’intera provincia. Aggiungi PopolazioneEta-SingolaArea-Comuni.zip e POSAS_{ "{year}" }_it_Comuni.zip.
population-other-provinces = Per { FEW($place, each: "area-for", rest: "more-places") } il file dei decessi e quelli della popolazione usano province diverse. I tassi di mortalità, la speranza di vita e i decessi attesi secondo i tassi storici e il modello di Henry sono quindi calcolati per l’intera regione, e la popolazione di ogni provincia è una stima. Per averli per provincia, aggiungi la popolazione per comune: `mortality fetch --municipal`.
population-of-reporting-towns = Per { FEW($places, each: "area-for", rest: "more-places") } i tassi e le tavole di mortalità { COUNT($years) ->
        [one] del
       *[other] degli anni
    } { FEW($years) } non sono pubblicati: alcuni comuni non hanno trasmesso i dati di tutti i giorni, e la popolazione degli altri non è nota. Aggiungi PopolazioneEta-SingolaArea-Comuni.zip e POSAS_{ "{year}" }_it_Comuni.zip.
population-lacks-years = Manca la popolazione { COUNT($years) ->
        [one] del
       *[other] degli anni
    } { FEW($years) }. Per { COUNT($years) ->
        [one] quell’anno
       *[other] quegli anni
    } non ci sono tassi, e il metodo dei tassi storici richiede tutti gli anni di riferimento. Aggiungi PopolazioneEta-SingolaArea-Province.zip (fino al 2019) o POSAS_{ "{year}" }_it_Province.zip.
population-projected = La popolazione al 1° gennaio { COUNT($years) ->
        [one] del
       *[other] degli anni
    } { FEW($years) } è una proiezione. Il dato reale è nel file POSAS dell’ISTAT di { COUNT($years) ->
        [one] quell’anno
       *[other] ciascun anno
    }.
town-population-none = I comuni, e le tue aree che non sono province intere, non hanno tassi e non compaiono nell’atlante. Per aggiungerli, esegui `mortality fetch --municipal` e ricostruisci l’archivio.
town-population-some = Per { FEW($places, each: "area-for", rest: "more-places") }, { COUNT($years) ->
        [one] nel
       *[other] negli anni
    } { FEW($years) }, i comuni e le tue aree che non sono province intere non hanno tassi e non compaiono nell’atlante. Per aggiungerli, esegui `mortality fetch --municipal` e ricostruisci l’archivio.
town-population-unmatched = Nei file della popolazione non c’è corrispondenza per { FEW($towns, rest: "more-towns") } { COUNT($years) ->
        [one] nel
       *[other] negli anni
    } { FEW($years) }, e mancano quindi i relativi tassi. O il comune è assente, oppure per una fusione o una scissione ha confini diversi da quelli del file dei decessi.
town-population-spare = Nei file della popolazione { COUNT($towns) ->
        [one] compare { FEW($towns, rest: "more-towns") }, che manca
       *[other] compaiono { FEW($towns, rest: "more-towns") }, che mancano
    } nel file dei decessi. Quegli abitanti sono contati nella loro provincia, ma in nessun comune. Se c’è stata una fusione, i tassi del comune che li ha accolti restano troppo alti finché non la registri con una riga in seeds/municipality_changes.csv.
town-population-projected = Gli anni-persona dei comuni { COUNT($years) ->
        [one] nel
       *[other] negli anni
    } { FEW($years) } sono una proiezione. Quelli reali si ottengono dai file POSAS_{ "{year}" }_it_Comuni.zip dell’ISTAT per quell’anno e per il successivo.
town-population-differs = Per { FEW($places, each: "area-for", rest: "more-places") }, { COUNT($years) ->
        [one] nel
       *[other] negli anni
    } { FEW($years) }, la somma degli abitanti dei comuni non coincide con il file provinciale. Per sesso e classe di età lo scarto massimo è del { NUMBER($percent, maximumSignificantDigits: 2) }%. Dove coprono tutta la provincia si usano i dati dei comuni. Controlla che i due file siano della stessa edizione.
births-lack-months = { $count ->
        [one] 1 comune è escluso
       *[other] { $count } comuni sono esclusi
    } perché mancano alcuni mesi.
births-estimated = Le nascite { COUNT($years) ->
        [one] del
       *[other] degli anni
    } { FEW($years) } sono { $source ->
        [projected] una proiezione
       *[other] ricavate dalla popolazione sotto l’anno di età
    }. Dal 2019 si trovano nei file D7B{ "{year}" }.csv.zip dell’ISTAT.

## Areas and periods of the user's own

list-without-areas = Il file { $file } ha l’intestazione, ma non elenca nessuna area.
list-without-periods = Il file { $file } ha l’intestazione, ma non elenca nessun periodo.
list-notes = Nel file { $file } { FEW($lines, rest: "more-feminine") } { COUNT($lines) ->
        [one] è ignorata perché sembra un titolo o una nota
       *[other] sono ignorate perché sembrano titoli o note
    }.
list-line = la riga { $line } ({ $text })
own-area-left-out = La tua area { $area } è esclusa, perché nel file dei decessi { COUNT($towns) ->
        [one] manca
       *[other] mancano
    } { FEW($towns, rest: "more-towns") }. Usa un file che abbia tutti i suoi comuni, oppure togli dall’area { COUNT($towns) ->
        [one] quello mancante
       *[other] quelli mancanti
    }.
own-area-holds-part = La tua area { $area } comprende { $town }, che nel file dei decessi è solo una parte di { AND($wholes) }. Nell’area { COUNT($wholes) ->
        [one] è contato l’intero comune
       *[other] quei comuni sono contati per intero
    }.
own-area-lacks-part = La tua area { $area } comprende { AND($held) } ma non { FEW($towns, rest: "more-towns") }. In altri elenchi formano un solo comune, nel file dei decessi no. Per contarli insieme, aggiungi { COUNT($towns) ->
        [one] la riga che manca
       *[other] le righe che mancano
    }.
own-area-followed = Nella tua area { $area } si contano: { FEW($towns, rest: "more-towns") }.
town-followed = { $town } { $relation ->
        [within] all’interno di
       *[same] come
    } { AND($found) }
own-area-namesakes = In ogni interrogazione { COUNT($names) ->
        [one] questo nome di un’area ufficiale indica ora una tua area
       *[other] questi nomi di aree ufficiali indicano ora le tue aree
    }: { FEW($names) }. Chiedi le aree ufficiali con il loro codice, oppure rinomina le tue.
namesake = { $area } (usa { FEW($ways, most: 500) })
namesake-way = { $name } per { $kind ->
        [province] la provincia
        [region] la regione
        [country] l’intero Paese
        [group] il raggruppamento
       *[town] il comune
    }
own-area-in-two-files = La tua area { $area } ha comuni diversi nei file { FEW($files) }, e li comprende tutti. Se sono due aree, o due versioni della stessa, rinominane o eliminane una.
authorities-of-latest-year = Le aziende sanitarie sono quelle del { $year }, non del { FEW($earlier) }.
authorities-left-out = Tra le aziende sanitarie di { $file }, { $count ->
        [one] una è esclusa
       *[other] { $count } sono escluse
    } perché nel file dei decessi mancano dei comuni.
authorities-cut = { authorities-left-out } Il file ha solo una parte dei comuni di { FEW($cut, rest: "more-feminine") }.
authorities-miss-towns = Il file { $file } non assegna a nessuna azienda sanitaria { FEW($towns, rest: "more-towns") }, pur contenendo altri comuni { COUNT($towns) ->
        [one] della stessa provincia
       *[other] delle stesse province
    }. Se l’elenco dovrebbe essere completo, scaricalo di nuovo o aggiungi { COUNT($towns) ->
        [one] la riga che manca
       *[other] le righe che mancano
    }.
authorities-joined = { FEW($names, rest: "more-feminine") } si dividono { FEW($towns, rest: "more-towns") }, che il file dei decessi non suddivide. Formano quindi una sola area, { $area }.

## Temperatures, heat and influenza

temperatures-fetched = Le temperature sono state scaricate da Open-Meteo, che va citato nelle pubblicazioni.
temperatures-none = Il file { $file } non contiene nessuna temperatura.
temperatures-coded = { $count ->
        [one] un codice,
       *[other] { $count } codici, come
    } { $value } alla riga { $line }, { $count ->
        [one] conta come dato mancante
       *[other] contano come dati mancanti
    }.
temperatures-implausible = { $file }: sono trattate come mancanti le temperature { $cause }: { CLAUSES($spells) }. In tutto { $count ->
        [one] è un solo giorno
       *[other] sono { $count } giorni
    }. Inserisci i valori reali, oppure lascia vuote quelle celle.
implausibly-constant = che non cambiano mai o che sono incompatibili con la stagione e con i giorni vicini
implausibly-cold = inferiori di oltre { $degrees } °C alla norma del mese
spell = provincia { $province } { DATES($first, $last) } ({ $degrees } °C alla riga { $line })
spells-more = e { $count ->
        [one] un altro caso
       *[other] altri { $count } casi
    } tra il { DAY($first) } e il { DAY($last) }, in { $provinces ->
        [one] una provincia
       *[other] { $provinces } province
    }
temperatures-other-height = { FEW($files) }: le temperature { COUNT($provinces) ->
        [one] della provincia
       *[other] delle province
    } { FEW($provinces, rest: "more-feminine") } sono state scaricate per un’altitudine diversa da quella delle più recenti, e non vengono usate.
temperatures-of-the-ground = Le temperature scaricate per { COUNT($provinces) ->
        [one] la provincia
       *[other] le province
    } { FEW($provinces, rest: "more-feminine") } si riferiscono alla quota del terreno nel centro del territorio, che può essere in montagna. I giorni successivi sono scaricati allo stesso modo. Per avere la quota a cui vive la popolazione, rimuovi { $file } ed esegui `mortality fetch --temperature`.
temperatures-own-differ = Le tue temperature ({ FEW($own) }) sono diverse da quelle scaricate ({ FEW($fetched) }) { COUNT($provinces) ->
        [one] nella provincia
       *[other] nelle province
    } { FEW($provinces, rest: "more-feminine") }. Lì valgono solo le tue, e i giorni che mancano non sono integrati con quelle scaricate. Per usare queste ultime, rimuovi le tue.
temperatures-interpolated = Le lacune fino a { $longest } giorni nelle temperature sono colmate per interpolazione { COUNT($provinces) ->
        [one] nella provincia
       *[other] nelle province
    } { FEW($provinces, rest: "more-feminine") }. Giorni integrati: { $count }, a partire dal { DAY($first) }.
temperatures-overlap = Dove i file di temperature scaricati si sovrappongono, vale il più recente.
temperatures-unknown-codes = Sono escluse le temperature con { COUNT($provinces) ->
        [one] un codice di provincia sconosciuto
       *[other] codici di provincia sconosciuti
    }: { FEW($provinces) }. Usa i codici ISTAT, come 058 per Roma.
temperatures-borrowed = Nei giorni senza una temperatura propria, tra il { DAY($first) } e il { DAY($last) }, queste province prendono quella della più vicina nell’altro elenco di codici: { FEW($pairs, rest: "more-feminine") }.
borrowed-from = { $name } ({ $province } da { $lender })
heat-empty = Le tabelle sul caldo sono vuote. Per riempirle, esegui `mortality fetch --temperature`, oppure aggiungi un file con le colonne province_code, date e temperature.
heat-lacks-places = Per { FEW($places, each: "area-for", rest: "more-places") } mancano le temperature, e quindi le stime sul caldo. Le aree più ampie non ne tengono conto e sono indicate come parziali (is_partial).
heat-too-little-data = Per { FEW($places, each: "area-for", rest: "more-places") } i dati non bastano a stimare gli effetti del caldo. Servono tre anni di temperature e decessi entro il { $year }, in tutti i mesi, e almeno { $deaths } decessi in quegli anni.
heat-lacks-days = Per { FEW($places, each: "area-for", rest: "more-places") } manca la temperatura di alcuni giorni con decessi, fino a un massimo di { $count }. Quei giorni non hanno stime sul caldo, e i periodi che li comprendono sono indicati come parziali (is_partial).
heat-past-the-fit = Per { FEW($places, each: "area-for", rest: "more-places") }, { $span ->
        [0] il { DAY($last) }
       *[other] tra il { DAY($first) } e il { DAY($last) }
    }, { $count ->
        [one] un giorno ha avuto
       *[other] { $count } giorni hanno avuto
    } temperature { $severity ->
        [warning] molto più
       *[info] più
    } { $side ->
        [hotter] alte
       *[colder] basse
    } di tutte quelle su cui sono stimate le curve del caldo, con uno scarto che arriva a { NUMBER($degrees, minimumFractionDigits: 2, maximumFractionDigits: 2) } °C. Il rischio è estrapolato, e non scende mai sotto quello all’estremo della curva.{ $severity ->
        [warning] { " " }Controlla quelle temperature: se sono giuste, considera le stime approssimative.
       *[info] { "" }
    }
heat-few-provinces = { $count ->
        [one] La curva del caldo si basa su una sola provincia: non può essere combinata con altre, ed è quindi più incerta.
       *[other] Le curve del caldo combinano solo { $count } province, e sono avvicinate alla loro media. Per tenere conto del clima ne servono { $needed }, e con meno gli intervalli risultano troppo stretti.
    }
heat-curve-borrowed = Per { FEW($places, each: "area-for", rest: "more-places") } i decessi sono troppo pochi per una curva del caldo propria, che è quindi ricavata dalle altre province.
heat-lacks-groups = I decessi sono troppo pochi per stimare gli effetti del caldo { FEW($groups, most: 500) }.
heat-group = { $sex ->
        [male] tra gli uomini
        [female] tra le donne
       *[all] { $ages ->
                [all] nel complesso delle età
               *[other] nella classe di età { $ages }
            }
    }
heat-one-sex = I decessi riguardano un solo sesso, quindi le stime sul caldo si trovano soltanto in heat_deaths.
parts-lack-weather = Per { FEW($places, each: "area-for", rest: "more-places") } la parte dovuta al caldo e al freddo manca in { $count ->
        [one] un giorno
       *[other] { $count } giorni
    }, e rientra nelle altre cause. Servono una curva del caldo e le temperature di quel giorno, dei 21 precedenti e di due anni anteriori: `mortality fetch --temperature`.
influenza-not-fitted = I decessi dovuti all’influenza non sono stimati, e from_influenza resta vuota. Servono tre anni di decessi, l’incidenza di stagioni intere a partire da ottobre e le temperature, senza le quali il freddo verrebbe scambiato per influenza.
influenza-none = I decessi dovuti all’influenza non sono stimati, e from_influenza resta vuota. Per aggiungerli, esegui `mortality fetch --influenza --temperature`, oppure aggiungi un file con le colonne week e influenza_activity.
influenza-break = La parte dovuta all’influenza manca dal { DAY($first) } al { DAY($last) } a causa di { $reason }, i cui decessi rientrano nelle altre cause.
influenza-lacks-weeks = La parte dovuta all’influenza manca dal { DAY($first) } al { DAY($last) }, e rientra nelle altre cause. O manca l’incidenza di quelle settimane, oppure le stagioni precedenti sono troppo poche per dire che cosa è normale.
influenza-by-region = i dati sono per regione, e non vengono usati. L’influenza si legge per l’intera Italia.
influenza-files-differ = I file dell’ISS non concordano su alcune settimane. Vale quello che contiene tutte le stagioni.
influenza-own = Per le stagioni che copre si usa la tua serie dell’influenza, e non quella dell’ISS.

## The rest of a list that is cut short

more-feminine = { $count ->
        [one] un’altra
       *[other] altre { $count }
    }
more-places = { $count ->
        [one] un altro territorio
       *[other] altri { $count } territori
    }
more-towns = { $count ->
        [one] un altro comune
       *[other] altri { $count } comuni
    }
more-cases = { $count ->
        [one] un altro caso
       *[other] altri { $count } casi
    }
more-stretches = { $count ->
        [one] un altro periodo
       *[other] altri { $count } periodi
    }
more-whens = in { $count ->
        [one] un altro periodo
       *[other] altri { $count } periodi
    }
area-for = { $item }

## An area after "per", with which no article joins

area-for-Italy = l’Italia
area-for-Piedmont = il Piemonte
area-for-Aosta-Valley = la Valle d’Aosta
area-for-Lombardy = la Lombardia
area-for-Trentino-Alto-Adige-S-dtirol = il Trentino-Alto Adige
area-for-Veneto = il Veneto
area-for-Friuli-Venezia-Giulia = il Friuli-Venezia Giulia
area-for-Liguria = la Liguria
area-for-Emilia-Romagna = l’Emilia-Romagna
area-for-Tuscany = la Toscana
area-for-Umbria = l’Umbria
area-for-Marche = le Marche
area-for-Lazio = il Lazio
area-for-Abruzzo = l’Abruzzo
area-for-Molise = il Molise
area-for-Campania = la Campania
area-for-Apulia = la Puglia
area-for-Basilicata = la Basilicata
area-for-Calabria = la Calabria
area-for-Sicily = la Sicilia
area-for-Sardinia = la Sardegna
area-for-Sardegna = la Sardegna

grouping-of-latest = Il raggruppamento { $name } è presente per più anni. Si usa quello del { $year }.
grouping-lacks-towns = Il file { $file } non indica { $name } per questi comuni, che restano quindi non classificati: { FEW($towns, rest: "more-towns") }.
