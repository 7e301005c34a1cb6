"""What there is to download, and where."""

import html
import re
from dataclasses import dataclass
from datetime import date
from urllib.parse import quote, unquote, unquote_to_bytes, urljoin, urlsplit

DEATHS_PAGE = "https://www.istat.it/notizia/dati-di-mortalita-cosa-produce-listat/"
DEMOGRAPHY = "https://demo.istat.it/data"
COVID = "https://raw.githubusercontent.com/pcm-dpc/COVID-19/master"
OUTLINES = "https://raw.githubusercontent.com/guglielmo/geojson-italy/main"
INFLUENZA = "https://raw.githubusercontent.com/fbranda/influnet/main"
FIRST_SEASON_APART = 2025  # the file of all seasons ends before it
MONTHS = (
    "gennaio febbraio marzo aprile maggio giugno luglio agosto settembre ottobre novembre dicembre"
)
FIRST_BIRTHS_YEAR, FIRST_YEARLY_POPULATION = 2019, 2020  # the reconstruction runs to 2019


@dataclass(frozen=True)
class Wanted:
    url: str
    kind: str  # as `readers.kinds` names it
    year: int | None = None  # for a yearly file, which may not be published
    is_optional: bool = False

    @property
    def file_name(self) -> str:
        """Releases of the deaths share a name, as flu seasons do, so their folder opens it."""
        parts = unquote(urlsplit(self.url).path).split("/")
        name = "-".join(parts[-2:] if self.kind == "deaths" else parts[-1:])
        if self.kind == "influenza":
            name = f"influenza-{parts[-3]}-{name}"
        return re.sub(r"[^\w.-]", "_", name).lstrip(".-")


def release_month(url: str) -> date | None:
    """The month after which a release of deaths is named, in its address or its file's name."""
    match = re.search(rf"({MONTHS.replace(' ', '|')})[\W_]*(20\d\d)", unquote(url).lower())
    return date(int(match[2]), MONTHS.split().index(match[1]) + 1, 1) if match else None


def deaths_release(page: str) -> Wanted | None:
    """The newest daily file that the page links on ISTAT's own site, if just one is newest."""
    links = set()
    for forms in re.findall(r"""(?i)href\s*=\s*(?:"([^"<>]*)"|'([^'<>]*)'|([^"'\s>]+))""", page):
        try:
            address = urlsplit(urljoin(DEATHS_PAGE, html.unescape("".join(forms)).strip()))
        except ValueError:
            continue
        name = unquote(address.path).rsplit("/", 1)[-1].lower()
        is_daily = re.search(r"decessi.*giornalier.*\.zip$", name) and "mese" not in name
        if is_daily and f".{address.hostname}".endswith(".istat.it"):
            # One spelling, so that a link given both raw and encoded counts once.
            path = quote(unquote_to_bytes(address.path), safe="/()',+&=@:;!$*")
            links.add(address._replace(scheme="https", path=path, fragment="").geturl())
    months = {link: release_month(link) or date.min for link in links}
    newest = [link for link in links if months[link] == max(months.values())]
    return Wanted(newest[0], "deaths") if len(newest) == 1 else None


def other_files(this_year: int, *, municipal: bool, optional: bool) -> list[Wanted]:
    wanted = []
    for level in ["Province", *["Comuni"] * municipal]:
        reconstruction = f"{DEMOGRAPHY}/ricostruzione/PopolazioneEta-SingolaArea-{level}.zip"
        wanted.append(Wanted(reconstruction, "population"))
        for year in range(FIRST_YEARLY_POPULATION, this_year + 1):
            wanted.append(
                Wanted(f"{DEMOGRAPHY}/posas/POSAS_{year}_it_{level}.zip", "population", year)
            )
    for year in range(FIRST_BIRTHS_YEAR, this_year + 1):
        wanted.append(
            Wanted(f"{DEMOGRAPHY}/d7b/D7B{year}.csv.zip", "births", year, is_optional=True)
        )
    extras = {
        "registered_covid": f"{COVID}/dati-regioni/dpc-covid19-ita-regioni.csv",
        "outlines": f"{OUTLINES}/geojson/limits_IT_municipalities.geojson",
        "long_series": "https://ourworldindata.org/grapher/life-expectancy.csv",
    }
    return wanted + [
        Wanted(url, kind, is_optional=True) for kind, url in extras.items() if optional
    ]


def influenza_files(this_year: int) -> list[Wanted]:
    folders = {
        f"flu-season/{year}-{year + 1}": year for year in range(FIRST_SEASON_APART, this_year + 1)
    }
    return [
        Wanted(f"{INFLUENZA}/{folder}/epidemiological_data/national_cases.csv", "influenza", year)
        for folder, year in {"data-aggregated": None, **folders}.items()
    ]
