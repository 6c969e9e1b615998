// The browser's half of toolbar.py.
const PAUSE_MS = 120;
const TURN_MS = 10;
const BUSY_MS = 800;
const PATIENCE_MS = 5000;

export default () => {
  let asked = false; // the notebook may be open in several tabs; only the one that asked saves the file

  function initialize({ model }) {
    let timer;
    model.on("change:revision", () => {
      clearTimeout(timer);
      timer = setTimeout(() => model.send({ settled: model.get("revision") }), PAUSE_MS);
    });
    model.on("msg:custom", ({ name }, [content]) => asked && download(name, content));
  }

  function render({ model, el }) {
    const { add, button } = builder(el);
    const say = (text, trouble) => {
      status.textContent = text;
      status.classList.toggle("sk-bad", trouble);
    };
    // A form whose kernel has gone keeps its last numbers. Say so when an edit or a click gets no answer.
    let silence;
    const busy = (text) => {
      clearTimeout(silence);
      say(text, false);
      el.closest(".sk-form")?.classList.add("sk-silent");
      const doubt = "Python does not answer yet, so the results may not match the inputs. If that lasts, choose Run ▸ Run All Cells.";
      silence = setTimeout(() => say(doubt, true), PATIENCE_MS);
    };
    const expectAnswer = () => {
      if (silence) return;
      silence = setTimeout(() => busy("Computing…"), BUSY_MS);
      model.send({ ping: true }); // retyping the same text sends nothing else
    };
    const answered = () => {
      clearTimeout(silence);
      silence = undefined;
      el.closest(".sk-form")?.classList.remove("sk-silent");
      say(model.get("status"), model.get("trouble"));
    };
    const save = (what) => () => {
      asked = true;
      expectAnswer();
      model.send({ save: what });
    };

    el.classList.add("sk-toolbar");
    button("Save record", "One HTML file to print, check and sign", save("record")).classList.add("mod-primary");
    button("Save case", "The inputs alone, as a small text file (Ctrl+S)", save("case")).classList.add("sk-save");
    button("Load…", "A case file or a record", () => picker.click());
    const picker = add("input", { type: "file", accept: ".toml,.txt,.html,.htm", hidden: true });
    const status = add("p", { role: "status" });
    picker.onchange = async () => {
      const [file] = picker.files;
      if (!file) return;
      await upload(model, file, say);
      expectAnswer();
      picker.value = "";
    };
    const edited = ({ target }) => {
      if (target.type !== "file" && target.closest(".sk-entries") && target.closest(".sk-form").contains(el)) expectAnswer();
    };
    const clicked = ({ target }) => {
      if (!target.closest?.(".sk-form")?.contains(el)) return;
      if (target.dataset.open) model.send({ open: Number(target.dataset.open) });
      if (target.dataset.adopt) model.send({ adopt: target.dataset.adopt });
    };
    const show = () => {
      el.scrollIntoView({ block: "start" });
      el.querySelector("button").focus({ preventScroll: true });
    };
    document.addEventListener("input", edited);
    document.addEventListener("click", clicked);
    let drawing; // the short wait lets a keystroke that was held back go first
    const askForFigure = () => {
      drawing ??= setTimeout(() => {
        drawing = undefined;
        model.send({ draw: true });
      }, TURN_MS);
    };
    model.on("change:undrawn", askForFigure);
    askForFigure();
    model.on("change:calls", show);
    if (model.get("calls")) setTimeout(show, 500); // by then the rest of the form has its height
    model.on("change:progress", () => model.get("progress") && busy(model.get("progress")));
    model.on("change:revision", answered);
    model.on("change:status", answered);
    answered();
    return () => {
      document.removeEventListener("input", edited);
      document.removeEventListener("click", clicked);
    };
  }

  return { initialize, render };
};
