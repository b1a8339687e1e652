"""lookup serve."""

import sys
from contextlib import suppress

from lookup.cli._options import Option, one, switch, with_options
from lookup.inputs.quantities import quoted
from tablegen.errors import InputError

_PORT = "8750"
_THREADS = 8
_SERVING = {
    "port": one("--port", "NUMBER", f"{_PORT} by default, or 0 for any that is free."),
    "host": one("--host", "ADDRESS", "127.0.0.1 by default. 0.0.0.0 serves everyone who can reach this machine."),
    "no_browser": switch("--no-browser", "Do not open the page."),
}


@with_options(_SERVING)
def command(**options: Option) -> None:
    """Open a page in the browser that checks and sizes members and schedules.

    It runs until you press Ctrl+C.

    \b
    Examples:
      lookup serve
      lookup serve --host 0.0.0.0 --port 8750 --no-browser
    """
    import webbrowser

    from waitress.server import create_server

    from lookup.web.app import create_app, is_loopback
    from lookup.web.schedules import MAX_UPLOAD

    host = options.get("host", "127.0.0.1").strip("[] ")
    port = options.get("port", _PORT)
    if not (port.isdecimal() and len(port) < 6 and int(port) < 2**16):
        raise InputError(f"port = {quoted(port)} is not a port; give a whole number from 0 to 65535")
    if not host:
        raise InputError("host is empty; give an address such as 0.0.0.0, or leave it out")
    address = f"[{host}]" if ":" in host else host
    try:
        # The application refuses a large upload in its own words. Far beyond that, the server does not even take it.
        server = create_server(
            create_app(host), host=host, port=port, threads=_THREADS, max_request_body_size=10 * MAX_UPLOAD
        )
    except (OSError, ValueError) as error:
        reason = getattr(error, "strerror", None) or error
        raise InputError(f"cannot listen on {address}:{port}: {reason}; give another port or host") from None
    # A name may stand for several addresses, each with a socket of its own.
    sockets = getattr(server, "effective_listen", None)
    port = sockets[0][1] if sockets else getattr(server, "effective_port", port)
    url = f"http://{'localhost' if host in ('0.0.0.0', '::') else address}:{port}/"
    if not is_loopback(host):
        print("warning: the page has no login, so anyone who can reach this machine can use it", file=sys.stderr)
    print(f"Serving {url} until you press Ctrl+C", flush=True)
    if not options.get("no_browser"):
        with suppress(webbrowser.Error):
            webbrowser.open(url)
    server.run()
