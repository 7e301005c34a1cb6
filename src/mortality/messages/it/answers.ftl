### The answers to questions, for the command and the page alike.

sex-all = Entrambi i sessi
sex-male = Uomini
sex-female = Donne

sentence-late = , più circa { $late } ancora da registrare
sentence-synthetic = Queste cifre sono dati dimostrativi inventati.
sentence =
    { $count ->
        [one] { $where }, { $when }, c’è stato un decesso{ $who }{ $late }, a fronte di { $expected } attesi secondo { $baseline }: { $excess }.
       *[other] { $where }, { $when }, ci sono stati { $count } decessi{ $who }{ $late }, a fronte di { $expected } attesi secondo { $baseline }: { $excess }.
    }

explore-above = È un valore più alto del normale.
explore-within = È un valore nella norma.
explore-below = È un valore più basso del normale.
explore-untested = Non si può dire se il valore sia insolito.
explore-provisional = Gli ultimi conteggi sono provvisori.
explore-uncorrected = I decessi recenti sono registrati in ritardo. Contando solo quelli già noti: { $excess }.
explore-edge = È un valore al limite della norma (z-score { $z }).
explore-oneDeath = Dove se ne attendono così pochi un decesso è raro (z-score { $z }), ma da solo non indica un aumento.

column-area = Area
column-level = Livello
column-code = Codice
column-rank = N.
column-period = Periodo
column-dates = Date
column-from = Dal
column-to = Al
column-day = Giorno
column-days = Giorni
column-year = Anno
column-isoWeek = Settimana ISO
column-status = Stato
column-sex = Sesso
column-age = Età
column-method = Modello
column-scenario = Scenario
column-observed = Decessi
column-late = Ancora da registrare
column-expected = Attesi
column-fitted = Stimati dal modello
column-excess = Decessi in eccesso
column-interval = Intervallo al { $level }%
column-lower = Limite inferiore al { $level }%
column-upper = Limite superiore al { $level }%
column-percent = Eccesso, %
column-verdict = Esito
column-towns = Comuni considerati
column-z = Punteggio z
column-flagged = Anomala
column-standardised = Tasso standardizzato per età
column-crude = Tasso grezzo
column-life = Speranza di vita, anni
column-expectedLife = Attesa dal modello principale
column-lifeGap = Osservata meno attesa, anni
column-contribution = Contributo, anni
column-heat = Decessi dovuti al caldo
column-heatShare = Quota dei decessi, %
column-provisional = Dato provvisorio
column-partial = Copertura parziale
column-temperature = Temperatura, °C
column-percentile = Percentile
column-risk = Rischio relativo
column-share = Quota, %
column-covid = Decessi COVID-19 notificati
column-covidRate = Decessi ogni 100.000 abitanti
column-smr = Osservati su attesi
column-outside = Fuori dalla norma
column-peakWeek = Primo giorno della settimana di picco
column-excessSoFar = Eccesso cumulato, %
column-peopleSoFar = Popolazione cumulata, %
column-error = Errore per provincia, %
column-coverage = Province entro l’intervallo, %
column-deviance = Devianza nei piccoli gruppi
column-selection = Figura
column-source = Fonte
column-note = Nota
column-within = Parte di
column-sexRisk = Rischio degli uomini rispetto alle donne
column-ofObserved = Eccesso, % degli osservati
column-fromReference = Variazione dagli anni di riferimento
column-group = Chi
column-season = Stagione
column-from_heat = Caldo
column-from_cold = Freddo
column-from_influenza = Influenza
column-from_other = Caso e altre cause
column-influenza = Decessi legati all’influenza
column-usualSeason = In una stagione normale
column-weather = Stimati dal meteo
column-ratio = Rapporto con { $nation }
column-plainRatio = Rapporto grezzo
column-withheld = Perché mancano delle cifre
column-lateBrief = In arrivo
column-excessBrief = Eccesso
column-percentBrief = %
column-weatherBrief = Meteo
column-mortalityRatio = Rapporto di mortalità
column-ofTowns = Gruppo di comuni
column-versus = Rispetto a
column-versusPercent = Altro termine, %
column-ratioBrief = Rapporto
column-lifeBrief = Speranza di vita
column-peak = Picco, °C
column-modelled = Dal modello

towns =
    { $count ->
        [one] { $count } comune
       *[other] { $count } comuni
    }

rates-none = { $where }, { $when }, il tasso di mortalità{ $who } non è disponibile.
rates-deaths =
    { $count ->
        [one] { $where }, { $when }, c’è stato un decesso{ $who }: { $rate } all’anno ogni 100.000.
       *[other] { $where }, { $when }, ci sono stati { $count } decessi{ $who }: { $rate } all’anno ogni 100.000.
    }
rates-standardised = Il tasso standardizzato per età è { $value } (intervallo al { $level }%: { $range }).
rates-ratio = Con i tassi osservati { $reference } i decessi sarebbero stati { $expected }: il rapporto è { $value } ({ $range }).
rates-ratio-above = La mortalità è quindi più alta.
rates-ratio-below = La mortalità è quindi più bassa.
rates-ratio-within = La differenza può essere dovuta al caso.
rates-smoothed = Tenendo conto del resto della provincia, il rapporto del comune con { $nation } è { $value } ({ $range }).
rates-change-above = Il tasso standardizzato è in aumento: { $value }% all’anno ({ $range }).
rates-change-below = Il tasso standardizzato è in calo: { $value }% all’anno ({ $range }).
rates-change-within = Il tasso standardizzato non ha una tendenza chiara: { $value }% all’anno ({ $range }).
rates-yearsLost = I decessi prima dei 75 anni sono costati { $years } anni di vita potenziali.
rates-life = La speranza di vita alla nascita è di { $value } anni ({ $range }).
rates-clipped = Degli anni richiesti, i dati coprono per intero solo questi.
rates-withheld = Alcune cifre non sono riportate, perché { $reason }.
rates-lacksTowns = Alcuni comuni non hanno dati completi per tutti gli anni: quegli anni sono esclusi, sia dai decessi sia dalla popolazione.
rates-projected = Una parte della popolazione è stimata per proiezione.
rates-provisional = Alcuni decessi non sono ancora registrati: i tassi sono un po’ sottostimati.
rates-unusualYears = Questi anni comprendono la pandemia, o un altro periodo escluso, che alza i tassi e ne altera la tendenza.
rates-life65 = A 65 anni la speranza di vita è di altri { $value } anni ({ $range }).

place-region = in { $name }
place-province = in provincia di { $name }
place-municipality = nel comune di { $name }
place-custom = nell’area { $name }
place-group = nel { $name }
place-group-capitals = nei capoluoghi di provincia
place-region-Lazio = nel Lazio
place-region-Marche = nelle Marche
place-province-L-Aquila = in provincia dell’Aquila
place-province-La-Spezia = in provincia della Spezia
place-province-Sud-Sardegna = nel Sud Sardegna
place-province-Verbano-Cusio-Ossola = nel Verbano-Cusio-Ossola
place-province-Medio-Campidano = nel Medio Campidano
place-province-Sulcis-Iglesiente = nel Sulcis Iglesiente
place-province-Ogliastra = in Ogliastra
place-province-Gallura-Nord-Est-Sardegna = in Gallura
place-municipality-L-Aquila = nel comune dell’Aquila
place-municipality-La-Spezia = nel comune della Spezia
place-group-North-West = nel Nord-Ovest
place-group-North-East = nel Nord-Est
place-group-North = al Nord
place-group-Centre = al Centro
place-group-South = al Sud
place-group-Islands = nelle Isole
place-province-Valle-d-Aosta-Vall-e-d-Aoste = in Valle d’Aosta
place-italy = in Italia
place-extract = in tutti i comuni presenti nei dati
place-rest = nel resto dell’area { $name }
place-authority = nel territorio dell’azienda sanitaria { $name }

where-town = { $place }
where-one = { $place } ({ $towns })
where-several = { $place } ({ $towns } in tutto)
where-others =
    { $count ->
        [one] in un’altra area
       *[other] in altre { $count } aree
    }

who-all = tra le persone
who-male = tra gli uomini
who-female = tra le donne
who-male-young = tra i maschi
who-female-young = tra le femmine
who-infants = sotto l’anno di età
who-between = da { $youngest } a { $oldest } anni
who-from = di almeno { $youngest } anni

by-pooled = il modello principale
by-historical_mean = la media storica
by-historical_rate = i tassi storici
by-negative_binomial = il modello di Maruotti
by-small_area = il modello di Henry
by-pre_pandemic = la tendenza precedente alla pandemia
by-eurostat = la media di Eurostat
by-recent_mean = la media recente

excess-more = { $size } in più del previsto
excess-fewer = { $size } in meno del previsto
excess-same = nessuna differenza dal previsto
excess-percent-more = , cioè il { $size }% in più
excess-percent-fewer = , cioè il { $size }% in meno
excess-percent-same = , cioè lo 0%
excess-interval = { " " }(intervallo al { $level }%: { $range })
excess-noInterval = { " " }(gli anni di confronto sono troppo pochi per un intervallo)

caution-merged = Nei dati { $part } fa parte di { $whole }, e si conta l’intero comune.
caution-older = I dati sono anteriori alla fusione da cui è nato { $name }, e riportano { $parts }.
caution-redrawn = Nei dati le province sono diverse: { $name } è la somma dei suoi comuni.
caution-namesake = Per i decessi { $place } si usi --area { $code }.
caution-moreFollowed = Altre { $count } aree sono state ricondotte a confini diversi.
caution-moreNamesakes = Altre { $count } aree hanno lo stesso nome.
caution-someTowns = Sono contati solo { $count } comuni su { $all }.
caution-gaps = Mancano i dati di { $gaps }. Lì quei giorni sono esclusi sia dai decessi osservati sia da quelli attesi.
caution-moreGaps =
    { $count ->
        [one] , e di un altro periodo
       *[other] , e di altri { $count } periodi
    }
caution-ages = Nel file dei decessi mancano alcune età. La tabella coverage_by_stratum elenca quelle presenti.
caution-days = La richiesta va { $dates }, ma i dati coprono solo { $count } di quei giorni.
caution-extract = I dati comprendono solo una parte dei comuni { $place }, e le cifre riguardano soltanto quelli.

why-wider =
    { $count ->
        [one] Le componenti sono quelle dell’intera provincia, per tutte le età e i due sessi, dove la differenza dal previsto è { $excess }.
       *[other] Le componenti sono quelle di { $count } province intere, per tutte le età e i due sessi, dove la differenza dal previsto è { $excess }.
    }
why-parts = Rispetto a un anno normale, la differenza si compone di { $parts }.
why-from_heat = { $deaths } per il caldo
why-from_cold = { $deaths } per il freddo
why-from_influenza = { $deaths } per l’influenza
why-from_other = { $deaths } per il caso e altre cause
why-no-weather = La parte dovuta al meteo non è nota: mancano le temperature.
why-no-influenza = Per quei giorni la parte dovuta all’influenza non è nota.
why-lacks-weather =
    { $count ->
        [one] Per un giorno la parte del meteo non è nota ovunque, e rientra nelle altre cause.
       *[other] Per { $count } giorni la parte del meteo non è nota ovunque, e rientra nelle altre cause.
    }
why-lacks-influenza =
    { $count ->
        [one] Per un giorno la parte dell’influenza non è nota, e rientra nelle altre cause.
       *[other] Per { $count } giorni la parte dell’influenza non è nota, e rientra nelle altre cause.
    }
why-notCertified = Per influenza si intendono i decessi che seguono l’andamento delle sindromi influenzali, non una causa certificata.
why-covid =
    { $count ->
        [one] Il COVID-19 rientra nelle altre cause: { $when } gli è stato attribuito un decesso.
       *[other] Il COVID-19 rientra nelle altre cause: { $when } gli sono stati attribuiti { $count } decessi.
    }
why-covid-then = in quei giorni
why-covid-to = fino al { $day }
why-ofMain = Le parti sono quelle dell’eccesso secondo il modello principale.

outlook-notCounted = I decessi sono pubblicati fino al { $day }. Quanto segue è stimato dalle temperature, non contato.
outlook-more = { $where }, { $when }, il meteo ha probabilmente causato circa { $size } decessi in più rispetto a { $expected } attesi secondo il modello principale: { $heat } per il caldo e { $cold } per il freddo.
outlook-fewer = { $where }, { $when }, il meteo ha probabilmente portato circa { $size } decessi in meno rispetto a { $expected } attesi secondo il modello principale: { $heat } per il caldo e { $cold } per il freddo.
outlook-same = { $where }, { $when }, il meteo probabilmente non ha cambiato nulla rispetto a { $expected } decessi attesi secondo il modello principale.
outlook-wider =
    { $count ->
        [one] nell’intera provincia, e non solo { $place }
       *[other] in { $count } province intere, e non solo { $place }
    }
outlook-interval = In base agli errori nello stesso periodo di { $years } anni passati, la differenza che verrà contata dovrebbe andare { $range } (intervallo al { $level }%).
outlook-noInterval = Gli anni passati sono troppo pochi per dare un intervallo.
outlook-partial = Per alcune province mancano dei giorni, che lì sono esclusi.
outlook-record =
    { $count ->
        [one] Nell’ultima estate il suo errore settimanale sarebbe stato del { $past_error }%, contro il { $past_error_of_baseline }% senza il meteo.
       *[other] Nelle ultime { $count } estati il suo errore settimanale sarebbe stato del { $past_error }%, contro il { $past_error_of_baseline }% senza il meteo.
    }

group-North-West = Nord-Ovest
group-North-East = Nord-Est
group-North = Nord
group-Centre = Centro
group-South = Sud
group-Islands = Isole
group-Mezzogiorno = Mezzogiorno
group-capitals = Capoluoghi di provincia

nation-italy = l’Italia
nation-extract = l’insieme dei comuni presenti nei dati

ranked-sure = In ordine di limite inferiore, perché i luoghi piccoli non siano primi per caso.
ranked-percent = In ordine di percentuale. I luoghi piccoli possono essere primi per caso.
ranked-ratio = In ordine di rapporto. I luoghi piccoli possono essere primi per caso.
ranked-rate = In ordine di tasso. I luoghi piccoli possono essere primi per caso.
ranked-excess = In ordine di decessi in eccesso. I luoghi grandi sono primi perché sono grandi.
ranked-deaths = In ordine di decessi.
ranked-some = Sono { $shown } righe su { $all }. Con --top 0 e --min-deaths 0 si hanno tutte.

mark-beyondChance = non per caso
mark-gaps = lacune
mark-projected = stimato
mark-provisional = provvisorio
mark-withheld = senza tasso
mark-higher = più alta
mark-lower = più bassa
mark-unclear = non chiaro
mark-running = in corso
mark-partlyCounted = contata in parte
mark-uncounted = non ancora contata

meaning-pooled = i decessi attesi sono quelli suggeriti dagli ultimi anni ordinari, tenendo conto dell’invecchiamento
meaning-historical_mean = i decessi attesi sono la media degli anni { $years }, che ignora l’invecchiamento
meaning-historical_rate = i decessi attesi sono i tassi degli anni { $years }, applicati alla popolazione di ogni anno
meaning-negative_binomial = i decessi attesi ripetono l’ultimo anno prima dell’epidemia, come in Maruotti 2021
meaning-small_area = i decessi attesi vengono dal modello per province ed età di Henry 2021
meaning-other = i decessi attesi vengono da un modello aggiunto a questo progetto
meaning-pre_pandemic = i decessi attesi sono quelli che ci sarebbero stati se la tendenza precedente alla pandemia fosse proseguita
meaning-eurostat = i decessi attesi sono la media dal 2016 al 2019, come per Eurostat, che ignora l’invecchiamento
meaning-recent_mean = i decessi attesi sono la media degli ultimi cinque anni ordinari, che ignora l’invecchiamento

baselines-above = I riferimenti concordano: i decessi sono sopra la norma, con un eccesso tra { $lowest } secondo { $lowest_by } e { $highest } secondo { $highest_by }.
baselines-below = I riferimenti concordano: i decessi sono sotto la norma, con un eccesso tra { $lowest } secondo { $lowest_by } e { $highest } secondo { $highest_by }.
baselines-within = I riferimenti concordano: i decessi sono nella norma, con un eccesso tra { $lowest } secondo { $lowest_by } e { $highest } secondo { $highest_by }.
baselines-part = I riferimenti non concordano: l’eccesso varia tra { $lowest } secondo { $lowest_by } e { $highest } secondo { $highest_by }.
baselines-some-above = I decessi sono sopra la norma secondo { $by }.
baselines-some-within = I decessi sono nella norma secondo { $by }.
baselines-some-below = I decessi sono sotto la norma secondo { $by }.
baselines-alone = Nessun altro riferimento può rispondere per quei giorni.
baselines-sign = Il segno dipende dal riferimento: l’eccesso è { $lowest } secondo { $lowest_by }, e { $highest } secondo { $highest_by }.
baselines-ageing = Una media degli anni precedenti ignora l’invecchiamento.

compared-side =
    { $count ->
        [one] { $where }, { $when }, c’è stato { $count } decesso{ $who } a fronte di { $expected } attesi{ $percent }.
       *[other] { $where }, { $when }, ci sono stati { $count } decessi{ $who } a fronte di { $expected } attesi{ $percent }.
    }
compared-rate = { $where }, { $when }, il tasso di mortalità standardizzato{ $who } è stato di { $rate } all’anno ogni 100.000.
compared-excess = Rispetto agli attesi secondo { $baseline }, tra { $first } e { $second } la mortalità è { $difference }{ $verdict }.
compared-mortality_ratio = A parità di età, tra { $first } e { $second } la mortalità è { $difference }{ $verdict }.
compared-standardised_rate = Secondo i tassi, tra { $first } e { $second } la mortalità è { $difference }{ $verdict }.
compared-more = del { $size }% più alta nel primo caso
compared-fewer = del { $size }% più bassa nel primo caso
compared-same = uguale
compared-interval = (intervallo al { $level }% della differenza: { $range })
compared-noRatio = troppo bassa per calcolare un rapporto
compared-higher = , più di quanto spieghi il caso
compared-lower = , più di quanto spieghi il caso
compared-unclear = , una differenza che il caso può spiegare
compared-first = la prima selezione
compared-second = la seconda
compared-rest = il resto dell’area { $name }
compared-late = I conteggi comprendono i decessi ancora da registrare.
compared-gaps = Ad alcuni comuni mancano alcuni di quei giorni, che lì sono esclusi.
compared-years = L’intervallo tiene conto solo del caso. Anche una forte influenza o un’estate calda spostano il tasso di un anno.
compared-parts = Ogni riga è un confronto a sé.

groups-name = il gruppo «{ $name }»
groups-caveat = I gruppi sono di comuni e non di persone, e una grande città ricade tutta in uno solo. Una differenza tra i gruppi non indica una causa.

waves-found =
    { $count ->
        [one] { $where }, { $when }, c’è stata un’ondata di calore.
       *[other] { $where }, { $when }, ci sono state { $count } ondate di calore.
    }
waves-none = { $where }, { $when }, non ci sono state ondate di calore.
waves-ever = negli anni con decessi attesi
waves-worst = Segue quella con l’eccesso maggiore.
waves-one = { $when } la temperatura media giornaliera ha raggiunto { $peak } °C.
waves-partly =
    { $count ->
        [one] Finora è contato solo il primo giorno.
       *[other] Finora sono contati solo i primi { $count } giorni.
    }
waves-counted = L’eccesso contato è { $excess } (intervallo al { $level }%: { $range }).
waves-uncounted = I suoi decessi non sono ancora contati.
waves-modelled = Dalle temperature, il modello stima { $deaths }.
waves-running = Era ancora in corso quando finiscono le temperature.

strength-strength = Nell’estate { $year }, sull’insieme dei dati, il caldo ha avuto { $value } volte l’effetto che aveva negli anni delle curve ({ $range }).
strength-usual_strength = Secondo le estati fino al { $year }, il caldo ha ora { $value } volte l’effetto che aveva negli anni delle curve (intervallo al { $level }%: { $range }).
strength-below = Il caldo uccide quindi meno di prima.
strength-above = Il caldo uccide quindi più di prima.
strength-within = Non è quindi certo che il suo effetto sia cambiato.

changes-before = Prima: { $stamp }
changes-now = Ora: { $stamp }
changes-nothing = Non è cambiato nulla.
changes-newDays =
    { $count ->
        [one] Nuovi giorni: un giorno, { $when }, con { $deaths } decessi.
       *[other] Nuovi giorni: { $count } giorni, { $when }, con { $deaths } decessi.
    }
changes-lostDays =
    { $count ->
        [one] Giorni non più coperti: un giorno, { $when }, che avevano { $deaths } decessi.
       *[other] Giorni non più coperti: { $count } giorni, { $when }, che avevano { $deaths } decessi.
    }
changes-revised = Decessi rivisti: { $net } nei giorni presenti in entrambi i file, { $when }. Per regione, giorno, sesso ed età, quelli aggiunti sono { $added } e quelli tolti { $removed }.
changes-late = Ritardi di registrazione: il file precedente prevedeva altri { $foretold } decessi { $when }. Finora ne sono arrivati { $came }, e in quei mesi se ne attendono ancora circa { $left }.
changes-baseline = Il modello principale è cambiato: negli stessi giorni, i decessi attesi variano di { $years }.
changes-inYear = { $change } nel { $year }
changes-files = Altri dati: sono cambiati questi tipi di file: { $kinds }.
changes-settings = Altre impostazioni: { $each }.
changes-setting = { $name } era { $before } ed è { $now }
changes-seeds = Altre impostazioni: sono cambiati i seed, come i periodi o i giorni esclusi.
changes-code = Altro codice: il file precedente è stato costruito da un’altra versione del programma.
changes-noFlips = Nessun giudizio è cambiato per una regione o per l’insieme dei dati.
changes-flips =
    { $count ->
        [one] Per le regioni e l’insieme dei dati è cambiato un giudizio:
       *[other] Per le regioni e l’insieme dei dati sono cambiati { $count } giudizi:
    }
changes-flip = { $area }, { $when }: era { $before }, è { $now }.
changes-moreFlips =
    { $count ->
        [one] E un altro, di periodi precedenti.
       *[other] E altri { $count }, di periodi precedenti.
    }
