### Why a question has no answer.

## What a parameter is called, by what the reader uses: command, library, server, page or sql

name-from = { $face ->
        [command] --from
        [library] start_date
        [page] «Dal»
       *[other] from
    }
name-to = { $face ->
        [command] --to
        [library] end_date
        [page] «Al»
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

no-from-missing = Indica sia il primo sia l’ultimo giorno, per esempio 2023-07-16 e 2023-07-29.
no-from-ambiguous = { $which ->
        [first] Il primo
       *[last] L’ultimo
    } giorno, { $text }, si può leggere in due modi. Scrivi prima l’anno, per intero, come in 2023-07-16.
no-from-in-utc = { $which ->
        [first] Il primo
       *[last] L’ultimo
    } giorno, { $text }, è un orario UTC, e in Italia potrebbe essere già il giorno dopo. Indica solo la data.
no-from-impossible = { $which ->
        [first] Il primo
       *[last] L’ultimo
    } giorno, { $text }, non esiste nel calendario. Controlla il mese e il giorno.
no-from-unreadable = { $which ->
        [first] Il primo
       *[last] L’ultimo
    } giorno, { $text }, non è una data che comincia con l’anno, come 2023-07-16.
no-from-reversed = Il primo giorno, il { DAY($first) }, viene dopo l’ultimo, il { DAY($last) }. Invertili.
no-from-too-early = Il modello parte dal { DAY($first) }, perché gli servono cinque anni precedenti. Scegli giorni tra quella data e il { DAY($last) }.
no-from-without-data = I dati non coprono nessuno di quei giorni: arrivano al { DAY($last) }.
no-from-without-population = Il modello non copre il { $year }, di cui manca la popolazione. Scegli altri giorni, oppure aggiungi la popolazione di quell’anno.
no-from-in-gap = Nessun comune di quell’area ha trasmesso i dati di quei giorni: la lacuna va dal { DAY($first) } al { DAY($last) }. Scegli altri giorni. La tabella coverage_gaps elenca ciò che manca a ogni comune.
no-from-outside-parts = In quell’area il modello non copre nessuno di quei giorni: va dal { DAY($first) } al { DAY($last) }.
no-baseline = In questo archivio manca il modello principale, che richiede i decessi e la popolazione di cinque anni precedenti: vedi la tabella data_quality. A `mortality sql date_range` bastano i decessi.
no-baseline-for-parts = In quell’area il modello non copre nessuno di quei giorni. Richiede i decessi e la popolazione di cinque anni precedenti: vedi la tabella data_quality.
no-outlook = Per quell’area non c’è una stima delle ultime settimane. Servono il modello principale, le curve del caldo e le temperature successive al { DAY($last) }, ultimo giorno con i decessi. Esegui `mortality fetch --temperature` e ricostruisci l’archivio.
no-years-missing = Indica per intero il primo e l’ultimo anno, per esempio 2021 e 2025.
no-years-reversed = Il primo anno, il { $first }, viene dopo l’ultimo, il { $last }. Invertili.
no-years-whole = I tassi richiedono anni interi, e i dati non contengono nessuno di quelli chiesti: vanno dal { $first } al { $last }.
no-years-at-all = I tassi richiedono anni interi, e i dati non ne contengono nessuno.
no-population-by-town = Questi tassi richiedono la popolazione per comune, che per quegli anni manca nell’archivio. Esegui `mortality fetch --municipal` e ricostruiscilo. Per le province intere non serve.
no-population = I tassi richiedono la popolazione, che per quell’area e quegli anni manca. La tabella data_quality dice che cosa aggiungere.
no-ages-unreadable = Le età sono numeri, come min_age := 65, max_age := 84. Per 65+ ometti max_age.
no-ages-reversed = L’età minima deve essere almeno 0, e non superiore alla massima.
no-ages-start = Le età sono raggruppate in classi, e nessuna comincia a { $age } anni. Parti da { $below } o da { $above }.
no-ages-start-late = Le età sono raggruppate in classi, e nessuna comincia a { $age } anni. Parti da { $below }.
no-ages-end-late = Le età sono raggruppate in classi, e nessuna finisce a { $age } anni. Fermati a { $below }, oppure lascia la fascia aperta, come in 85+.
no-ages-end = Le età sono raggruppate in classi, e nessuna finisce a { $age } anni. Fermati a { $below } o a { $above }.
no-ages-filtered-both-ends = Il file dei decessi è stato filtrato, e non comprende tutte quelle persone. Contiene i decessi { $sexes ->
        [male] degli uomini
        [female] delle donne
       *[other] di uomini e donne
    } da { $youngest } a { $oldest } anni. La tabella coverage_by_stratum elenca le classi.
no-ages-filtered = Il file dei decessi è stato filtrato, e non comprende tutte quelle persone. Contiene i decessi { $sexes ->
        [male] degli uomini
        [female] delle donne
       *[other] di uomini e donne
    } da { $youngest } anni in su. La tabella coverage_by_stratum elenca le classi.
no-choice = «{ $text }» non è un valore ammesso per { $what ->
        [sex] il sesso
        [split] la suddivisione
        [baseline] il riferimento
       *[other] { $what }
    }. Quelli ammessi sono: { $choices }.
no-by-two-of-a-kind = Queste suddivisioni non si possono combinare. Indicane al massimo una per luogo e una per tempo.
no-by-people = Queste cifre riguardano province intere e tutte le età, quindi non si possono suddividere per { $split ->
        [town] comune
        [sex] sesso
       *[age] età
    }.
no-by-step = Un totale progressivo richiede un passo: a running aggiungi day, week, month o year.
no-area-without-population = Il modello richiede la popolazione, che manca per { $names }. Aggiungila (vedi la tabella data_quality), oppure usa `mortality sql date_range`.
no-area-list-empty = L’elenco delle aree è vuoto. Indicane una, oppure ometti il parametro.
no-area-null = L’elenco delle aree contiene un valore nullo. Toglilo, oppure indica quell’area.
no-area-named = Nei dati { $kind ->
        [region] nessuna regione
        [province] nessuna provincia
        [municipality] nessun comune
       *[area] nessuna area
    } si chiama «{ $text }».
no-area-codes = I codici hanno la forma 03, 016 o 016024.
no-area-nearest = I nomi più simili: { $names }.
no-area-also-unknown-many = Non si trovano neppure { $texts } e altri nomi ({ $more }).
no-area-also-unknown = Non si trovano neppure: { $texts }.
no-area-listed = La tabella areas le elenca tutte.
no-area-shared = Più aree si chiamano «{ $text }». Indica uno dei loro codici: { $codes }.
no-area-zeros = Scrivi ogni codice come testo, con gli zeri iniziali.
no-area-also-shared-many = Sono ambigui anche { $texts } e altri nomi ({ $more }).
no-area-also-shared = Sono ambigui anche: { $texts }.
no-area-group-empty = Nei dati non c’è nessun comune del raggruppamento «{ $text }». La tabella areas elenca quelli presenti.
no-baseline-before-event = Questo file non ha una tendenza precedente alla pandemia, che richiede cinque anni di decessi e popolazione prima di essa. Scegli un altro riferimento.
no-baseline-at-all = Nessun riferimento può rispondere per quei giorni in quell’area. Chiedine uno solo, e saprai perché.
no-baseline-without-years = I dati non contengono gli anni di riferimento, quindi manca la media storica. Scegli un altro riferimento.
no-from-without-years = Quel riferimento è la media dal { $first } al { $last }. Richiede le stesse date in quegli anni, e risponde solo per i giorni successivi.
no-from-without-recent-years = La media recente richiede le stesse date in cinque anni precedenti non esclusi, e i dati ne hanno meno. Chiedi giorni successivi, o scegli un altro riferimento.
no-from-in-part = Una media degli anni precedenti conta solo i comuni che hanno comunicato tutti quei giorni e gli anni precedenti, e lì nessuno lo ha fatto. La tabella coverage_gaps elenca ciò che manca a ogni comune.
no-versus-itself = I due termini sono la stessa selezione, quindi non c’è nulla da confrontare. Indica per il secondo un’altra area, altri giorni, un altro sesso o altre età.
no-versus-rest = Quell’area comprende tutti i dati, quindi non c’è un resto con cui confrontarla. Chiedi un’area più piccola.
no-versus-in-gap = In uno dei due termini nessun comune ha comunicato quei giorni. La tabella coverage_gaps elenca ciò che manca a ogni comune.
no-by-without-file = Il raggruppamento { $name } richiede il suo elenco di comuni nella cartella dei dati: quello del Ministero della Salute per asl, il file dei redditi per income, quelli dell’ISTAT per gli altri. Aggiungilo e ricostruisci.
no-waves = Le ondate di calore richiedono le temperature e le curve del caldo, che questo file lì non ha. Esegui `mortality fetch --temperature` e ricostruisci.
no-years-of-waves = Indica un anno per intero, come 2023, oppure nessuno per averli tutti.
no-years-with-waves = Quell’anno lì non ha temperature o decessi attesi. Le ondate di calore si possono contare dal { $first } al { $last }.

## What was typed

bad-day = { $face ->
        [page] { "" }
       *[other] { $parameter }:{ " " }
    }«{ $text }» non è una data (scrivila nella forma 2020-03-01), un mese o un anno.
bad-day-unclear = { $face ->
        [page] { "" }
       *[other] { $parameter }:{ " " }
    }«{ $text }» { $reading }. Scrivi la data nella forma 2020-03-01.
unclear-parts = non permette di distinguere il giorno { $other ->
        [year] dall’anno
       *[month] dal mese
    }: può essere { AND($readings, joint: "either") }
unclear-order = non segue lo stesso ordine delle altre date
bad-period = { name-period }: «{ $text }» non è un periodo. Indica DAL..AL, oppure uno come { FEW($examples, most: 12) }.
bad-period-and-days = indica { name-period } oppure { name-from } e { name-to }, non entrambi.
bad-year = { $parameter }: «{ $text }» non è un anno come 2021. I tassi si riferiscono ad anni interi.
bad-years = { name-years }: «{ $text }» non è un anno né un intervallo come 2021-2025.
bad-years-and-days = indica { name-years } oppure { name-from } e { name-to }, non entrambi.
bad-ages = «{ $text }» non è una fascia d’età come 65+, 65-84 o 0-14.
bad-area-list = l’elenco delle aree è vuoto. Omettilo per avere tutti i dati.
bad-count = «{ $text }» non è un numero intero da 0 in su
bad-ranking = --sort, --top e --min-deaths ordinano le righe di --by: aggiungilo.
bad-language = la lingua { $text } non è disponibile. Usa { AND($choices, joint: "either") }.
bad-choice = { $name } accetta { AND($choices, joint: "either") }.
bad-value = { $name } richiede un valore valido.
bad-parameter = Il parametro { $name } non esiste. Usa { AND($choices, joint: "either") }.
bad-flags = questi argomenti non sono riconosciuti: { FEW($texts, most: 500) }. L’elenco si ottiene con --help.
bad-repeat = { $name } compare due volte. Indicalo una volta sola.
bad-versus-twice = Il secondo termine di un confronto ha un solo sesso, un intervallo di età e un periodo, e il resto va indicato da solo. Togli { $text }.
bad-versus-by = I tassi si possono suddividere solo nel confronto con un’area. Chiedi ogni parte separatamente.
bad-versus-years = I tassi si confrontano su anni interi, come 2019 o 2015-2019.
bad-output = Il nome { $file } deve finire con { FEW($choices) }, che indica il tipo di file da scrivere.
bad-workbook = Una cartella di lavoro richiede un file. Aggiungi --output, per esempio --output risposta.xlsx.
bad-workbook-rows = Un foglio contiene al massimo { $count } righe, e questa risposta ne ha di più. Usa --format csv.

## The warehouse, the files and the server

warehouse-absent = l’archivio { $file } non esiste. Esegui prima `dbt build` o `mortality build`, oppure imposta { $variable }.
warehouse-older = L’archivio { $file } è stato costruito da una versione precedente, e gli manca qualcosa che qui serve ({ $cause }). Per avere le nuove tabelle, colonne e macro, ricostruiscilo con `mortality build` o `dbt build`.
older-macro = la macro { $name }
older-split = la suddivisione per { AND($splits) }
older-baseline = la scelta del riferimento
older-bulletin = il bollettino
warehouse-in-use = chiudi il programma che sta scrivendo in { $file }.
warehouse-damaged = { $file } non è un archivio valido. DuckDB segnala: { $cause }
warehouse-without-earlier = Non c’è un archivio precedente in { $file }. Ne viene conservato uno quando i decessi di una nuova costruzione cambiano. Per un confronto con un altro file, indicalo.
file-unwritten = non è stato possibile scrivere { $file }. Il sistema segnala: { $cause }. { $earlier ->
        [0] Non ne è rimasta nessuna parte.
       *[other] Il file precedente è intatto.
    }
port-invalid = --port { $port } non è una porta. Indica un numero fino a 65535.
port-closed = la porta { $port } { $cause ->
        [taken] è già in uso
       *[other] non ti è accessibile
    }. Scegline un’altra con --port.
past-by-limit = Questa domanda supera il limite { $limit ->
        [rows] di { $count } righe
        [seconds] di { $count } secondi
       *[memory] di memoria
    } del server. Chiedi meno giorni, luoghi o suddivisioni, oppure usa il comando `mortality`, che non ha limiti.
server-busy = Il server è occupato con altre domande impegnative. Riprova tra un minuto.
server-failed = Il server non è riuscito a rispondere. La causa: { $cause }

hint-allBaselines = { $face ->
        [command] --baseline all
        [library] baseline="all"
       *[other] baseline=all
    } li mostra fianco a fianco.

stamp = Decessi fino al { DAY($day) }. Sigla { $stamp }.
stamp-older = Decessi fino al { DAY($day) }.
