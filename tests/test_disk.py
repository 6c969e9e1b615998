import errno
import os
from pathlib import Path

import pytest

from springkit import InputError, disk


def fail(*_):
    raise OSError(errno.ENOSPC, "No space left on device")


@pytest.mark.parametrize("hard_links", [True, False])
def test_a_different_file_is_replaced_only_on_request(tmp_path, monkeypatch, hard_links):
    if not hard_links:
        monkeypatch.setattr(Path, "hardlink_to", fail)
    path = disk.write(tmp_path / "new" / "ä.html", "signed", overwrite=False)
    disk.write(path, "signed", overwrite=False)
    with pytest.raises(InputError, match="different file"):
        disk.write(path, "edited", overwrite=False)
    assert path.read_bytes() == b"signed"
    disk.write(path, "edited\n", overwrite=True)
    assert path.read_bytes() == b"edited\n"
    assert list(path.parent.iterdir()) == [path]


def test_a_failed_write_leaves_the_old_file_and_nothing_else(tmp_path, monkeypatch):
    path = disk.write(tmp_path / "a.html", "signed", overwrite=False)
    monkeypatch.setattr(os, "fsync", fail)
    with pytest.raises(InputError, match="No space left"):
        disk.write(path, "edited", overwrite=True)
    assert [file.read_bytes() for file in tmp_path.iterdir()] == [b"signed"]
