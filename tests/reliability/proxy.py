"""A loopback proxy that lets a test act at an exact point of a command's talk with Neo4j."""

import select
import socket
import threading
from contextlib import suppress
from urllib.parse import urlsplit

COMMIT = b"\x00\x02\xb0\x12\x00\x00"


class Proxy:
    """Calls `act` just after it has passed on the client's nth message that holds `marker`.

    If `act` returns true, that connection is cut before the server's answer gets through.
    """

    def __init__(self, uri, marker=b"", nth=0, act=lambda: False):
        self._server = "127.0.0.1", urlsplit(uri).port
        self._marker, self._nth, self._act = marker, nth, act
        self._lock = threading.Lock()
        self._listener = socket.create_server(("127.0.0.1", 0))
        self.uri = f"bolt://127.0.0.1:{self._listener.getsockname()[1]}"
        self.seen = 0
        self.down = False

    def __enter__(self):
        threading.Thread(target=self._accept, daemon=True).start()
        return self

    def __exit__(self, *exception):
        self.down = True
        with suppress(OSError):
            self._listener.shutdown(socket.SHUT_RDWR)
        self._listener.close()

    def _accept(self):
        with suppress(OSError):
            while True:
                client, _ = self._listener.accept()
                threading.Thread(target=self._relay, args=[client], daemon=True).start()

    def _relay(self, client):
        with client, suppress(OSError), socket.create_connection(self._server) as server:
            for end in client, server:
                end.setsockopt(socket.IPPROTO_TCP, socket.TCP_NODELAY, True)
            while True:
                source = select.select([client, server], [], [])[0][0]
                data = source.recv(1 << 16)
                if not data or self.down:
                    return
                (server if source is client else client).sendall(data)
                if source is client and self._is_the_moment(data) and self._act():
                    select.select([server], [], [], 5)  # lets a commit go through
                    return

    def _is_the_moment(self, data):
        with self._lock:
            self.seen += self._marker in data
            return self._marker in data and self.seen == self._nth
