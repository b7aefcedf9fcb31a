"""Save a response's body, and make sure that it is whole and is data."""

import json
import os
import time
import zipfile
from contextlib import suppress
from pathlib import Path

import requests
from tqdm import tqdm
from urllib3.exceptions import HTTPError, ReadTimeoutError

from gepoc_sources.readers import limits
from gepoc_sources.readers.text import to_utf8
from gepoc_warehouse.fetch.failures import FetchError, PassingError

MIN_BYTES_PER_SECOND = 1000
_CHUNK_BYTES = 1 << 18
_DRAIN_SECONDS = 1


def save_body(response: requests.Response, name: str, draft: Path, timeout: float) -> None:
    declared = response.headers.get("Content-Length", "")
    length = int(declared) if declared.isdecimal() else None
    _require_within_limit(name, length or 0)
    started, size = time.monotonic(), 0
    progress = tqdm(desc=name, total=length, unit="B", unit_scale=True, leave=False, delay=1, disable=None)
    try:
        with draft.open("wb") as stream, progress:
            # read1 returns what has arrived, so a trickle cannot hold it up.
            while chunk := response.raw.read1(_CHUNK_BYTES, decode_content=True):
                size += len(chunk)
                _require_within_limit(name, size)
                if time.monotonic() - started > timeout + size / MIN_BYTES_PER_SECOND:
                    raise PassingError("the download is too slow")
                stream.write(chunk)
                progress.update(len(chunk))
            stream.flush()
            os.fsync(stream.fileno())
    except HTTPError as error:
        verb = "stalled" if isinstance(error, ReadTimeoutError) else "was cut off"
        raise PassingError(f"the download {verb} after {size:,} bytes") from error
    if length is not None and response.raw.tell() < length:
        raise PassingError(f"the download was cut off after {size:,} bytes")
    _require_data(name, draft)


def drain(response: requests.Response) -> None:
    """A connection can be used again only once its answer is read to the end. A long one is not worth that."""
    deadline, size = time.monotonic() + _DRAIN_SECONDS, 0
    with suppress(HTTPError):
        while size < _CHUNK_BYTES and time.monotonic() < deadline and (chunk := response.raw.read1(_CHUNK_BYTES)):
            size += len(chunk)


def _require_within_limit(name: str, size: int) -> None:
    if size > limits.byte_limit(name):
        raise FetchError(f"the file is over the limit of {limits.byte_limit(name):,} bytes")


def _require_data(name: str, draft: Path) -> None:
    with draft.open("rb") as stream:
        start = to_utf8(stream.read(4096)).lstrip()
    if not start:
        raise FetchError("the server sent an empty file")
    if start.startswith(b"<"):
        raise FetchError("the server sent an HTML or XML page, not data")
    # Without a Content-Length, only the format can show a cut.
    if name.endswith((".zip", ".ods", ".xlsx")) and not zipfile.is_zipfile(draft):
        raise PassingError("the download is not a whole archive")
    if name.endswith("json"):
        try:
            json.loads(to_utf8(draft.read_bytes()))
        except (ValueError, RecursionError) as error:
            raise PassingError("the download is not whole JSON") from error
