"""The server of `lookup serve`, through Flask's client. tests/programs has the page in a browser."""

import base64
import io
import shlex
import socket
import sys
import zipfile
from concurrent.futures import ThreadPoolExecutor
from pathlib import Path

import pytest
from hypothesis import given
from hypothesis import strategies as st
from python_calamine import CalamineWorkbook

import lookup
from lookup.web.app import create_app
from lookup.web.arguments import OFFERED
from lookup.web.form import EXAMPLE

EXAMPLES = Path(__file__).parents[2] / "docs" / "examples"
APP = create_app()
STEEL = {"material": "s355", "code": "ec3", "support": "pinned"}
OPENED = []
sys.addaudithook(
    lambda event, arguments: OPENED.append(arguments[0]) if event == "open" and "secret" in str(arguments[0]) else None
)


def post(route, arguments, **headers):
    return APP.test_client().post(f"/api/{route}", json=arguments, headers=headers)


def upload(text, name="m.csv", forces=None, **fields):
    files = {"schedule": (io.BytesIO(text if isinstance(text, bytes) else text.encode()), name)}
    files |= {"forces": (io.BytesIO(forces), "f.csv")} if forces else {}
    return APP.test_client().post("/api/schedule", data=files | STEEL | fields)


def test_the_rows_are_those_of_the_command_that_the_page_shows(run):
    arguments = EXAMPLE | {"brace": ["minor:L/3", "minor:4 m"], "base_moment": ["-20kNm"], "twist_restrained": "yes"}
    view = post("view", arguments | {"units": "us"}).json
    assert " ".join(run(view["command"]).out.splitlines()[0].split()) == view["headline"]
    assert post("bar", arguments).json == run(f"{view['command']} --format json").rows
    assert "kip" in view["member"][-3] + view["checks"][0]["detail"]


def test_python_arguments_are_taken_as_json():
    arguments = {"base": "HEB200", "length": 5000, "load": 300.5, "side_force": [[2500, 10]], "solve": True, **STEEL}
    arguments |= {"length_factor": {"depth": 1, "width": 0.7}, "tip": None}
    assert [row["utilisation"] for row in post("bar", arguments).json] == [
        plane.utilisation for plane in lookup.bar(**arguments).planes
    ]


@pytest.mark.parametrize(
    ("change", "field"),
    [
        ({"base": "HEB261"}, "base"),
        ({"tip": "<script>"}, "tip"),
        ({"length": "6"}, "length"),
        ({"length": None}, "length"),
        ({"tip_moment": "60kN"}, "tip_moment"),
        ({"brace": ["9m"]}, "brace"),
        ({"brace": ["2m=stiff"]}, "brace"),
        ({"material": "cheese"}, "material"),
        ({"code": "bs5950"}, "code"),
        ({"support": "glued"}, "support"),
        ({"length": [1, 2]}, "length"),
        ({"moment_factor": "1.3"}, "moment_factor"),
    ],
)
def test_bad_input_gets_one_line_and_its_field(change, field):
    for route in ("bar", "view"):
        response = post(route, EXAMPLE | change)
        assert (response.status_code, response.json["field"]) == (400, field) and "\n" not in response.json["error"]


ANY_JSON = st.recursive(
    st.none()
    | st.booleans()
    | st.integers()
    | st.floats()
    | st.text(max_size=6)
    | st.sampled_from(["depth", "3m", "top"]),
    lambda inner: st.lists(inner, max_size=2) | st.dictionaries(st.text(max_size=5), inner, max_size=2),
    max_leaves=5,
)


@pytest.mark.slow
@pytest.mark.parametrize("name", OFFERED)
@given(value=ANY_JSON)
def test_no_value_makes_the_server_fail(name, value):
    assert post("bar", {"base": "HEB260", "length": "6m", "support": "pinned", name: value}).status_code in (200, 400)


@pytest.mark.parametrize("body", [b"", b"[]", b"{", b'{"nonsense": 1}', b"[" * 50_000, b"\xff"], ids=range(6))
def test_a_body_that_is_no_arguments(body):
    assert APP.test_client().post("/api/bar", data=body).status_code == 400


def test_other_sites_are_refused():
    assert post("bar", EXAMPLE, Origin="http://localhost").status_code == 200
    assert post("bar", EXAMPLE, Host="[::1]:80", Origin="http://[::1]:80").status_code == 200
    for origin in ("http://example.org", "null", "http://localhost:81", "http://localhost.example.org", "", "http://["):
        assert post("bar", EXAMPLE, Origin=origin).status_code == 403
    for host in ("example.org", "127.0.0.1.example.org", "example.org@localhost"):
        assert post("bar", EXAMPLE, Host=host, Origin=f"http://{host}").status_code == 403
    office = create_app("0.0.0.0").test_client()
    assert office.get("/", headers={"Host": "office:8750"}).status_code == 200
    assert office.get("/", headers={"Host": "office:8750", "Origin": "http://example.org"}).status_code == 403


def test_no_request_reads_or_writes_a_path(tmp_path):
    secret = tmp_path / "secret.csv"
    secret.write_text((EXAMPLES / "profile.csv").read_text())
    lookup.schedule(EXAMPLES / "members.csv", tmp_path / "results.csv", data=tmp_path)
    carried = (tmp_path / "results.csv").read_text()
    OPENED.clear()
    for name in ("profile", "sections", "data", "plot", "report", "output", "members"):
        for route in ("bar", "view", "size", "table"):
            assert "names a file" in post(route, EXAMPLE | {name: str(secret)}).json["error"]
        assert APP.test_client().get("/sheet", query_string=EXAMPLE | {name: str(secret)}).status_code == 400
        assert upload("base,length\nHEB200,3m\n", **{name: str(secret)}).status_code == 400
    assert "cannot name a profile" in upload(f"name,profile\nA,{secret}\n").json["rows"][0][-1]
    assert (
        "cannot name a profile"
        in upload("name,file\nA,secret.csv\n", name=str(secret), column="file=profile").json["rows"][0][-1]
    )
    assert "cannot name a file" in upload(carried).json["error"]
    assert (
        "cannot name a file"
        in upload(carried.replace(",data", ",sections").replace(str(tmp_path), str(secret))).json["error"]
    )
    assert upload(f"base,length,load,sections,plot\nHEB200,3m,5kN,{secret},{secret}.png\n").status_code == 200
    assert APP.test_client().get("/static/../app.py").status_code == 404
    assert OPENED == []


def test_large_requests_are_refused():
    assert post("bar", {"base": "x" * 100_000}).status_code == 413
    assert upload(b"x" * 5_000_001).status_code == 413
    assert "takes 2,000" in upload("base,length\n" + "HEB200,3m\n" * 2001).json["error"]
    assert "at most 20,000" in post("table", EXAMPLE | {"lengths": "1m:100m:0.1m"}).json["error"]
    assert "at most 600" in post("size", EXAMPLE | {"series": "W, HSS"}).json["error"]
    packed = io.BytesIO()
    with zipfile.ZipFile(packed, "w", zipfile.ZIP_DEFLATED) as archive:
        archive.writestr("xl/sheet.xml", bytes(50_000_001))
    assert "unpacks to over 50 MB" in upload(packed.getvalue(), "m.xlsx").json["error"]
    forces = "Frame,Station [m],OutputCase,P [kN],M2 [kNm],M3 [kNm]\n" + "".join(
        f"A,0,{n},1,0,0\n" for n in range(2001)
    )
    assert "2,001 load cases" in upload("name,length\nA,3m\n", forces=forces.encode(), series="HEB").json["error"]


def test_long_work_is_refused_while_the_server_is_busy():
    busy = create_app()
    while busy.extensions["long_jobs"].acquire(blocking=False):
        pass
    assert [busy.test_client().post(f"/api/{route}", json=EXAMPLE).status_code for route in ("size", "bar")] == [
        503,
        200,
    ]


def test_a_schedule_with_forces_and_its_workbook():
    forces = EXAMPLES / "forces.csv"
    answer = upload((EXAMPLES / "frame.csv").read_text(), forces=forces.read_bytes()).json
    expected = lookup.schedule(EXAMPLES / "frame.csv", forces=forces, **STEEL).sort_values(
        "utilisation", ascending=False
    )
    assert [(row[0], row[1], row[4]) for row in answer["rows"]] == [
        (row.name, row.case, f"{row.utilisation:.2f}") for row in expected.itertuples()
    ]
    book = CalamineWorkbook.from_filelike(io.BytesIO(base64.b64decode(answer["workbook"])))
    assert len(book.get_sheet_by_name("check").to_python()) == 4 and "SAP2000" in answer["notes"][0]


def test_the_buttons():
    found = post("size", EXAMPLE).json["rows"]
    assert found[0]["fields"]["base"] == lookup.size(series="HEB", **EXAMPLE | {"base": None}).base
    pole = {"base": "tube:300x6mm", "length": "8m", "load": "150kN", **STEEL}
    for row in post("size", pole).json["rows"]:
        assert post("view", pole | row["fields"]).json["verdict"] == "PASS"
    assert post("size", EXAMPLE | {"load": "1e6kN"}).status_code == 422
    for value in ("axial", "moment", "side-load"):
        assert "HEB1000" in post("table", EXAMPLE | {"value": value, "lengths": "4m"}).json["page"]
    assert "PASS" in APP.test_client().get("/sheet", query_string=EXAMPLE).text


def test_several_users_at_once_get_their_own_answers():
    cases = [EXAMPLE | {"load": f"{100 * n}kN", "tip": ("HEB260", "HEB200")[n % 2]} for n in range(1, 13)]
    alone = [post("view", case).json for case in cases]
    with ThreadPoolExecutor(6) as pool:
        assert list(pool.map(lambda case: post("view", case).json, cases)) == alone


def test_a_port_that_cannot_be_used(run):
    with socket.create_server(("127.0.0.1", 0)) as taken:
        assert "cannot listen" in run(f"lookup serve --no-browser --port {taken.getsockname()[1]}").refusal()
    for port in ("70000", "http", shlex.quote("-1")):
        assert "not a port" in run(f"lookup serve --port {port}").refusal()
