// The browser's half of browser.py. Jupyter closes the connection on a message above 10 MB, so a file goes in pieces.
// `upload` tells whether Python will hear of the file.
const PIECE = 4 << 20;

async function upload(model, file, say) {
  if (file.size > model.get("largest_file")) {
    model.send({ name: file.name, size: file.size, start: 0 });
    return true;
  }
  try {
    for (let start = 0; start === 0 || start < file.size; start += PIECE) {
      const piece = await file.slice(start, start + PIECE).arrayBuffer();
      model.send({ name: file.name, size: file.size, start }, undefined, piece.byteLength ? [piece] : []);
    }
    return true;
  } catch {
    say(`${file.name} cannot be read. Close it in other programs, and try again.`, true);
    return false;
  }
}

function download(name, content) {
  const link = document.createElement("a");
  link.href = URL.createObjectURL(new Blob([content], { type: "application/octet-stream" }));
  link.download = name;
  link.click();
  setTimeout(() => URL.revokeObjectURL(link.href), 60000);
}


function builder(parent) {
  const add = (tag, properties) => parent.appendChild(Object.assign(document.createElement(tag), properties));
  const button = (textContent, title, onclick) => add("button", { textContent, title, onclick, className: "jupyter-button" });
  return { add, button };
}
