"""HTTP with bounded patience. With a mirror, no other host is contacted."""

import os
import time
from collections import Counter
from collections.abc import Mapping
from dataclasses import dataclass
from importlib.metadata import version
from pathlib import Path
from urllib.parse import urljoin, urlsplit

import requests
from urllib3.exceptions import MaxRetryError

from gepoc_warehouse.fetch.body import drain, save_body
from gepoc_warehouse.fetch.failures import FetchError, NoAnswerError, PassingError, UnreachableError

DEFAULT_TIMEOUT = 15.0
CONNECT_TIMEOUT = 5.0
PAUSES = (0.5, 1.5)  # seconds before the second and the third attempt
MAX_REDIRECTS = 5
MAX_UNANSWERED = 7  # addresses in a row, before a host is given up

_DEFAULT_PORTS = {"http": 80, "https": 443}


@dataclass(frozen=True)
class Answer:
    is_unchanged: bool
    etag: str | None
    last_modified: str | None


class Client:
    def __init__(self, session: requests.Session, mirror: str | None, timeout: float) -> None:
        self._session, self._mirror, self._timeout = session, mirror, timeout
        session.headers.update({"User-Agent": f"gepoc/{version('gepoc-warehouse')}", "Accept-Encoding": "identity"})
        if mirror:
            # A proxy would be another host. Switching it off also drops the environment's certificates.
            session.verify = os.environ.get("REQUESTS_CA_BUNDLE") or os.environ.get("CURL_CA_BUNDLE") or True
            session.trust_env = False
        self._unanswered: Counter[str] = Counter()
        self._given_up: dict[str, str] = {}

    def located(self, address: str) -> str:
        if self._mirror is None:
            return address
        parts = urlsplit(address)
        return self._mirror.rstrip("/") + parts.path + (f"?{parts.query}" if parts.query else "")

    def has_given_up(self, url: str) -> bool:
        return urlsplit(url).netloc in self._given_up

    def download(self, url: str, name: str, draft: Path, conditions: Mapping[str, str]) -> Answer | None:
        """None if the server has no such file."""
        host = urlsplit(url).netloc
        if host in self._given_up:
            raise FetchError(self._given_up[host])
        pauses = [] if self._unanswered[host] else list(PAUSES)
        while True:
            try:
                with self._get(url, conditions) as response:
                    self._unanswered[host] = 0
                    return self._take(response, name, draft, bool(conditions))
            except PassingError as error:
                if not pauses:
                    self._remember(host, error)
                    raise
                time.sleep(pauses.pop(0))

    def _remember(self, host: str, error: PassingError) -> None:
        self._unanswered[host] += isinstance(error, NoAnswerError)
        if isinstance(error, UnreachableError):
            self._given_up[host] = str(error)
        elif self._unanswered[host] >= MAX_UNANSWERED:
            self._given_up[host] = f"{host} does not answer"

    def _get(self, url: str, conditions: Mapping[str, str]) -> requests.Response:
        for _ in range(MAX_REDIRECTS + 1):
            response = self._request(url, conditions)
            if not response.is_redirect:
                return response
            response.close()
            url = urljoin(url, response.headers["Location"])
            if self._mirror and _origin(url) != _origin(self._mirror):
                raise FetchError(f"the mirror redirects to {url}, which is not followed")
        raise FetchError("too many redirects")

    def _request(self, url: str, conditions: Mapping[str, str]) -> requests.Response:
        timeouts = (min(CONNECT_TIMEOUT, self._timeout), self._timeout)
        try:
            return self._session.get(url, headers=conditions, stream=True, timeout=timeouts, allow_redirects=False)
        except requests.exceptions.SSLError as error:
            raise UnreachableError(f"no secure connection to {urlsplit(url).netloc}: {error}") from error
        except requests.ReadTimeout as error:
            raise NoAnswerError(f"no answer within {self._timeout:g} s") from error
        except requests.ConnectionError as error:
            if error.args and isinstance(error.args[0], MaxRetryError):
                raise UnreachableError(f"{urlsplit(url).netloc} cannot be reached") from error
            raise NoAnswerError("the server closed the connection without an answer") from error
        except (OSError, ValueError) as error:  # also a file of certificates that is missing
            raise FetchError(f"the request failed: {error}") from error

    def _take(self, response: requests.Response, name: str, draft: Path, is_conditional: bool) -> Answer | None:
        status = response.status_code
        if status == 200:
            save_body(response, name, draft, self._timeout)
        else:
            drain(response)
        if status in (404, 410):
            return None
        if status != 200 and not (status == 304 and is_conditional):
            failure = PassingError if status in (408, 429) or status >= 500 else FetchError
            raise failure(f"the server answered {status} {response.reason}")
        return Answer(status == 304, response.headers.get("ETag"), response.headers.get("Last-Modified"))


def _origin(url: str) -> tuple[str, str]:
    """Compared as text, since parsers disagree on odd addresses."""
    parts = urlsplit(url)
    return parts.scheme, parts.netloc.lower().removesuffix(f":{_DEFAULT_PORTS.get(parts.scheme)}")
