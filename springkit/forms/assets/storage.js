// Reads a value of the browser's localStorage or sessionStorage, or writes one; null removes it.
const stored = (area, key, value) => {
  try {
    if (value === undefined) return JSON.parse(window[area].getItem(`springkit ${key}`));
    if (value === null) window[area].removeItem(`springkit ${key}`);
    else window[area].setItem(`springkit ${key}`, JSON.stringify(value));
  } catch {} // a browser may refuse its storage
};

