"""A bad line between the browser and the tests' own servers, on which a race shows at once."""

import random
import socket
import socketserver
import threading
import time
from contextlib import contextmanager, suppress

_LONGEST_PAUSE_S = 0.4
_LOOPBACK = {b"127.0.0.1", b"localhost", socket.inet_aton("127.0.0.1")}


@contextmanager
def stuttering_proxy(seed):
    """Gives Playwright's `proxy` option. Requests are delayed, and answers come in pieces."""
    with socketserver.ThreadingTCPServer(("127.0.0.1", 0), _Relay) as server:
        server.daemon_threads, server.chance = True, random.Random(seed)
        threading.Thread(target=server.serve_forever, daemon=True).start()
        yield {"server": f"socks5://127.0.0.1:{server.server_address[1]}"}
        server.shutdown()


class _Relay(socketserver.StreamRequestHandler):
    """As much of SOCKS 5 as Chromium uses."""

    def handle(self):
        with suppress(OSError, ValueError):
            host, port = self._destination()
            if host in _LOOPBACK:
                with socket.create_connection(("127.0.0.1", port)) as site:
                    self.wfile.write(b"\5\0\0\1" + bytes(6))
                    asking = self.connection, site, 0
                    threading.Thread(target=self._pass_on, args=asking, daemon=True).start()
                    self._pass_on(site, self.connection, 2)

    def _destination(self):
        read = self.rfile.read
        _version, methods = read(2)
        read(methods)
        self.wfile.write(b"\5\0")
        is_named = read(4).endswith(b"\3")
        return read(int.from_bytes(read(1)) if is_named else 4), int.from_bytes(read(2))

    def _pass_on(self, source, target, cuts):
        chance = self.server.chance
        with suppress(OSError):
            while data := source.recv(1 << 20):
                ends = sorted(chance.randint(0, len(data)) for _ in range(cuts))
                for start, end in zip([0, *ends], [*ends, len(data)], strict=True):
                    # Most pauses are short, so that answers overtake one another.
                    time.sleep(_LONGEST_PAUSE_S * chance.random() ** 3)
                    target.sendall(data[start:end])
            target.shutdown(socket.SHUT_WR)
