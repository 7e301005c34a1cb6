"""Download one file: resumed, retried, checked, and only then put in the data folder."""

import json
import time
from collections.abc import Callable
from pathlib import Path
from typing import TypeVar

import requests

from mortality.errors import InputError
from mortality.fetch.catalogue import Wanted
from mortality.readers import kinds
from mortality.readers.formats import archives, limits
from mortality.readers.notices import Notices
from mortality.readers.studies import outlines
from mortality.system.files import replacing
from mortality.system.progress import Progress

Result = TypeVar("Result")
PAUSES = (1, 2, 4, 8)  # seconds between attempts
LONGEST_PAUSE = 120
TIMEOUT = 60


class DownloadFailed(Exception):
    pass


class NotFound(DownloadFailed):
    pass


class WrongContent(DownloadFailed):
    """The server sent something else, such as an error page."""


class _TryAgain(DownloadFailed):
    def __init__(self, cause: str, retry_after: str = "") -> None:
        super().__init__(cause)
        self.pause = int(retry_after) if retry_after.isdigit() else 0


def _with_retries(attempt: Callable[[], Result]) -> Result:
    pauses = iter(PAUSES)
    while True:
        try:
            return attempt()
        except (_TryAgain, requests.RequestException) as error:
            asked = error.pause if isinstance(error, _TryAgain) else 0
            cause = str(error) if isinstance(error, _TryAgain) else type(error).__name__
            pause = next(pauses, None)
            if pause is None or asked > LONGEST_PAUSE:
                raise DownloadFailed(cause) from None
            print(f"  {cause}. Trying again in {max(pause, asked)} s.", flush=True)
            time.sleep(max(pause, asked))


def _check_content(file: Path, wanted: Wanted) -> None:
    found = False
    try:
        for source in archives.walk(file, wanted.file_name):
            kind = kinds.recognise(source)[0]
            found |= kind == wanted.kind
            if kind == "outlines":
                outlines.read_outlines([source], Notices(kind))
            for _ in source.chunks(2**20):  # reading to the end checks a zip's checksums
                pass
    except InputError as error:
        raise DownloadFailed(str(error)) from None
    if not found:
        raise WrongContent(f"the server sent something else than a file of {wanted.kind}")


class Downloader:
    """Keeps unfinished downloads, and each file's version, in a folder that builds ignore."""

    def __init__(self, folder: Path, mirror: str | None = None) -> None:
        self.folder, self.private, self.mirror = folder, folder / ".fetch", mirror
        self.private.mkdir(parents=True, exist_ok=True)
        self.shortfalls: list[str] = []  # why the folder is not up to date, though a build works
        self.session = requests.Session()
        # Byte ranges and sizes must count the file's own bytes.
        self.session.headers.update(
            {"User-Agent": "mortality-fetch", "Accept-Encoding": "identity"}
        )

    def address(self, url: str) -> str:
        return f"{self.mirror.rstrip('/')}/{url.split('://', 1)[1]}" if self.mirror else url

    def _get(self, url: str, headers: dict[str, str]) -> requests.Response:
        response = self.session.get(
            self.address(url), headers=headers, stream=True, timeout=TIMEOUT
        )
        status = response.status_code
        if status < 400 or status == 416:
            return response
        response.close()
        cause = f"the server answered {status}"
        if status in (408, 429) or status >= 500:
            raise _TryAgain(cause, response.headers.get("Retry-After", ""))
        raise (NotFound if status in (404, 410) else DownloadFailed)(cause)

    def page(self, url: str) -> str:
        def read() -> str:
            response = self._get(url, {})
            try:
                return response.content.decode()  # requests assumes Latin-1 if no charset is named
            except UnicodeDecodeError:
                return response.text

        return _with_retries(read)

    def _recall(self, name: str) -> dict[str, str]:
        try:
            return json.loads((self.private / f"{name}.json").read_text())
        except (FileNotFoundError, ValueError):
            return {}

    def _remember(self, name: str, version: dict[str, str]) -> None:
        with replacing(self.private / f"{name}.json") as draft:
            draft.write_text(json.dumps(version))

    def _transfer(self, wanted: Wanted, partial: Path) -> bool:
        """Complete `partial`. False if the file in the data folder is current already."""
        target, held = self.folder / wanted.file_name, self._recall(wanted.file_name)
        is_intact = target.is_file() and str(target.stat().st_size) == held.get("size")
        begun = self._recall(partial.name)
        tag = begun.get("ETag", "")
        validator = begun.get("Last-Modified", "") if tag.startswith("W/") or not tag else tag
        offset = partial.stat().st_size if partial.exists() and validator else 0
        headers = {"Range": f"bytes={offset}-", "If-Range": validator} if offset else {}
        if is_intact and not offset:
            asks = {"If-None-Match": "ETag", "If-Modified-Since": "Last-Modified"}
            headers = {ask: held[name] for ask, name in asks.items() if held.get(name)}

        with self._get(wanted.url, headers) as response:
            version = {name: response.headers.get(name, "") for name in ("ETag", "Last-Modified")}
            length = response.headers.get("Content-Length", "")
            is_same = response.status_code == 200 and held == {**version, "size": length}
            if is_intact and (response.status_code == 304 or is_same):
                partial.unlink(missing_ok=True)
                return False
            if response.status_code == 200:
                offset = 0
            elif not response.headers.get("Content-Range", "").startswith(f"bytes {offset}-"):
                partial.unlink(missing_ok=True)
                raise _TryAgain("the server could not resume")
            total = offset + int(length) if length.isdigit() else None
            progress = Progress(f"Downloading {wanted.file_name}", total, offset)
            with partial.open("ab" if offset else "wb") as file:
                if not offset:
                    self._remember(partial.name, version)
                for chunk in response.iter_content(2**16):
                    progress(file.write(chunk))
                    if progress.done > limits.MAX_UNZIPPED_BYTES:
                        raise DownloadFailed("it is far larger than any file of ISTAT's")
        return True

    def set_aside(self, file: Path) -> None:
        """Keep a file that a newer one replaces, since published figures may rest on it."""
        (self.private / "replaced").mkdir(exist_ok=True)
        file.replace(self.private / "replaced" / file.name)

    def was_downloaded(self, file: Path) -> bool:
        return bool(self._recall(file.name))

    def download(self, wanted: Wanted) -> bool:
        """False if the file was current. On failure the data folder is as it was."""
        target, partial = self.folder / wanted.file_name, self.private / f"{wanted.file_name}.part"
        if not _with_retries(lambda: self._transfer(wanted, partial)):
            return False
        try:
            _check_content(partial, wanted)
        except DownloadFailed:
            partial.unlink()
            raise
        version = {**self._recall(partial.name), "size": str(partial.stat().st_size)}
        if target.exists():
            self.set_aside(target)
        partial.replace(target)
        self._remember(target.name, version)
        return True
