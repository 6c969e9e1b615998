// The browser's half of rows.py.
function render({ model, el }) {
  const add = (parent, tag, properties) => parent.appendChild(Object.assign(document.createElement(tag), properties));
  const button = (parent, textContent, title, onclick) =>
    add(parent, "button", { textContent, title, ariaLabel: title, onclick, className: "jupyter-button" });
  let rows, list;

  const send = () => {
    model.set("value", structuredClone(rows));
    model.save_changes();
    el.dispatchEvent(new CustomEvent("input", { bubbles: true, detail: { rows } })); // for the journal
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
    [...list.children].forEach((line) => line.classList.toggle("sk-bad", line.firstChild.textContent === model.get("bad_row")));

  function draw() {
    const [kinds, noun, head] = ["kinds", "noun", "head"].map((name) => model.get(name));
    let [group, member] = [0, 0];
    rows = structuredClone(model.get("value"));
    el.replaceChildren();
    list = add(el, "div");
    rows.forEach((row, index) => {
      const line = add(list, "p");
      const isHead = row.kind === head;
      [group, member] = isHead ? [group + 1, 0] : [group || 1, member + 1];
      const place = isHead ? group : head ? `${group}.${member}` : member;
      const name = `${isHead ? head : noun} ${place}`;
      line.classList.toggle("sk-head", isHead);
      add(line, "span", { textContent: place });
      const cells = add(line, "span");
      if (isHead) add(cells, "b", { textContent: head });
      if (!row.kind) add(cells, "label", { textContent: row.cells.text });
      for (const [key, label, unit] of kinds[row.kind] ?? []) {
        const cell = add(cells, "label");
        add(cell, "span", { textContent: label });
        const spoken = key.endsWith("_end") ? `${cell.previousSibling.firstChild.textContent} at its end` : label;
        if (key.endsWith("_end")) cell.previousSibling.classList.add("sk-first");
        const oninput = ({ target }) => {
          row.cells[key] = target.value;
          send();
        };
        add(cell, "input", { value: row.cells[key] ?? "", ariaLabel: `${name}, ${spoken}`, oninput });
        cell.append(unit);
      }
      button(line, "↑", `Move ${name} up`, move(index, index - 1, "button"));
      button(line, "↓", `Move ${name} down`, move(index, index + 1, "button + button"));
      button(line, "✕", `Remove ${name}`, () => rearrange(() => rows.splice(index, 1), index, "input"));
    });
    const foot = add(el, "p");
    for (const kind in kinds) {
      const blank = () => [kind, ...(kind === head ? [noun] : [])].map((kind) => ({ id: `new ${Math.random()}`, kind, cells: {} }));
      button(foot, `+ ${kind}`, `Add ${kind}`, () => rearrange(() => rows.push(...blank()), rows.length, "input"));
    }
    markBad();
  }

  el.classList.add("sk-rows");
  el.classList.toggle("sk-groups", Boolean(model.get("head")));
  model.on("change:value", () => JSON.stringify(model.get("value")) === JSON.stringify(rows) || draw());
  model.on("change:kinds", draw);
  model.on("change:bad_row", markBad);
  draw();
}

export default { render };
