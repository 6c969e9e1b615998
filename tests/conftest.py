import os

import pytest


def pytest_sessionfinish(session):
    """In CI a skipped test is a test that nobody runs."""
    if os.environ.get("CI") and session.config.pluginmanager.get_plugin("terminalreporter").stats.get(
        "skipped"
    ):
        session.exitstatus = pytest.ExitCode.TESTS_FAILED
