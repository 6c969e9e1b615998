// The browser's half of file.py.
function render({ model, el }) {
  const { add, button } = builder(el);
  const say = (text) => (status.textContent = text);

  el.classList.add("sk-file");
  button("Upload…", "CSV, text, xlsx, xls or ods", () => picker.click());
  button("Template", "An example to fill with your own values", () => download(...model.get("template")));
  const picker = add("input", { type: "file", hidden: true });
  const status = add("span", { ariaLive: "polite" });
  picker.onchange = async () => {
    const [file] = picker.files;
    if (!file) return;
    say(`Reading ${file.name}…`);
    await upload(model, file, say);
    picker.value = "";
  };
  const show = () => say(model.get("status"));
  model.on("change:status", show);
  model.on("change:value", show);
  show();
}

export default { render };
