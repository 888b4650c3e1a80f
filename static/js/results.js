// Marks on the drawing: here the place of the check under the pointer. Failed places arrive marked.
export function mark(attribute, names, className) {
  for (const shape of document.querySelectorAll(`.drawing [${attribute}]`)) {
    const own = shape.getAttribute(attribute).split(" ");
    shape.classList.toggle(className, own.some((path) => names.some((name) => name && `${path}.`.startsWith(`${name}.`))));
  }
}

for (const type of ["mouseover", "focusin"]) {
  document.addEventListener(type, ({ target }) => {
    mark("data-place", [target.closest("[data-check-place]")?.dataset.checkPlace], "is-pointed");
  });
}

// A link into another part of a long derivation loads that part.
document.addEventListener("click", (event) => {
  const id = event.target.closest('a[href^="#step-"], a[href^="#check-"]')?.getAttribute("href").slice(1);
  if (!id || document.getElementById(id) || !document.querySelector("[data-in-parts]")) return;
  event.preventDefault();
  location.assign(`?derivation=${encodeURIComponent(id)}#${id}`);
});
