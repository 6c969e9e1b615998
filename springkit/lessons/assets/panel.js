// The browser's half of panel.py.
function render({ model, el }) {
  const page = document.body.dataset; // the notebook may be open in several tabs; only the one that asked saves
  if (model.get("name")) {
    if (page.skAsked > 0) {
      page.skAsked -= 1;
      download(model.get("name"), model.get("content"));
    }
    return;
  }
  const row = (words, properties, buttons) => {
    const { add, button } = builder(builder(el).add("div", { className: "sk-answers" }));
    const field = builder(add("label", { textContent: words })).add("input", { type: "text", ...properties });
    for (const [text, title, save] of buttons)
      button(text, title, () => {
        page.skAsked = Number(page.skAsked ?? 0) + 1;
        model.send({ save, text: field.value });
      });
  };
  el.classList.add("sk-saving");
  row("Your name", { size: 24, maxLength: 100 }, [["Save progress", "One page on all workbooks, for your trainer", "progress"]]);
  row("Worksheet number", { size: 4, value: "1" }, [
    ["Save worksheet", "These exercises with other numbers, to print", "worksheet"],
    ["Save solutions", "The solutions to the worksheet of this number", "solutions"],
  ]);
}

export default { render };
