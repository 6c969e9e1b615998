// The browser's half of review.py.
export default () => {
  let asked = false; // the notebook may be open in several tabs; only the one that asked saves the file

  function initialize({ model }) {
    model.on("msg:custom", ({ name }, [content]) => asked && download(name, content));
  }

  function render({ model, el }) {
    const { add, button } = builder(el);
    const say = (text, trouble) => {
      status.textContent = text;
      status.classList.toggle("sk-bad", trouble);
    };
    el.classList.add("sk-toolbar");
    button("Add files…", "Records, dossiers or case files", () => picker.click()).classList.add("mod-primary");
    button("Clear", "Empty the list", () => model.send({ clear: true }));
    // The title goes with the click, so that the click cannot overtake it.
    const title = add("input", { placeholder: "Title of the dossier", ariaLabel: "Title of the dossier", maxLength: 200 });
    button("Save ticked", "One record as it is now computed, or several as a dossier", () => {
      asked = true;
      say("Writing…", false);
      model.send({ save: title.value });
    });
    const picker = add("input", { type: "file", multiple: true, accept: ".toml,.txt,.html,.htm", hidden: true });
    const status = add("p", { role: "status" });
    picker.onchange = async () => {
      for (const file of [...picker.files]) {
        say(`Reading ${file.name}…`, false);
        await upload(model, file, say);
      }
      picker.value = "";
    };
    model.on("change:status", () => say(...model.get("status")));
  }

  return { initialize, render };
};
