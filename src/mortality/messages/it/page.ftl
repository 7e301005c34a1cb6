### What only the page says.

yes = sì
no = no
years = { $years } anni

title = La mortalità in Italia
title-extract = La mortalità in alcuni comuni italiani
views = Sezioni

view-now = Adesso
view-explore = Esplora
view-life = Speranza di vita
view-studies = Gli studi sul 2020
view-methods = Metodi
view-why = Perché
view-atlas = Atlante
demo = DATI SINTETICI DI PROVA. Queste cifre non descrivono l’Italia.
synthetic = dati sintetici

source-deaths = Fonte: ISTAT, decessi giornalieri per comune (ultimo giorno: { $date }). Le stime sono del progetto mortality, non dell’ISTAT.
source-outlines = Confini provinciali: ISTAT e Openpolis, [CC BY 4.0](https://creativecommons.org/licenses/by/4.0/), semplificati.
source-covid = Decessi COVID-19: Dipartimento della Protezione Civile.
source-history = Serie storiche della speranza di vita: Our World in Data.
source-openMeteo = Dati meteo di [Open-Meteo.com](https://open-meteo.com/), tratti da Copernicus ERA5-Land, [CC BY 4.0](https://creativecommons.org/licenses/by/4.0/). Elaborazione del progetto mortality.
source-ownTemperatures = Temperature: { $files }, elaborazione del progetto mortality.
source-townOutlines = Confini comunali: { $files }, di norma quelli dell’ISTAT tramite geojson-italy.
source-influenza = Incidenza delle sindromi influenzali: { $files }, di norma quella dell’Istituto Superiore di Sanità.
source-stamp = Sigla { $stamp }, con i decessi fino al { $date }.
licences = Licenze del software incluso nella pagina (in inglese)

credits = Grafici: Vega (BSD 3-Clause). Questa pagina è un unico file e funziona senza connessione. Il suo indirizzo conserva le scelte fatte.
credits-served = Grafici: Vega (BSD 3-Clause). Questa pagina interroga il database su questo computer. Il suo indirizzo conserva le scelte fatte.

extract =
    { $count ->
        [one] I dati riguardano un solo comune. Ogni area più ampia indica solo quel comune.
       *[other] I dati riguardano solo { $count } comuni. Ogni area più ampia è la somma di questi.
    }
extract-people = Il file dei decessi è stato filtrato e contiene al massimo: { $group }. I totali riguardano solo queste persone.

warnings =
    { $count ->
        [one] { $count } avvertenza su questi dati
       *[other] { $count } avvertenze su questi dati
    }
unknownChoice = L’indirizzo chiede { $values }, che questa sezione non contiene. Al suo posto viene mostrato quanto indicato qui sotto.

failed = Non è stato possibile mostrare questa sezione. La causa: { $cause }
failed-server = Il server non risponde. Se si è fermato, riavvialo con mortality serve.
failed-status = Il server ha risposto con l’errore { $status }.
failed-retry = Riprova
widened = Quanto segue riguarda un’area più ampia, { $shown }, perché questi dati non esistono per l’area scelta: { $area }.

choice-area = Area
choice-period = Periodo
choice-sex = Sesso
choice-age = Età
choice-method = Modello
choice-week = Scorri le settimane
choice-year = Anno
choice-who = Sesso o età
choice-provinces_by = Ordina per
choice-towns_by = Ordina per
choice-paper = I tre studi
choice-from = Dal
choice-to = Al
choice-ages = Altre età
choice-ages-hint = 75+ o 65-84
choice-also = Aggiungi un’area
choice-by = Dettaglio
choice-years = Anni
choice-versus = Confronta con
choice-versus-hint = Un’area, resto, un sesso, un anno
choice-grouping = Raggruppa i comuni per

search-hint = Regione, provincia o comune
search-none = Nessuna area ha questo nome
search-merged = { $name }, oggi parte di { $area }
search-more =
    { $count ->
        [one] Un altro risultato: continua a scrivere
       *[other] Altri { $count } risultati: continua a scrivere
    }
search-splitOff = { $name }, nato per distacco da { $area }, con cui i dati lo contano ancora

rank-deaths = Decessi in eccesso
rank-percent = Percentuale
rank-by = In ordine di: { $order }

action-table = Tabella
action-all =
    { $count ->
        [one] Tutte le righe ({ $count })
       *[other] Tutte le righe ({ $count })
    }
action-csv = Scarica CSV
action-image = Scarica immagine
table-cut = Le prime { $shown } righe su { $all }. Il file CSV le contiene tutte.
chart-hint = Le frecce destra e sinistra leggono i valori, il pulsante Tabella li elenca.

area-province = { $name } (provincia)
area-municipality = { $name } (comune, prov. { $province })
area-custom = { $name } (area personalizzata)
area-chiefTown = { $name } (comune)

level-country = nazione
level-region = regione
level-province = provincia
level-municipality = comune
level-custom = area personalizzata

ages-all = Tutte le età
ages-some = Età { $ages }

periods-year = Anni
periods-named = Periodi specifici
periods-winter = Inverni (da dicembre a marzo)
periods-summer = Estati (da giugno ad agosto)
periods-month = Mesi

period-year = { $year }
period-summer = Estate { $year }
period-winter = Inverno { $year }–{ $rest }
period-partial = { $period } (parziale)
period-named-march_2020 = Marzo 2020
period-named-first_wave = Prima ondata del 2020
period-named-jan_to_mid_apr_2020 = 1° gen – 15 apr 2020
period-named-jan_to_apr_2020 = Gennaio–aprile 2020
period-named-weeks_1_to_34_2020 = Settimane 1–34 del 2020
period-named-weeks_1_to_34_2021 = Settimane 1–34 del 2021
period-own = Date a scelta

season-full_year = Anno intero
season-jan_to_apr = Dal 1° gennaio al 30 aprile
season-jan_to_mid_apr = Dal 1° gennaio al 15 aprile

scenario-observed = Osservata
scenario-business_as_usual = Ritorno alla normalità
scenario-full_harvesting = Compensazione completa

baseline = Decessi attesi: { $method }
baseline-title = I decessi settimanali e quelli attesi
baseline-fitted = Negli anni usati per la stima ogni settimana ha sette giorni, e gli ultimi uno o due dell’anno sono esclusi.
baseline-of-pooled = Decessi attesi: modello principale
baseline-of-historical_mean = Decessi attesi: media storica
baseline-of-historical_rate = Decessi attesi: tassi storici
baseline-of-negative_binomial = Decessi attesi: modello di Maruotti
baseline-of-small_area = Decessi attesi: modello di Henry
baseline-of-pre_pandemic = Decessi attesi: tendenza pre-pandemia
baseline-of-eurostat = Decessi attesi: media di Eurostat
baseline-of-recent_mean = Decessi attesi: media recente

method-pooled = Modello principale
method-historical_mean = Media storica
method-historical_rate = Tassi storici
method-negative_binomial = Modello di Maruotti
method-small_area = Modello di Henry
method-pre_pandemic = Tendenza pre-pandemia
method-eurostat = Media di Eurostat
method-recent_mean = Media recente

caveat-historical_mean = La media storica non tiene conto dell’invecchiamento. I grandi anziani sono più numerosi che nel { $years }, quindi i loro decessi ordinari appaiono come eccesso, e altre età possono mostrare un falso calo. Il modello principale ne tiene conto.
caveat-historical_rate = I tassi storici ignorano il calo della mortalità dopo il { $years }: prevedono troppi decessi e mostrano un eccesso troppo basso.
caveat-negative_binomial = Questo modello ripete l’ultimo anno prima dell’epidemia. Non tiene conto dell’invecchiamento e i suoi intervalli sono troppo stretti.
caveat-small_area = Questo modello ricava il livello dell’anno dalle settimane prima dell’epidemia. Nel 2020 furono settimane con pochi decessi: sui dati reali italiani quell’estate ne prevede circa l’8% in meno del dovuto, e sovrastima l’eccesso. I suoi intervalli sono troppo stretti.
caveat-pre_pandemic = Questo riferimento non ha appreso nulla dall’inizio della pandemia, quindi il suo intervallo si allarga ogni anno.
caveat-eurostat = Eurostat confronta con la media dal 2016 al 2019, che non tiene conto dell’invecchiamento.
caveat-recent_mean = Questa è la media degli ultimi cinque anni ordinari, che non tiene conto dell’invecchiamento.

verdict-above = Sopra la norma
verdict-within = Nella norma
verdict-below = Sotto la norma
verdict-untested = Senza intervallo

status-settled = Dato consolidato
status-provisional = Dato provvisorio
status-partial =
    { $count ->
        [one] Solo { $count } giorno
       *[other] Solo { $count } giorni
    }
status-nearlySettled = Dato quasi consolidato
status-hasProvisional = Comprende dati provvisori

now-kicker = Le ultime quattro settimane di dati
now-lastFour = Ultime quattro settimane
now-week = Settimana { $week }
now-above = { $area }: i decessi sono sopra la norma
now-within = { $area }: i decessi sono nella norma
now-below = { $area }: i decessi sono sotto la norma
now-high =
    { $count ->
        [one] { $count } provincia su { $all } è sopra la norma: { $names }.
       *[other] { $count } province su { $all } sono sopra la norma: { $names }.
    }
now-noneHigh = Nessuna delle { $all } province è sopra la norma.
now-others =
    { $count ->
        [one] un’altra
       *[other] altre { $count }
    }
now-chance = Per puro caso accade a circa una su 40.
now-fewerDays =
    { $count ->
        [one] I dati coprono solo uno di quei 28 giorni.
       *[other] I dati coprono solo { $count } di quei 28 giorni.
    }
now-refused = Per quest’area manca la stima delle ultime quattro settimane. Questo comando ne spiega il motivo:
now-toExplore = Vai ai periodi disponibili
now-toMethods = Che cosa significano «attesi» e «norma»
now-byChance = { $area }: nulla che il caso non possa spiegare
explore-partial = I dati coprono solo una parte di questo periodo ({ $dates }).

card-interval = Intervallo al { $level }%: { $range }
card-percent = In rapporto ai decessi attesi
card-lifeGap = Speranza di vita rispetto al modello principale
card-birth = Speranza di vita alla nascita
card-change = Variazione rispetto al { $before }
card-oldAge = Speranza di vita a 65 anni
card-gap = Rispetto al modello principale
card-standardised = Decessi annui ogni 100.000, standardizzati per età

gap-method = Con «{ $method }» questo rapporto non ha una stima per la scelta fatta: { $area }, { $period }, { $group }.
gap-town = Per i comuni questo rapporto contiene solo gli anni e i periodi specifici, per tutte le età insieme.
gap-leftOut = Per restare leggero, questo rapporto omette le stime mensili di media e tassi storici per un solo sesso in una classe di età. La stima è nel database:
gap-instead = Sono invece disponibili:
gap-otherMethod = La stessa stima con «{ $method }»
gap-command = Questo comando risponde con il modello principale:
gap-own = Questo file contiene solo periodi, aree ed età predefiniti. Alla tua domanda risponde questo comando:
gap-serve = Per avere la risposta con i grafici, in una pagina come questa:
gap-refused = Questa domanda non ha risposta. Il motivo è indicato accanto al campo.
gap-askWeeks = Chiedi queste settimane al modello principale
gap-ownBaseline = «{ $method }» non ha stime per date, età, aree o passi personalizzati: questa stima è del modello principale.

missing-figure = Per questa scelta non ci sono dati.
missing-because = Il dato manca perché { $reason }.
missing-buildAgain = Il database è stato creato da una versione precedente, senza le tabelle per questa parte. Per averla, ricostruiscilo e genera di nuovo il rapporto:
missing-pooled = Per le ultime quattro settimane serve il modello principale, e quindi cinque anni precedenti di decessi e la popolazione: POSAS_<anno>_it_Province.zip e PopolazioneEta-SingolaArea-Province.zip oppure, per un estratto, i file dei suoi comuni.
missing-population = Serve la popolazione nella cartella dei dati: POSAS_<anno>_it_Province.zip e PopolazioneEta-SingolaArea-Province.zip oppure, per un estratto, i file dei suoi comuni.
missing-periods = Nessun periodo ha una stima. La tabella data_quality ne spiega il motivo.
missing-studies = Gli studi riguardano l’anno dell’epidemia e il successivo, per i quali i dati non danno stime.
missing-outlines = Mancano i confini di queste aree.
missing-townOutlines = Servono i confini comunali dell’area nella cartella dei dati: un GeoJSON di guglielmo/geojson-italy, per esempio limits_IT_municipalities.geojson.
missing-townMethod = Con questo modello non ci sono stime comunali per questo periodo.
missing-weeks = Per questa scelta il rapporto non ha dati settimanali. Li ha per le province e le aree più ampie: per tutta la popolazione oppure, con il modello principale, per sesso o per le classi di età di EuroMOMO.
missing-scores = Serve ricostruire il database con le verifiche retrospettive:
missing-history = Serve il file life-expectancy.csv di Our World in Data nella cartella dei dati.
missing-twoYears = Servono le tavole di mortalità di quest’anno e del precedente.
missing-lifeGap = Serve un anno concluso previsto dal modello principale.
missing-wholeYear = I dati non coprono alcun anno per intero. Negli studi sul 2020 c’è la speranza di vita per stagione.
missing-season = I dati non coprono per intero questa parte di alcun anno.
missing-temperatures = Servono le temperature giornaliere e circa tre anni di decessi su cui stimare le curve:
missing-daily = I decessi attesi per giorno cominciano dopo gli anni di riferimento.
missing-fromNewYear = Servono i dati di tutti i comuni dell’area dal 1° gennaio.
missing-covid = Servono il file dpc-covid19-ita-regioni.csv nella cartella dei dati, con settimane di questo periodo, e i decessi e la popolazione di regioni intere.
missing-parts = Per scomporre l’eccesso serve il modello principale, che parte dopo cinque anni di decessi e popolazione.
missing-influenza = Servono l’incidenza settimanale delle sindromi influenzali e alcune stagioni di decessi:
missing-atlas = L’atlante si basa su anni interi di decessi.
missing-townPopulation = Per i comuni serve la loro popolazione nella cartella dei dati: POSAS_<anno>_it_Comuni.zip e PopolazioneEta-SingolaArea-Comuni.zip.
missing-outlook = Manca la stima delle ultime settimane, perché le temperature non vanno oltre l’ultimo giorno con i decessi, il { $day }. Questo comando scarica quelle successive:
missing-sideBySide = I cinque modelli sono archiviati per le province, le aree più ampie e quelle personalizzate, e per i comuni solo negli anni e nei periodi specifici. Per questa scelta può rispondere solo il modello principale.
missing-townSex = Per restare leggero, questo file contiene i comuni solo per i due sessi insieme. Questo comando risponde per un solo sesso:

note-late = Per gli ultimi mesi, l’eccesso comprende una stima dei decessi ancora da registrare.
note-uncorrected = I dati recenti sono sottostimati: ricostruisci il database per correggere i ritardi di registrazione.
note-registeredOnly = Sono contati solo i decessi già registrati.
note-isoWeeks = Settimane ISO, da lunedì a domenica.
note-blocks = Le settimane partono dal 1° gennaio. L’ultima dell’anno è più lunga e nel grafico è riportata a sette giorni.
note-axis = La scala può non partire da zero.
note-chance = Per puro caso, circa 1 area su 40 risulta sopra la norma e 1 su 40 sotto.
note-rank-deaths = In questa classifica i luoghi più popolosi tendono a stare in alto.
note-rank-percent = Prima vengono le aree sopra la norma, perché in un luogo piccolo una percentuale alta può essere casuale.
note-signs = ▲ sopra la norma, ▼ sotto.
note-provisionalYear = Il { $year } si basa su conteggi provvisori, senza i decessi ancora da registrare.
note-missingTowns = Il dato copre solo { $count } comuni su { $all } dell’area, perché gli altri non hanno trasmesso tutti questi giorni.
note-changingTowns = Non tutti i valori si basano sugli stessi comuni, perché alcuni non hanno ancora trasmesso i dati. Il file CSV ne riporta il numero.
note-townChance = Per puro caso, fino a un comune su 20 esce dalla norma. Tra migliaia di comuni, questo da solo non è un allarme.
note-gaps = Per alcuni comuni mancano dei giorni, che lì sono esclusi sia dai decessi osservati sia da quelli attesi. La tabella coverage_gaps li elenca.
note-step-day = Ogni giorno è confrontato con la propria norma.
note-step-week = Le settimane vanno da lunedì a domenica. Quelle coperte solo in parte sono nella tabella, non nel grafico.
note-step-month = I mesi coperti solo in parte sono nella tabella, non nel grafico.

legend-withLate = Con quelli ancora da registrare
legend-usualRange = Norma (intervallo al { $level }%)
legend-partial =
    { $count ->
        [one] Ultima settimana di { $count } giorno: non tracciata
       *[other] Ultima settimana di { $count } giorni: non tracciata
    }
legend-notFlagged = Non anomala
legend-observedLife = Osservata, con intervallo al { $level }%
legend-incomplete = Dato incompleto o provvisorio
legend-cold = Freddo
legend-heat = Caldo
legend-events = Eventi, elencati sotto
legend-loss = Perdita oltre la norma
legend-gain = Guadagno oltre la norma

class-under = Meno di { $limit }
class-between = Da { $lower } a { $upper }
class-over = { $limit } o più
class-any = Dato disponibile
class-none = Dato o intervallo mancante
class-withinLow = Nella norma: −5% o meno
class-withinNear = Nella norma: vicino all’atteso
class-withinHigh = Nella norma: +5% o più
class-above = Sopra: { $range }

axis-excessAWeek = Decessi settimanali in eccesso
axis-z = Eccesso, in deviazioni standard
axis-rate = Decessi ogni 100.000 abitanti
axis-life = Anni alla nascita
axis-years = Anni
axis-age = Età
axis-temperature = Temperatura media del giorno, °C
axis-risk = Rischio di morte (1 è il minimo)
axis-provinces = Numero di province
axis-cumulative = Quota cumulata, %
axis-deaths-day = Decessi giornalieri
axis-deaths-week = Decessi settimanali
axis-deaths-month = Decessi mensili
axis-excess-day = Decessi in più o in meno del previsto, per giorno
axis-excess-week = Decessi in più o in meno del previsto, per settimana
axis-excess-month = Decessi in più o in meno del previsto, per mese
axis-running = Decessi in eccesso dal primo giorno
axis-outlook = Decessi aggiunti dal meteo, per settimana

share-people = Popolazione
share-usual = Decessi attesi
share-excess = Decessi in eccesso
weekly-title = I decessi settimana per settimana
weeklyByAge-title = I decessi settimanali per età
provinceMap-title = L’eccesso di mortalità per provincia
provinces-title = Le province con l’eccesso più alto

townMap-title = I comuni fuori dalla norma
townMap-part = Sono disegnati solo i { $drawn } comuni su { $all } i cui confini sono nei dati.
towns-title = I comuni con l’eccesso più alto

signals-title = Settimane anomale
signals-note = Settimane ISO, da lunedì a domenica. Sono evidenziate quelle con z-score oltre 2: per caso accade a una su 40.
signals-late = Sono compresi i decessi ancora da registrare.

episodes-title = Episodi in corso e recenti
episodes-about = Serie di settimane anomale che toccano il periodo { $dates }
episodes-none = In quel periodo qui non ce ne sono state.
episodes-ongoing = in corso
episodes-note = Almeno due settimane di fila con z-score oltre 2, oppure una oltre 4, secondo il modello principale. Prima gli episodi di tutta la popolazione, poi quelli di un sesso o di un’età. Le settimane sono scelte perché alte, quindi il loro eccesso tende a essere sovrastimato.

likePeriods-year = L’eccesso di mortalità anno per anno
likePeriods-summer = L’eccesso di mortalità estate per estate
likePeriods-winter = L’eccesso di mortalità inverno per inverno
likePeriods-month = L’eccesso di mortalità nel mese di { $month }, anno per anno
likePeriods-named = L’eccesso di mortalità nei periodi specifici
byAge-title = L’eccesso di mortalità per età

rates-title = I tassi di mortalità, con e senza invecchiamento
rates-note = Il tasso standardizzato applica a ogni anno la struttura per età della popolazione standard europea del 2013, così anni e luoghi sono confrontabili. Le barre sono intervalli al { $level }%.
life-meaning = La speranza di vita dice quanto si vivrebbe se i tassi di mortalità di un anno valessero per tutta la vita. Può salire rispetto all’anno prima e restare comunque sotto il valore atteso.
life-ofWindow = Per { $area } la speranza di vita è calcolata su più anni insieme. I dati che seguono, anno per anno, riguardano { $shown }.
life-toAtlas = Vedi nell’Atlante

lifeTrend-title = La speranza di vita anno per anno
lifeTrend-note = Solo anni conclusi.

lifeGap-title = La speranza di vita rispetto all’atteso
lifeGap-note = Speranza di vita alla nascita osservata meno quella attesa. Sotto lo zero è una perdita.
lifeMap-title = La speranza di vita per provincia

lifeRanking-title = Le province più longeve
lifeRanking-note = Dove gli intervalli si sovrappongono, l’ordine può essere casuale. Sono escluse le province senza una propria tavola di mortalità.

contributions-title = Le età che hanno cambiato la speranza di vita dal { $before } al { $year }
contributions-note = Scomposizione di Arriaga. La somma delle barre è la variazione rispetto al { $before }: { $total }.
contributions-assumed = L’anno non è concluso e si suppone che il resto sia nella norma.

history-title = La speranza di vita dal 1900
history-own = { $area }, da questi dati

heat-notExcess = Sono tutti i decessi dovuti al caldo, e anche un’estate normale ne ha. Solo quelli in più fanno parte dell’eccesso.
heat-partial = Per alcuni giorni o province di quest’estate mancano i dati, che quindi non sono conteggiati.
heat-provisional = La stima è provvisoria e probabilmente bassa, perché non comprende i decessi registrati in ritardo.
heat-hotter =
    { $count ->
        [one] Un giorno, in una provincia, è stato più caldo di tutti quelli usati per stimare la curva: il suo rischio è estrapolato.
       *[other] Sommando le province, { $count } giorni sono stati più caldi di tutti quelli usati per stimare le curve: il loro rischio è estrapolato.
    }
heat-sentence =
    { $count ->
        [one] { $where }, { $when }, si stima un decesso dovuto al caldo{ $who } (intervallo al { $level }%: { $range }): il { $percent } del totale, che è di { $observed }.
       *[other] { $where }, { $when }, si stimano { $count } decessi dovuti al caldo{ $who } (intervallo al { $level }%: { $range }): il { $percent } del totale, che è di { $observed }.
    }
summers-title = I decessi dovuti al caldo, estate per estate
heatMap-title = La quota dei decessi estivi dovuta al caldo

heatRanking-title = Le province con la quota più alta
heatRanking-unsure =
    { $count ->
        [one] In una provincia l’intervallo comprende lo zero: la sua quota può essere casuale, e viene per ultima.
       *[other] In { $count } province l’intervallo comprende lo zero: le loro quote e il loro ordine possono essere casuali, e vengono per ultime.
    }

risk-title = La temperatura e il rischio di morte
risk-note = Il rischio in un giorno e nei 21 successivi, rispetto alla temperatura più sicura, { $least }. Stimato sugli anni fino al { $year }.
risk-standIn = È la provincia con più decessi dovuti al caldo, a tutte le età, nell’area e nell’estate scelte. Per un’altra, scrivine il nome in Area.
risk-ends = La curva si ferma a { $end }, valore superato un giorno su 100.
risk-hottest = Il giorno più caldo dal { $year } è stato il { $day }, con { $hottest }.

daily-title = I decessi giornalieri per età
daily-note = Sempre rispetto alla media storica, che non tiene conto dell’invecchiamento. Ogni riquadro ha la propria scala.
weeklyAges-title = L’eccesso settimanale per età

ageShares-title = Il peso di ogni età
ageShares-note = Se alcune età sono in calo, la quota di eccesso delle altre può superare il 100%. Senza un eccesso complessivo queste quote non esistono.

cumulative-title = I decessi cumulati e il totale dell’anno prima
cumulative-before = tutto il { $year }
cumulative-note = Decessi dal 1° gennaio alla fine della settimana in cui termina il periodo. Ogni riquadro ha la sua scala.

covid-title = L’eccesso e i decessi COVID-19 notificati
covid-note = I decessi COVID-19 sono noti per regione e per giorno di notifica.
covid-lacksTowns = Nell’eccesso mancano alcuni comuni dell’area, quindi le due serie non sono confrontabili.

smrMaps-title = Rapporto tra decessi osservati e attesi, per età
smrMaps-note = 1 indica i decessi attesi, 2 il doppio.

peakWeek-title = La settimana del picco
peakWeek-note = La settimana con più decessi in eccesso. Dove l’eccesso è stato piccolo, dipende soprattutto dal caso.

peakHeight-title = L’altezza del picco
peakHeight-note = Il più alto rapporto tra decessi osservati e attesi in una singola settimana.

concentration-title = La concentrazione nelle province più colpite
concentration-note = Le province sono ordinate per decessi in eccesso. La quota supera il 100% se altre sono in calo.
concentration-none = Non c’è un eccesso complessivo da ripartire.
concentration-top = Prime { $rank }: { $share }
concentration-map = Le province con più decessi in eccesso
concentration-weeks = Il loro eccesso, settimana per settimana
concentration-ranks = Posizioni da { $first } a { $last }

registeredMap-title = I decessi COVID-19 notificati per regione
registeredMap-note = Per settimane intere, secondo il giorno della comunicazione.
registeredMap-to = Fino al { $date }

seasonalLife-title = La speranza di vita stagionale
seasonalLife-note = La durata di una vita intera ai tassi di mortalità di quella stagione, con intervalli al { $level }%. Una stagione va confrontata solo con sé stessa.
seasonalLife-change = Il { $year } rispetto alla media { $years }: { $changes }.
seasonalLife-ofSex = { $sex } { $years } anni ({ $range })
seasonalLife-wholeYear = Per il periodo scelto non c’è una tavola di mortalità: questo grafico e quello per età riguardano l’anno intero.

annualLife-title = La speranza di vita annua, con i due scenari
annualLife-note = I decessi sono contati fino alla data limite: { $dates }. Da lì in poi uno scenario torna alla mortalità ordinaria, l’altro chiude l’anno con il totale dell’anno prima. Le barre sono intervalli al { $level }%.

sideBySide-title = I modelli a confronto
sideBySide-note = Un intervallo stretto non è sempre affidabile.
sideBySide-seeScores = Si vedano i punteggi.

scores-title = Quanto bene hanno previsto gli anni ordinari
scores-note = Errore e devianza più bassi sono migliori; il solo caso dà una devianza vicina a 1. Un buon intervallo contiene il { $level }% delle province.
scores-forecast = Settimane da 9 a 52 di anni del periodo { $years }, previste dalle precedenti
scores-forecast_from_july = Settimane da 27 a 52 di anni del periodo { $years }, previste dalle precedenti
scores-holdout = Settimane da 9 a 52 di anni del periodo { $years }, stimate anche dalle successive: i punteggi sono ottimistici

paper-ghislandi = Ghislandi 2020
paper-maruotti = Maruotti 2021
paper-henry = Henry 2021
paper-ghislandi-found = Lo studio usava i primi dati ISTAT, ancora incompleti: quelli completi danno cifre più alte.
paper-maruotti-found = Lo studio stimava circa 35.000 decessi in più del previsto in Lombardia nel 2020, e nel 2021 nessun eccesso significativo tra i 15 e i 64 anni e dagli 85 in su. I suoi dati del 2021 erano provvisori e i suoi intervalli più ampi: con i dati definitivi l’eccesso è significativo in entrambe le fasce.
paper-henry-found = Lo studio stimava 53.200 decessi in più del previsto nella prima ondata, e nessuna settimana estiva oltre la soglia. Sui dati reali italiani lo stesso modello ne dà di più, e quasi tutta l’estate supera la soglia. Se lo si stima solo sugli anni fino al 2019, si avvicina allo studio.

studies-asPublished = Area, periodo e modello sono quelli dello studio. Le cifre sono ricalcolate su questi dati.
studies-changed = Queste non sono più le scelte dello studio: cambia { $choices }.
studies-area = l’area
studies-period = il periodo
studies-method = il modello
studies-back = Torna a quelle dello studio
studies-own-area = Le aree dello studio:
studies-own-period = I periodi dello studio:
studies-figure = Figura { $number }. { $title }
studies-table = Tabella { $number }. { $title }
studies-after = Sul modello di { $paper }
studies-widened = I grafici dello studio richiedono almeno una provincia: quelli che seguono riguardano { $shown }.
studies-toExplore = Vedi l’area scelta in Esplora
studies-lifeWidened = La speranza di vita riguarda { $shown }: per { $area } manca la tavola di mortalità.
studies-holder = I modelli degli studi sono calcolati per le province, le regioni e l’intero Paese. Questa è la più piccola di quelle aree che contenga { $area }.
studies-allAges = Questo modello non ha una stima per le età dello studio, { $ages }: la cifra riguarda quindi tutte le età.
studies-publishedExcess = Per quest’area, fino al 15 aprile 2020 e dai 40 anni in su, lo studio stima circa { $deaths } decessi in più del previsto.
studies-publishedLoss = Stima una perdita di { $published } anni di speranza di vita stagionale { $who }, mentre questi dati danno { $ours }.

everyTown-title = Variazione dei decessi, comune per comune
everyTown-note = Come nello studio, ogni comune è colorato. Nei più piccoli bastano uno o due decessi per dare una percentuale alta.

sexRisks-title = Uomini e donne, per età
sexRisks-note = Il rischio degli uomini rispetto alle donne è il rapporto tra i tassi osservati, come nelle cifre dello studio. Richiede la popolazione.
agesByPeriod-note = Le percentuali dello studio sono quote dei decessi osservati. “Eccesso, %” è calcolato su quelli attesi, e perciò è più alto.

agesBySex-title = Eccesso e rapporto tra decessi osservati e attesi, per età e sesso
agesBySex-note = Come nello studio, gli intervalli riguardano solo i decessi attesi, senza la variabilità casuale dei conteggi. Media e tassi storici non ne hanno.
twoProvinces-title = Province vicine, ondate diverse
twoProvinces-andOwn = Province vicine con ondate diverse, e { $area }

why-kicker = Perché si è morti di più, o di meno
why-toExplore = Scegli altre date

outlook-title = Dopo gli ultimi dati: una stima dal meteo, non un conteggio
outlook-note = Non tiene conto dell’influenza né di altre cause. La prima e l’ultima settimana possono essere incomplete.

step-any = In base alle date
step-day = Per giorno
step-week = Per settimana
step-month = Per mese

steps-day = I decessi giorno per giorno
steps-week = I decessi settimana per settimana
steps-month = I decessi mese per mese

running-title = L’eccesso accumulato
running-note = Ogni punto è l’eccesso dal primo giorno fino a quello, con il proprio intervallo.

earlier-title = Gli stessi giorni negli anni precedenti
earlier-note = Ogni anno è confrontato con i decessi attesi per quell’anno.

areas-title = Area per area
areas-note = Un comune compreso in due di queste aree conta una volta sola nel totale.
areas-remove = Togli { $area }
areas-andOthers = { $first } e altre { $count } aree

parts-title = Di che cosa è fatto l’eccesso
parts-note = Ogni parte è misurata rispetto a un anno normale: un inverno mite conta sotto lo zero. La somma delle parti è l’eccesso. Il COVID-19 rientra nelle altre cause.
parts-patchy = Dove una parte non è nota, rientra nelle altre cause.
parts-provinceOf = L’intera provincia che comprende { $name }
parts-provincesOf = Le intere province che comprendono { $name }
parts-around = con le settimane vicine, { $dates }

influenza-title = I decessi legati all’influenza, stagione per stagione
influenza-note = Sono tutti i decessi della stagione: solo quelli oltre una stagione normale fanno parte dell’eccesso. Per le stagioni del COVID-19 non c’è una stima.

atlas-kicker = Dove la mortalità è alta
atlas-against = Confronto con { $nation }, per sesso ed età
atlas-deaths =
    { $count ->
        [one] { $where }, { $when }, c’è stato un decesso{ $who }.
       *[other] { $where }, { $when }, ci sono stati { $count } decessi{ $who }.
    }
atlas-meaning = Questi sono livelli, non eccessi. Un rapporto di 1,10 indica il 10% di decessi in più, a parità di età, nel confronto con { $nation }.
atlas-mapNote = Un comune resta chiaro se il suo intervallo non è tutto sopra o tutto sotto 1. Il rapporto di un piccolo comune è avvicinato a quello della provincia. Una casa di riposo può alzarlo.
atlas-rankNote = L’ordine segue il limite inferiore dell’intervallo, perché in testa non si finisca per caso.
atlas-signs = ▲ sopra { $nation } oltre il margine d’errore, ▼ sotto.
atlas-townMap = La mortalità per comune
atlas-provinceMap = La mortalità per provincia
atlas-towns = I comuni con la mortalità più alta
atlas-provinces = Le province con la mortalità più alta
atlas-own = Le aree personalizzate con la mortalità più alta
atlas-byYears = Tassi e speranza di vita
atlas-ratio = Rispetto ai tassi osservati { $reference }, per sesso ed età, il rapporto di mortalità è { $value } (intervallo al { $level }%: { $range }).
atlas-aboveRegion = La probabilità che la mortalità sia più alta che { $region } è del { $chance }. Questo comando calcola il rapporto:
atlas-verdict-above = Più alta
atlas-verdict-within = Forse per caso
atlas-verdict-below = Più bassa
atlas-class-above = Più alta: { $range }
atlas-class-below = Più bassa: { $range }
atlas-class-within = Forse per caso: { $range }

methods-title = Come leggere questi dati
methods-baselines = I cinque modi di stimare i decessi attesi
methods-applies = Che cosa vale per questi dati
methods-nothing = La costruzione dell’archivio non ha rilevato nulla da segnalare.
methods-noWarning = Non ci sono avvertenze. La costruzione dell’archivio ha annotato quanto segue:
methods-notes = La costruzione dell’archivio ha annotato anche quanto segue:
methods-provisional = I conteggi dal { $day } in poi sono provvisori, e il loro eccesso comprende una stima dei decessi ancora da registrare.

topic-excess-title = I decessi in eccesso
topic-excess = L’eccesso è il numero dei morti, per qualsiasi causa, meno quello atteso in un anno ordinario. Non dice perché siano morti. Il numero atteso è una stima, e modelli diversi danno risposte diverse.
topic-range-title = La norma
topic-range = I decessi variano per caso, e con l’influenza e il clima di un anno ordinario. La norma è l’intervallo che dovrebbe contenere { $level } conteggi su 100. Un conteggio ne è fuori quando l’intervallo del suo eccesso esclude lo zero. Fra molti luoghi e settimane, a qualcuno capita sempre.
topic-late-title = I ritardi di registrazione
topic-late = Alcuni decessi arrivano all’ISTAT dopo la pubblicazione. Il loro numero è stimato in base a quanto sono poi cresciuti i rilasci precedenti, ed è aggiunto all’eccesso degli ultimi mesi, con un intervallo più ampio. Si suppone ovunque lo stesso ritardo nazionale.
topic-life-title = La speranza di vita
topic-life = Riassume i tassi di mortalità di un anno a tutte le età, quindi non risente dell’invecchiamento della popolazione. Non è una previsione sulla vita di qualcuno. Ogni variazione indica il suo termine di confronto: l’anno prima, oppure il modello principale.
topic-heat-title = I decessi dovuti al caldo
topic-heat = Ogni provincia ha una temperatura alla quale si muore di meno. I decessi dovuti al caldo sono quelli che non sarebbero avvenuti se ogni giorno più caldo avesse avuto quella temperatura. Se nel frattempo la popolazione si è adattata, le estati recenti sono sovrastimate.
topic-rounding-title = Piccoli numeri e arrotondamenti
topic-rounding = In un piccolo comune pochi decessi fanno una grande percentuale, quindi conviene guardare prima l’intervallo. Ogni cifra è arrotondata per conto proprio e le somme possono differire di un’unità. I file scaricati hanno gli stessi arrotondamenti della pagina.
topic-why-title = Le parti dell’eccesso
topic-why = Caldo e freddo derivano dalla curva che in ogni provincia lega temperatura e rischio. L’influenza è ciò che segue l’incidenza nazionale delle sindromi influenzali. Ogni parte è misurata rispetto a un anno normale; il resto è dovuto al caso e a tutte le altre cause.
topic-atlas-title = Livello ed eccesso
topic-atlas = L’eccesso confronta un luogo con il suo passato. L’atlante lo confronta con { $nation } negli stessi anni, a parità di età. Dove si è sempre morti prima, il rapporto è alto ma l’eccesso è nullo.

about-pooled = È quello predefinito. Ricava i tassi di mortalità, la loro tendenza e la stagionalità da un massimo di dieci anni precedenti, pandemia esclusa, e li applica alla popolazione che invecchia. Inganna se nel frattempo la tendenza è cambiata.
about-historical_mean = La media dei decessi nelle stesse date del { $years }, come nei rapporti dell’ISTAT. Non richiede la popolazione, ma scambia l’invecchiamento per eccesso, ogni anno di più.
about-historical_rate = I tassi di mortalità del { $years }, applicati alla popolazione di ogni anno successivo. Tiene conto dell’invecchiamento ma non del calo dei tassi, quindi prevede troppi decessi.
about-negative_binomial = Il modello dei decessi settimanali di Maruotti. Ripete l’ultimo anno prima dell’epidemia, quindi inganna se quell’anno è stato insolito.
about-small_area = Il modello di Henry, in cui le province vicine si informano a vicenda. Copre solo il primo anno dell’epidemia e ne ricava il livello dalle settimane precedenti.
waiting = Calcolo della risposta in corso…

authorityOf = L’azienda sanitaria di { $town } è{ " " }
column-inPeriod = Nel periodo
column-cold = Decessi dovuti al freddo
column-smoothed = Rapporto stabilizzato con { $nation }
column-item = Nello studio
column-claim = Che cosa afferma
column-published = La sua cifra
column-result = Sui dati italiani completi
column-aboveNation = Oltre i tassi di riferimento, %
column-wave = Ondata di calore
inPart = in parte
winters-title = I decessi dovuti al freddo, inverno per inverno
winters-sentence = { $where }, { $when }, si stima che { $deaths } decessi su { $observed } siano dovuti al freddo.
winters-note = Sono tutti i decessi dovuti al freddo, numerosi anche in un inverno normale. Solo quelli oltre la norma fanno parte dell’eccesso. Per queste stime non c’è un intervallo.
claims-title = Le affermazioni dello studio, una per una
claims-about = Verificate sui dati italiani, con età e comuni in parte imputati, e non su questo archivio (in inglese)

everyBaseline-title = La stessa domanda con ogni riferimento
everyBaseline-note = Ogni riferimento pone una domanda diversa: più decessi di quanto suggeriscano gli ultimi anni, della tendenza precedente alla pandemia, o di una media degli anni passati.

normal-title = Siamo tornati alla normalità?
normal-note = Ogni punto è tutto l’eccesso dall’anno di inizio della pandemia, rispetto alla tendenza precedente. Una linea piatta indica che i decessi sono tornati su quella tendenza. Solo una linea che torna a zero indica che l’eccesso è stato compensato.
normal-byAge = L’eccesso dall’inizio della pandemia, per età

versus-title = A confronto

groups-title = L’eccesso per gruppi di comuni
groups-command = Questo file contiene i gruppi per gli anni interi di tutti i dati, per entrambi i sessi e tutte le età. Per altre domande, o se manca la popolazione dei comuni, dice di più questo comando:

groupLevels-title = La mortalità per gruppi di comuni, a parità di età

grouping-town_size = Dimensione del comune
grouping-asl = Azienda sanitaria
grouping-income = Reddito
grouping-inner_area = Aree interne
grouping-urbanisation = Urbanizzazione
grouping-terrain = Zona altimetrica

summerDays-title = L’estate, giorno per giorno

worstWaves-title = Le peggiori ondate di calore
worstWaves-note = Un’ondata è fatta di almeno tre giorni tra il ventesimo più caldo, e i suoi decessi si contano fino a tre giorni dopo. L’eccesso è contato. La cifra del modello viene dalle temperature, ed è quanto il caldo ha aggiunto rispetto a un’estate ordinaria.

offer-days = Un bollettino per quest’area e questi giorni:
offer-month = Un bollettino per l’ultimo mese intero di quest’area:
offer-docx = Word
offer-html = pagina web
offer-xlsx = Excel
