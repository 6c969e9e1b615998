import os

import pytest

os.environ["SPRINGKIT_PROGRESS"] = "0"  # or a busy machine would add lines to a workbook's output


def pytest_sessionfinish(session):
    """In CI a skipped test is a test that nobody runs."""
    reporter = session.config.pluginmanager.get_plugin("terminalreporter")
    if os.environ.get("CI") and reporter and reporter.stats.get("skipped"):
        session.exitstatus = pytest.ExitCode.TESTS_FAILED
