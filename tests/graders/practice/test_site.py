import json
import re
import threading
import zipfile
from http.client import HTTPConnection
from xml.etree import ElementTree

import pytest

from itergrade.exercises import generate, load_release
from itergrade.graders.practice.bundle import portable
from itergrade.graders.practice.course import course_at
from itergrade.graders.practice.serving import listen
from itergrade.graders.practice.site import Site
from itergrade.reference import METHODS, InputError
from itergrade.reference.problems.plugins import Plugin
from tests.graders.practice.course import ROSTER, SEED


@pytest.fixture
def export(run_itergrade, stand_in):
    def run(release, *words):
        return run_itergrade("export", release, "--to", "practice", "--runtime", stand_in, *words)

    return run


def files_in(folder):
    return {path: path.read_bytes() for path in folder.rglob("*") if path.is_file()}


def hands_in(folder):
    files = (json.loads(path.read_bytes()) for path in folder.glob("*/exercise-*.json"))
    return {file["variants"][0][0]["id"]: file["variants"] for file in files}


def released(folder, spec):
    (folder / "spec.yaml").write_text(spec)
    (folder / "roster.csv").write_text(ROSTER)
    generate(folder / "spec.yaml", folder / "roster.csv", folder / "release", SEED, ["csv"])
    return folder / "release"


def test_a_site_has_new_variants_of_the_tables_and_nothing_of_the_class(release, export, tmp_path):
    done = export(release, "--out", tmp_path / "site", "--count", 6)
    assert done.status == 0
    assert "code is left out: it asks for a program" in done.err
    assert "fixed is left out: no fair variant of it is left that nobody was issued" in done.err
    hands = hands_in(tmp_path / "site")
    assert hands.keys() == {"section", "slope", "own", "q4a", "turns"}
    issued = [v for own in load_release(release).variants.values() for v in own.values()]
    # Of the eight values of p, the four students hold four.
    taken = {v.definition["f"] for v in issued if v.exercise == "section"}
    offered = {part["definition"]["f"] for (part,) in hands["section"]}
    assert taken | offered == {f"x**2 + {p}*exp(-x)" for p in range(2, 10)}
    assert not taken & offered
    text = b"".join(files_in(tmp_path / "site").values()).decode()
    secrets = [SEED, "s9071", "Simulated Student", *(variant.code for variant in issued)]
    assert [secret for secret in secrets if secret in text] == []

    html = hands["section"][0][0]["html"]
    assert "<p>It is a cold, dry day.</p>" in html
    assert "<li>The first point.</li>" in html
    for first, second in hands["q4a"]:
        assert first["definition"]["f"] == second["definition"]["f"]
        assert second["definition"]["rivals"]["others"][0]["problem"]["method"] == "halley"
    page = (tmp_path / "site" / "index.html").read_text("utf-8")
    assert "<b>2</b>" not in page
    assert page.count("</script>") == 1


SMALL = "{id: %s, method: newton, goal: root, f: x^2 - p, x0: 9, stop: {iterations: 2}, params: %s}"


def test_a_variant_that_was_withdrawn_or_issued_in_another_exercise_stays_out(export, tmp_path):
    spec = f"exercises: [{SMALL % ('a', '{p: {from: 2, to: 9}}')}, {SMALL % ('b', '{p: [2, 3]}')}]"
    release = released(tmp_path, spec)
    before = load_release(release)
    files = tmp_path / "spec.yaml", tmp_path / "roster.csv"
    generate(*files, release, SEED, redraw=["s90710:a"])
    variants = (
        own.values() for r in (before, load_release(release)) for own in r.variants.values()
    )
    held = {variant.definition["f"] for own in variants for variant in own}
    assert export(release).status == 0
    offered = {part["definition"]["f"] for (part,) in hands_in(release / "exports/practice")["a"]}
    assert offered == {f"x**2 - {p}" for p in range(2, 10)} - held


def test_an_export_replaces_an_earlier_site_and_nothing_else(export, tmp_path):
    release = released(tmp_path, f"exercises: [{SMALL % ('a', '{p: {from: 2, to: 20}}')}]")
    site = tmp_path / "site"
    export(release, "--out", site)
    first = files_in(site)
    (site / "practice-files" / "exercise-old.json").write_text("{}")
    (site / "CNAME").write_text("kept")
    assert export(release, "--out", site).status == 0
    assert files_in(site) == first | {site / "CNAME": b"kept"}

    (site / "index.html").write_text("<h1>My course</h1>")
    refusals = {
        site: "would be overwritten",
        tmp_path: "holds the release",
        site / "CNAME": "a file",
    }
    for out, words in refusals.items():
        done = export(release, "--out", out)
        assert (done.status, words in done.err) == (2, True)
    assert (site / "index.html").read_text() == "<h1>My course</h1>"
    assert "at most 500 variants" in export(release, "--count", 501).err


def test_a_scorm_package_lists_its_files_and_says_that_scores_are_self_reported(export, tmp_path):
    spec = f"title: A & B\nexercises: [{SMALL % ('a', '{p: {from: 2, to: 20}}')}]"
    done = export(released(tmp_path, spec), "--scorm", "--out", tmp_path / "out")
    assert "self-reported" in done.out
    with zipfile.ZipFile(tmp_path / "out" / "practice-scorm.zip") as package:
        manifest, names = (
            ElementTree.fromstring(package.read("imsmanifest.xml")),
            package.namelist(),
        )
    assert manifest.findtext(".//{*}schemaversion") == "1.2"
    assert manifest.findtext(".//{*}item/{*}title") == "A & B"
    resource = manifest.find(".//{*}resource")
    assert resource.get("identifier") == manifest.find(".//{*}item").get("identifierref")
    assert resource.get("{http://www.adlnet.org/xsd/adlcp_rootv1p2}scormtype") == "sco"
    assert resource.get("href") == "index.html"
    assert {file.get("href") for file in resource} == set(names) - {"imsmanifest.xml"}


@pytest.mark.parametrize(
    ("words", "error"),
    [
        (["qti", "--scorm"], "--scorm has no meaning with --to qti"),
        (["practice", "--with", "numpy"], "--with has no meaning with --to practice"),
        (["practise"], "Did you mean 'practice'?"),
    ],
)
def test_an_option_of_another_platform_is_refused(run_itergrade, words, error):
    done = run_itergrade("export", "anywhere", "--to", *words)
    assert (done.status, error in done.err) == (2, True)


def test_a_spec_of_programs_alone_has_nothing_to_practise(run_itergrade, stand_in, tmp_path):
    (tmp_path / "spec.yaml").write_text("use: newton/program")
    done = run_itergrade("practice", tmp_path / "spec.yaml", "--runtime", stand_in)
    assert (done.status, "nothing to practise. q1 is left out" in done.err) == (2, True)


def test_a_plugin_that_needs_compiled_code_is_refused():
    with pytest.raises(InputError, match="imports numpy"):
        portable(Plugin("own.py", "import math\ndef f():\n    from numpy.linalg import solve"))


def test_an_installed_plugin_travels_with_its_package(tmp_path, monkeypatch):
    files = {
        "ours/__init__.py": "",
        "ours/own.py": "METHOD = 7",
        "ours-1.dist-info/METADATA": "Name: ours\nVersion: 1",
        "ours-1.dist-info/entry_points.txt": "[itergrade.methods]\nown = ours.own",
    }
    for name, text in files.items():
        (tmp_path / name).parent.mkdir(exist_ok=True)
        (tmp_path / name).write_text(text)
    monkeypatch.syspath_prepend(tmp_path)
    plugin, shipped = portable(Plugin("own", package="ours"))
    assert shipped == {name: text for name, text in files.items() if name.endswith(".py")}
    exec(plugin.source, names := {})
    assert names["METHOD"] == 7


def test_the_bank_is_served_with_every_method_and_to_this_machine_alone():
    site = Site(course_at(None), {}, 2, 1)
    assert {topic.family.blanks["method"] for topic in site.topics.values()} == METHODS.keys()

    def get(path, **headers):
        connection = HTTPConnection(*server.server_address)
        connection.request("GET", path, headers=headers)
        with connection.getresponse() as response:
            return response.status, response.read().decode()

    with listen(site, 0) as server:
        threading.Thread(target=server.serve_forever, daemon=True).start()
        file = re.search(r'"file": "([^"]*)", "id": "newton/kepler"', get("/")[1])[1]
        assert len(json.loads(get(f"/{file}")[1])["variants"]) == 2
        assert get("/practice-files/absent.json")[0] == 404
        assert get("/", Host="course.example")[0] == 403
        with pytest.raises(InputError, match="cannot be used"):
            listen(site, server.server_port)
        server.shutdown()
