// The browser's half of rows.py.
function render({ model, el }) {
  const add = (parent, tag, properties) => parent.appendChild(Object.assign(document.createElement(tag), properties));
  const button = (parent, textContent, title, onclick) =>
    add(parent, "button", { textContent, title, ariaLabel: title, onclick, className: "jupyter-button" });
  let rows, list;

  const send = () => {
    model.set("value", structuredClone(rows));
    model.save_changes();
  };
  const rearrange = (change, index, selector) => {
    change();
    send();
    draw();
    (list.children[index]?.querySelector(selector) ?? el.querySelector(":scope > p > button")).focus();
  };
  const move = (index, to, selector) => () =>
    to in rows && rearrange(() => rows.splice(to, 0, ...rows.splice(index, 1)), to, selector);
  const markBad = () =>
    [...list.children].forEach((line, index) => line.classList.toggle("sk-bad", index + 1 === model.get("bad_row")));

  function draw() {
    const [kinds, noun] = [model.get("kinds"), model.get("noun")];
    rows = structuredClone(model.get("value"));
    el.replaceChildren();
    list = add(el, "div");
    rows.forEach((row, index) => {
      const line = add(list, "p");
      const name = `${noun} ${index + 1}`;
      add(line, "span", { textContent: index + 1 });
      if (!row.kind) add(line, "label", { textContent: row.cells.text });
      for (const [key, label, unit] of kinds[row.kind] ?? []) {
        const cell = add(line, "label", { textContent: label });
        const oninput = ({ target }) => {
          row.cells[key] = target.value;
          send();
        };
        add(cell, "input", { value: row.cells[key] ?? "", ariaLabel: `${name}, ${label}`, oninput });
        cell.append(unit);
      }
      button(line, "↑", `Move ${name} up`, move(index, index - 1, "button"));
      button(line, "↓", `Move ${name} down`, move(index, index + 1, "button + button"));
      button(line, "✕", `Remove ${name}`, () => rearrange(() => rows.splice(index, 1), index, "input"));
    });
    const foot = add(el, "p");
    for (const kind in kinds) {
      const row = () => ({ id: `new ${Math.random()}`, kind, cells: {} });
      button(foot, `+ ${kind}`, `Add ${kind}`, () => rearrange(() => rows.push(row()), rows.length, "input"));
    }
    markBad();
  }

  el.classList.add("sk-rows");
  model.on("change:value", () => JSON.stringify(model.get("value")) === JSON.stringify(rows) || draw());
  model.on("change:kinds", draw);
  model.on("change:bad_row", markBad);
  draw();
}

export default { render };
