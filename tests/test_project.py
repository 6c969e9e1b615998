import ast
import re
import subprocess
import sys
import tomllib

import pytest
import yaml

import springkit
from tests.samples import ROOT

PROJECT = tomllib.loads((ROOT / "pyproject.toml").read_text(encoding="utf-8"))
LAYERS = ["elastica", "sheet", "materials", "tables", "springs", "files", "figures", "views"]


def test_conda_users_get_the_same():
    *conda, pip = yaml.safe_load((ROOT / "environment.yml").read_text(encoding="utf-8"))["dependencies"]
    project = PROJECT["project"]
    assert conda == [f"python{project['requires-python']}", *project["dependencies"], "pip"]
    assert pip == {"pip": ["--editable .", *PROJECT["dependency-groups"]["dev"]]}


def test_records_name_the_version_that_is_installed():
    assert springkit.__version__ == PROJECT["project"]["version"]


def test_importing_loads_no_widgets_and_no_plotting():
    code = "import sys, springkit.cli; print(*sys.modules)"
    loaded = subprocess.check_output([sys.executable, "-c", code], text=True).split()
    assert not {"ipywidgets", "matplotlib", "jinja2"} & set(loaded)


@pytest.mark.parametrize("layer", LAYERS)
def test_imports_point_one_way(layer):
    for path in (ROOT / "springkit" / layer).glob("*.py"):
        for node in ast.walk(ast.parse(path.read_text(encoding="utf-8"))):
            if isinstance(node, ast.ImportFrom) and node.level == 2:
                used = {node.module.split(".")[0]} if node.module else {alias.name for alias in node.names}
                assert not used & set(LAYERS[LAYERS.index(layer) :]), path


def test_the_readmes_example_prints_what_it_says(tmp_path, monkeypatch, capsys):
    code = re.search(r"```python\n(.*?)```", (ROOT / "README.md").read_text(encoding="utf-8"), re.DOTALL)[1]
    monkeypatch.chdir(tmp_path)
    exec(code, {})
    assert capsys.readouterr().out.strip() == re.search(r"print\(.*# (.*)", code)[1]
