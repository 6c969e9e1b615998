from springkit import cli
from springkit.cli.servers import START


def test_lab_copies_the_workbooks_but_over_none_and_keeps_the_login(tmp_path, monkeypatch):
    started = []
    monkeypatch.chdir(tmp_path)
    monkeypatch.setattr("jupyterlab.labapp.LabApp.launch_instance", started.append)
    (tmp_path / START).write_bytes(b"mine")
    assert cli.main(["lab", str(tmp_path)]) == 0
    assert (tmp_path / START).read_bytes() == b"mine"
    assert (tmp_path / "cases" / "extension.toml").is_file()
    assert "--ip=127.0.0.1" in started[0]
    assert "token" not in " ".join(started[0])
