// Outside a text field, JupyterLab takes single keys as commands: "r" or "m" would turn the cell into text,
// and the form would be gone with all its entries. Also, ipywidgets' folds cannot be reached by Tab.
const FOLD = ".jupyter-widget-Collapse-header";

function render({ el }) {
  el.style.display = "none";
  const listening = new AbortController();
  const listen = (type, action) =>
    document.addEventListener(
      type,
      (event) => {
        const root = event.target.closest?.(".sk-form, .sk-exercise, .sk-desk");
        if (root?.contains(el)) action(root, event);
      },
      { capture: true, signal: listening.signal },
    );
  const prepare = (root, { target }) => {
    root.tabIndex = -1; // a click between the fields leaves the focus here, and not on the cell
    root.style.outline = "none";
    target.dataset.lmSuppressShortcuts = "true"; // counts only on the focused element itself
    for (const fold of root.querySelectorAll(FOLD)) Object.assign(fold, { tabIndex: 0, role: "button" });
  };
  listen("pointerdown", prepare);
  listen("focusin", prepare);
  listen("keydown", (root, event) => {
    const opens = event.target.matches(FOLD) && ["Enter", " "].includes(event.key);
    const saves = (event.ctrlKey || event.metaKey) && event.key === "s";
    const pressed = opens ? event.target : saves && root.querySelector(".sk-save");
    if (pressed) {
      event.preventDefault();
      pressed.click();
    }
  });
  return () => listening.abort();
}

export default { render };
