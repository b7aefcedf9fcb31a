"""A loopback server that holds files by path, and misbehaves on request."""

import hashlib
import threading
from collections import defaultdict
from contextlib import suppress
from http.server import BaseHTTPRequestHandler, ThreadingHTTPServer


class Mirror(ThreadingHTTPServer):
    def __init__(self, tls=None):
        super().__init__(("127.0.0.1", 0), _Handler)
        if tls:
            self.socket = tls.wrap_socket(self.socket, server_side=True)
        self.url = f"{'https' if tls else 'http'}://127.0.0.1:{self.server_port}"
        self.files = {}
        self.faults = defaultdict(list)  # by path; each is used up by one request
        self.redirects = {}
        self.log = []
        self.connections = 0
        self.has_validators = True
        self.closing = threading.Event()
        threading.Thread(target=self.serve_forever, args=(0.01,), daemon=True).start()

    def stop(self):
        self.closing.set()
        self.shutdown()
        self.server_close()

    def statuses(self, path):
        return [status for asked, status in self.log if asked == path]


def serve_published(mirror, real_data, cases):
    """Lay out the real files, and the stand-in for the forecast, under the publishers' paths."""
    folders = {
        "*.ods": "/fileadmin/pages/411",
        "OGD_*.csv": "/data",
        "vie_303.csv": "/data/ogd/ma23",
        "gemeinden_95_topo.json": "/ginseng666/GeoJSON-TopoJSON-Austria/master/2021/simplified-95",
    }
    for source in (real_data / "austria", cases / "forecast-mirror" / "data"):
        for pattern, folder in folders.items():
            mirror.files |= {f"{folder}/{file.name}": file.read_bytes() for file in source.glob(pattern)}
    totals = "Bev_Zeitreihe_Jahresbeginn_Gebietseinheiten.ods"
    mirror.files[f"/fileadmin/pages/405/{totals}"] = (real_data / "areas" / totals).read_bytes()
    mirror.files |= {f"/data/{file.name}": file.read_bytes() for file in real_data.glob("households/*.csv")}
    mirror.files["/daten/geo"] = (real_data / "austria" / "ZAEHLBEZIRKOGD.json").read_bytes()


class _Handler(BaseHTTPRequestHandler):
    protocol_version = "HTTP/1.1"
    disable_nagle_algorithm = True

    def handle(self):
        self.server.connections += 1
        with suppress(ConnectionError):
            super().handle()

    def do_GET(self):
        self._serve(self.server, self.path.partition("?")[0])

    def _serve(self, mirror, path):
        fault = mirror.faults[path].pop(0) if mirror.faults[path] else None
        content = mirror.files.get(path)
        self.close_connection = isinstance(fault, str)
        tag = f'"{hashlib.sha256(content or b"").hexdigest()}"'
        if fault in ("silent", "hang up"):
            mirror.log.append((self.path, None))
            mirror.closing.wait(5 if fault == "silent" else 0)
        elif isinstance(fault, int):
            self._send(fault)
        elif isinstance(fault, bytes):
            self._send(200, fault)
        elif path in mirror.redirects:
            self._send(302, Location=mirror.redirects[path])
        elif content is None:
            self._send(404, b"<html>Not found</html>")
        elif fault == "cut without length":
            self._send(200, content[:-10], length=None)
        elif fault:
            self._send(200, content[:5], length=1 << 40 if fault == "huge" else len(content))
            mirror.closing.wait(5 if fault == "stall" else 0)
            while fault == "trickle" and not mirror.closing.wait(0.1):
                self.wfile.write(b"x")
        elif self.headers.get("If-None-Match") == tag:
            self._send(304)
        else:
            self._send(200, content, **({"ETag": tag} if mirror.has_validators else {}))

    def _send(self, status, body=b"", length=0, **headers):
        self.server.log.append((self.path, status))
        self.send_response(status)
        if length is not None:
            self.send_header("Content-Length", str(length or len(body)))
        for name, value in headers.items():
            self.send_header(name, value)
        self.end_headers()
        self.wfile.write(body)

    def log_message(self, *_arguments):
        pass
