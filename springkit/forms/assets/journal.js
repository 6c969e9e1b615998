// What was typed into a form and is not yet known to be on the disk. See toolbar.py.
function journal(model) {
  let key = model.get("key");
  let own = 0; // the time of this page's last keystroke; another tab may be typing under the same key
  const read = () => key && stored("localStorage", key);
  const forget = (time) => read()?.time === time && stored("localStorage", key, null);

  function note({ target, detail }) {
    const name = target.closest(".sk-field")?.className.match(/sk-for-(\w+)/)[1];
    const labels = target.selectedOptions && [...target.selectedOptions].map((option) => decodeURIComponent(option.dataset.value));
    const content = detail?.rows ?? (target.closest(".sk-rows, .sk-file") ? undefined : (labels ?? target.value));
    if (!name || !key || content === undefined) return;
    const [before, shown] = [read(), target.closest(".sk-form").querySelector(".sk-top .mod-active").value === "Inch"];
    const inch = before && before.inch !== shown ? null : shown; // text in two units is never taken
    own = Date.now();
    stored("localStorage", key, { time: own, inch, stamp: model.get("stamp"), typed: { ...before?.typed, [name]: content } });
  }

  function handOver() {
    const found = read();
    own = found?.time ?? 0;
    if (found) model.send({ journal: { ...found, key } });
  }

  model.on("change:stamp", () => {
    if (read()?.time === own) stored("localStorage", key, { ...read(), stamp: model.get("stamp") });
  });
  model.on("change:heard", () => forget(model.get("heard")));
  model.on("change:key", () => {
    forget(own); // Python is alive, and the file of that key is no longer this form's
    key = model.get("key");
    handOver();
  });
  handOver();
  return { note, time: () => own };
}
