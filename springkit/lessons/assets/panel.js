// The browser's half of panel.py.
function render({ model, el }) {
  let asked = 0; // the notebook may be open in several tabs; only the one that asked saves the file
  const row = (words, properties, buttons) => {
    const { add, button } = builder(builder(el).add("div", { className: "sk-answers" }));
    const field = builder(add("label", { textContent: words })).add("input", { type: "text", ...properties });
    for (const [text, title, save] of buttons)
      button(text, title, () => {
        asked += 1;
        model.send({ save, text: field.value });
      });
  };
  el.classList.add("sk-saving");
  row("Your name", { size: 24, maxLength: 100 }, [["Save progress", "One page on all workbooks, for your trainer", "progress"]]);
  row("Worksheet number", { size: 4, value: "1" }, [
    ["Save worksheet", "These exercises with other numbers, to print", "worksheet"],
    ["Save solutions", "The solutions to the worksheet of this number", "solutions"],
  ]);
  const status = builder(el).add("p", { role: "status" });
  model.on("change:status", () => (status.textContent = model.get("status")));
  model.on("msg:custom", ({ name }, [content]) => {
    if (!asked) return;
    asked -= 1;
    download(name, content);
  });
}

export default { render };
