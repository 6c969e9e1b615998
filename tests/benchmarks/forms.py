"""From an edit to the repaint, on every form in real JupyterLab; and the time of `springkit run`.

uv run pytest -n0 -s tests/benchmarks/forms.py
"""

import statistics
import subprocess
import sys
import time

import pytest

from tests.browser.conftest import browser, lab, page, run  # noqa: F401
from tests.browser.forms import FORMS, field
from tests.samples import CASES

# Resolves with the milliseconds to the frame that shows the numbers, the first row of figures, and all.
EDIT = """(input, text) => new Promise((resolve) => {
    const form = input.closest(".sk-form"), times = [];
    const numbers = () => [...form.querySelectorAll(".sk-summary")].map((part) => part.textContent);
    const before = numbers();
    const slots = [...form.querySelectorAll(":is(.sk-live, .sk-figure):has(img)")];
    const top = (slot) => slot.getBoundingClientRect().top;
    const first = slots.filter((slot) => top(slot) === top(slots[0]));
    const faded = new Set();
    const watch = new MutationObserver(() => slots.forEach((s) => s.matches(".sk-stale") && faded.add(s)));
    watch.observe(form, { subtree: true, attributes: true });
    const drawn = (s) => faded.has(s) && !s.matches(".sk-stale") && s.querySelector("img").complete;
    const stages = [() => numbers()[1] !== before[1], () => first.every(drawn), () => slots.every(drawn)];
    const start = performance.now();
    const frame = () => {
        while (stages[times.length]?.()) times.push(performance.now() - start);
        if (times.length < 3) return requestAnimationFrame(frame);
        watch.disconnect();
        resolve([...times, slots.length]);
    };
    input.value = text;
    input.dispatchEvent(new Event("input", { bubbles: true }));
    requestAnimationFrame(frame);
})"""


@pytest.mark.parametrize("workbook", FORMS)
def test_edit_to_repaint(run, page, workbook):  # noqa: F811
    run(workbook, edits=False)
    for place, (name, value) in enumerate(FORMS[workbook]):
        form = page.locator(".sk-form:has(.sk-entries)").nth(place)
        box = field(form, name)
        box.scroll_into_view_if_needed()
        rounds = []
        for step in range(1, 9):
            page.wait_for_timeout(300)
            rounds.append(box.evaluate(EDIT, f"{value * (1 + step / 400):.6f}"))
        numbers, first, every, count = map(statistics.median, zip(*rounds[1:], strict=True))
        print(
            f"\n{workbook} form {place + 1}: numbers {numbers:.0f} ms, first row {first:.0f} ms, "
            f"all {count:.0f} figures {every:.0f} ms",
            end="",
        )


def test_the_command():
    for case in sorted(CASES.glob("*.toml")):
        times = []
        for _ in range(7):
            start = time.perf_counter()
            subprocess.run([sys.executable, "-m", "springkit", "run", case], stdout=subprocess.DEVNULL)
            times.append(time.perf_counter() - start)
        print(f"\nspringkit run {case.name}: {statistics.median(times):.2f} s", end="")
