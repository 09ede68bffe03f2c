"""A folder of buildings into one ranked table."""

import csv
import json
import subprocess

import openpyxl
import pytest

import quakebook
from buildings import cottage, write
from quakebook.commands.batch import records, run_batch
from quakebook.commands.batch.run import JOURNAL
from quakebook.report.errors import FolderError
from running import COMMAND, quakebook_in


def house(a_g):
    return cottage() | {"site": {"a_gR_m_s2": a_g, "ground_type": "B"}}


def batch(folder, out, formats=(), scheduler=None):
    run_batch(folder, out, formats, 1, scheduler, lambda done, total: None, {})
    return summary(out)


def summary(out):
    with (out / "summary.csv").open(encoding="utf-8-sig", newline="") as file:
        return list(csv.DictReader(file))


@pytest.fixture
def folder(tmp_path):
    (tmp_path / "in" / "north").mkdir(parents=True)
    for name, a_g in (("a.yaml", 0.4), ("b.yaml", 7.0), ("north/c.yml", 8.0)):
        write(tmp_path / "in", house(a_g), name)
    return tmp_path / "in"


@pytest.fixture
def loaded(monkeypatch):
    """The names of the files that are assessed."""
    names = []
    monkeypatch.setattr(records, "load", lambda path, changes: names.append(path.name) or quakebook.load(path, changes))
    return names


def with_parts(folder):
    data = house(0.5) | {"catalogue_file": "../stones.yaml", "walls": "walls.xlsx"}
    write(folder, {"materials": {"own": data["materials"]["brick"]}}, "stones.yaml")
    workbook, keys = openpyxl.Workbook(), list(cottage()["walls"][0])
    for row in (keys, *([wall.get(key) for key in keys] for wall in cottage()["walls"])):
        workbook.active.append(row)
    workbook.save(folder / "north" / "walls.xlsx")
    write(folder, data | {"materials": {"brick": {"catalogue": "own"}}}, "north/d.yaml")


def test_the_worst_comes_first_and_a_bad_file_is_a_row(folder, tmp_path):
    write(folder, house(0.3) | {"storys": []}, "typo.yaml")
    (folder / "broken.xlsx").write_bytes(b"no workbook")
    (folder / "empty.yaml").touch()
    result = quakebook_in(tmp_path, "batch", "in", "--out", "out", "--jobs", 2)
    rows = summary(tmp_path / "out")
    assert [(row["file"], row["status"]) for row in rows] == [
        ("north/c.yml", "failed"), ("b.yaml", "failed"), ("broken.xlsx", "error"), ("empty.yaml", "error"),
        ("typo.yaml", "error"), ("a.yaml", "passed"),
    ]  # fmt: skip
    assert "storys" in rows[4]["error"]
    assert "2 failed, 3 error, 1 passed" in result.stdout
    for row in (rows[0], rows[1], rows[5]):
        expected = quakebook.assess(quakebook.load(folder / row["file"])).variants["existing"]
        assert float(row["alpha"]) == expected.alpha
        assert float(row["utilisation"]) == max(check.utilisation or 0 for check in expected.checks)


def test_a_collapse_ranks_above_any_finite_utilisation(folder, tmp_path):
    data = house(0.3)
    data["walls"][0]["axial_force_kN"] = 20_000
    write(folder, data, "z.yaml")
    assert batch(folder, tmp_path / "out")[0]["file"] == "z.yaml"
    assert "∞" in (tmp_path / "out" / "summary.svg").read_text(encoding="utf-8")


def test_catalogues_and_tables_are_no_buildings(folder, tmp_path):
    with_parts(folder)
    for _ in range(2):
        assert {row["file"] for row in batch(folder, tmp_path / "out")} == {
            "a.yaml", "b.yaml", "north/c.yml", "north/d.yaml",
        }  # fmt: skip


def test_names_like_formulas_stay_text(folder, tmp_path):
    write(folder, house(8.0) | {"name": "=1+1", "variants": {"@sum": {"diaphragm": "rigid"}}}, "+x$a^$.yaml")
    rows = [row for row in batch(folder, tmp_path / "out") if "x$" in row["file"]]
    assert {(row["file"], row["name"]) for row in rows} == {("'+x$a^$.yaml", "'=1+1")}
    assert {row["variant"] for row in rows} == {"existing", "'@sum"}
    cells = [cell for row in openpyxl.load_workbook(tmp_path / "out" / "summary.xlsx").active for cell in row]
    assert {cell.data_type for cell in cells if cell.value == "=1+1"} == {"s"}


def test_only_what_has_changed_is_assessed_again(folder, tmp_path, loaded):
    with_parts(folder)
    before = {row["file"]: row for row in batch(folder, tmp_path / "out")}
    loaded.clear()
    write(folder, house(0.8), "a.yaml")
    write(folder, {"materials": {"own": cottage()["materials"]["brick"] | {"E_MPa": 600}}}, "stones.yaml")
    (folder / "b.yaml").unlink()
    after = {row["file"]: row for row in batch(folder, tmp_path / "out")}
    assert set(loaded) - {"stones.yaml", "walls.xlsx"} == {"a.yaml", "d.yaml"}
    assert set(after) == {"a.yaml", "north/c.yml", "north/d.yaml"}
    assert float(after["a.yaml"]["alpha"]) == pytest.approx(float(before["a.yaml"]["alpha"]) / 2)
    assert after["north/d.yaml"]["alpha"] != before["north/d.yaml"]["alpha"]


def test_a_killed_run_resumes(folder, tmp_path, loaded):
    for index in range(150):
        write(folder, house(0.5 + index / 100), f"{index}.yaml")
    with subprocess.Popen([*COMMAND, "batch", "in", "--jobs", "1"], cwd=tmp_path, stderr=subprocess.PIPE) as process:
        seen = b""
        while seen.count(b"/153") < 2 and (more := process.stderr.read(1)):
            seen += more
        process.kill()
    journal = tmp_path / "batch" / JOURNAL
    done = [json.loads(line)["file"] for line in journal.read_text(encoding="utf-8").split("\n")[:-1]]
    with journal.open("a", encoding="utf-8") as file:
        file.write('{"file": "a.ya')
    rows = batch(folder, tmp_path / "batch")
    assert done
    assert len(loaded) == 153 - len(done)
    assert not set(done) & set(loaded)
    assert rows == batch(folder, tmp_path / "afresh")


@pytest.mark.parametrize("out", [".", "results"])
def test_results_inside_the_folder_are_not_read_as_buildings(folder, out):
    assert batch(folder, folder / out) == batch(folder, folder / out)


def test_a_foreign_summary_is_kept(folder, tmp_path):
    (tmp_path / "summary.csv").write_text("mine", encoding="utf-8")
    with pytest.raises(FolderError, match="would be overwritten"):
        batch(folder, tmp_path)
    assert (tmp_path / "summary.csv").read_text(encoding="utf-8") == "mine"


def test_a_report_is_made_once(tmp_path):
    write(tmp_path, {key: cottage()[key] for key in ("format", "name", "slabs")}, "slab.yaml")
    report, stamps = tmp_path / "batch" / "reports" / "slab.yaml" / "report.html", []
    for _ in range(2):
        quakebook_in(tmp_path, "batch", ".", "--reports", "html")
        stamps.append(report.stat().st_mtime_ns)
    assert stamps[0] == stamps[1]
    assert [(row["file"], row["error"]) for row in summary(tmp_path / "batch")] == [("slab.yaml", "")]


def test_a_cluster_gives_the_same_table(folder, tmp_path):
    distributed = pytest.importorskip("distributed")
    (folder / "empty.yaml").touch()
    with distributed.LocalCluster(
        n_workers=1,
        threads_per_worker=2,
        host="127.0.0.1",
        dashboard_address=None,
        scheduler_kwargs={"dashboard": False, "dashboard_address": "127.0.0.1:0"},
        local_directory=tmp_path / "cluster",
    ) as cluster:
        rows = batch(folder, tmp_path / "out", scheduler=cluster.scheduler_address)
        assert cluster.scheduler.n_tasks == 4
    assert rows == batch(folder, tmp_path / "local")
