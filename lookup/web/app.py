"""The routes of the server, and who may use them."""

import io
import ipaddress
import threading
from collections.abc import Iterator
from contextlib import contextmanager
from urllib.parse import urlsplit

from flask import Flask, Response, abort, current_app, g, jsonify, request
from werkzeug.exceptions import HTTPException, RequestEntityTooLarge

from lookup.inputs.quantities import choice
from lookup.inputs.units import SYSTEMS
from lookup.output import records
from lookup.queries.bar import BarResult, bar
from lookup.web import form, member, schedules
from lookup.web.arguments import Arguments, checked, field_of, from_query
from tablegen.errors import DataError, InputError, SolverError

MAX_JSON = 100_000
# So many searches, tables and schedules run at once. The server has more threads, which stay free for single members.
_LONG_JOBS = 3
_PAGE_POLICY = "default-src 'self'; img-src 'self' data:; base-uri 'none'; form-action 'self'; frame-ancestors 'none'"
_SHEET_POLICY = "default-src 'none'; style-src 'unsafe-inline'; img-src data:; frame-ancestors 'none'"


def is_loopback(host: str) -> bool:
    try:
        return ipaddress.ip_address(host).is_loopback
    except ValueError:
        return host.lower() == "localhost"


def create_app(host: str = "127.0.0.1") -> Flask:
    """`host` is the address on which the server listens."""
    app = Flask(__name__)
    app.config["MAX_CONTENT_LENGTH"] = schedules.MAX_UPLOAD
    app.extensions["long_jobs"] = threading.BoundedSemaphore(_LONG_JOBS)
    app.before_request(lambda: _refuse_other_sites(is_loopback(host)))
    app.after_request(_with_policies)
    for kind in (InputError, SolverError, DataError, HTTPException):
        app.register_error_handler(kind, _as_one_line)
    app.add_url_rule("/", view_func=form.page)
    app.add_url_rule("/sheet", view_func=_sheet)
    routes = {"bar": _bar, "view": _view, "size": _size, "table": _table, "schedule": _schedule}
    for name, route in routes.items():
        app.add_url_rule(f"/api/{name}", view_func=route, methods=["POST"])
    return app


def _refuse_other_sites(is_on_loopback: bool) -> None:
    """Another site's page can send a request here, or give its own name the address of this machine."""
    host = request.headers.get("Host", "")
    origin = request.headers.get("Origin")
    try:
        name = urlsplit(f"//{host}").hostname or ""
        is_own_origin = origin is None or urlsplit(origin).netloc.lower() == host.lower() != ""
    except ValueError:
        abort(403, "the request's host or origin is not an address")
    if not is_own_origin:
        abort(403, "the request comes from another site")
    if is_on_loopback and (not is_loopback(name) or "@" in host):
        abort(403, "this server answers only as localhost; start it with --host to serve others")


def _with_policies(response: Response) -> Response:
    response.headers.setdefault("Content-Security-Policy", _PAGE_POLICY)
    response.headers["X-Content-Type-Options"] = "nosniff"
    return response


def _as_one_line(error: Exception) -> tuple[Response, int]:
    status = 400 if isinstance(error, InputError) else 422 if isinstance(error, SolverError) else 500
    message = str(error)
    if isinstance(error, RequestEntityTooLarge):
        message = f"the request is over {request.max_content_length or 0:,} bytes; use the command line for so much"
        status = 413
    elif isinstance(error, HTTPException):
        message = str(error.description)
        status = error.code or 500
    message = " ".join(message.split())
    return jsonify(error=message, field=field_of(message, g.get("given", ())) if status == 400 else None), status


@contextmanager
def _long_job() -> Iterator[None]:
    slots = current_app.extensions["long_jobs"]
    if not slots.acquire(blocking=False):
        abort(503, "the server is busy with other long work; try again in a moment")
    try:
        yield
    finally:
        slots.release()


def _arguments(*further: str) -> Arguments:
    request.max_content_length = MAX_JSON
    try:
        given = request.get_json(force=True, silent=True)
    except RecursionError:
        given = None
    g.given = list(given) if isinstance(given, dict) else []
    return checked(given, further)


def _units(arguments: Arguments) -> str:
    return choice("units", arguments.pop("units", "si"), SYSTEMS)


def _bar() -> Response:
    """The rows of `lookup bar --format json`."""
    rows = [plane.row() for plane in bar(**_arguments()).planes]
    names = BarResult.field_names()
    stream = io.StringIO()
    records.write_json(stream, names, [[row[name] for name in names] for row in rows])
    return Response(stream.getvalue(), mimetype="application/json")


def _view() -> Response:
    arguments = _arguments("units")
    return jsonify(member.view(arguments, _units(arguments)))


def _sheet() -> Response:
    arguments = checked(from_query(request.args.to_dict(flat=False)), ["units"])
    with _long_job():
        page = member.sheet(arguments, _units(arguments))
    return Response(page, headers={"Content-Security-Policy": _SHEET_POLICY})


def _size() -> Response:
    arguments = _arguments("units", "series")
    with _long_job():
        return jsonify(member.lightest(arguments, _units(arguments), arguments.pop("series", None)))


def _table() -> Response:
    arguments = _arguments("units", "series", "value", "lengths")
    own = arguments.pop("series", None), arguments.pop("value", "axial"), arguments.pop("lengths", "2m:12m:1m")
    with _long_job():
        return jsonify(page=member.load_table(arguments, _units(arguments), *own))


def _schedule() -> Response:
    files = {
        name: schedules.upload(file.filename, file.read()) for name, file in request.files.items() if file.filename
    }
    if "schedule" not in files:
        raise InputError("the schedule is missing; choose a CSV or xlsx file")
    fields = {name: [one for one in values if one.strip()] for name, values in request.form.lists()}
    given = from_query({name: values for name, values in fields.items() if values})
    with _long_job():
        return jsonify(schedules.results(files["schedule"], files.get("forces"), given))
