// Turns each `data-picker` input into a combobox. The server does the matching, so it is the same as everywhere else.
const list = Object.assign(document.createElement("ul"), { id: "picker-options", className: "picker-options" });
list.setAttribute("role", "listbox");
list.tabIndex = -1;
let owner = null;
let search = null;

export function preparePickers(form) {
  for (const input of form.querySelectorAll("[data-picker]")) {
    input.removeAttribute("list");
    const roles = { role: "combobox", "aria-autocomplete": "list", "aria-controls": list.id, "aria-expanded": "false" };
    for (const [name, value] of Object.entries(roles)) input.setAttribute(name, value);
  }
}

// Gives a function that opens the list again after the fields have been drawn anew under it.
export function rememberPicker() {
  const wasOpen = search && !search.signal.aborted;
  return () => {
    const input = document.activeElement;
    if (wasOpen && input.matches("[data-picker]")) open(input, input.value);
  };
}

function close() {
  search?.abort();
  owner?.setAttribute("aria-expanded", "false");
  owner?.removeAttribute("aria-activedescendant");
  owner = null;
  list.remove();
}

async function open(input, query) {
  search?.abort();
  search = new AbortController();
  const address = `${input.form.dataset.pickerUrl}?${new URLSearchParams({ role: input.dataset.picker, q: query })}`;
  try {
    const response = await fetch(address, { signal: search.signal, redirect: "error" });
    if (!response.ok) return close();
    list.innerHTML = await response.text();
  } catch {
    return; // Superseded by a later search, or a failure that the live update reports.
  }
  owner = input;
  input.after(list);
  input.setAttribute("aria-expanded", "true");
  input.removeAttribute("aria-activedescendant");
  list.scrollIntoView({ block: "nearest" });
}

function move(step) {
  const options = [...list.querySelectorAll("[role=option]")];
  const current = options.findIndex((option) => option.ariaSelected === "true");
  const next = options.at(current < 0 && step < 0 ? -1 : (current + step) % options.length);
  if (!next) return;
  for (const option of options) option.ariaSelected = String(option === next);
  owner.setAttribute("aria-activedescendant", next.id);
  next.scrollIntoView({ block: "nearest" });
}

function choose(option) {
  const input = owner;
  input.value = option.dataset.name;
  close();
  input.dispatchEvent(new CustomEvent("input", { bubbles: true, detail: "chosen" }));
  press(input);
}

function press(input) {
  if (input.dataset.presses) document.getElementById(input.dataset.presses).click();
}

function onKey(event, input) {
  const selected = owner && list.querySelector("[aria-selected=true]");
  if (event.key === "ArrowDown" || event.key === "ArrowUp") {
    event.preventDefault();
    if (owner) move(event.key === "ArrowDown" ? 1 : -1);
    else open(input, "");
  } else if (event.key === "Escape") close();
  else if (selected && (event.key === "Enter" || event.key === "Tab")) {
    if (event.key === "Enter") event.preventDefault();
    choose(selected);
  } else if (event.key === "Enter") {
    close();
    if (input.dataset.presses) event.preventDefault();
    press(input);
  }
}

const handlers = {
  keydown: onKey,
  input: (event, input) => event.detail !== "chosen" && open(input, input.value),
  click: (_event, input) => (owner ? close() : open(input, "")),
  focusout: close,
};
for (const [type, handle] of Object.entries(handlers)) {
  document.addEventListener(type, (event) => void (event.target.matches?.("[data-picker]") && handle(event, event.target)));
}
// Keeps the focus in the input while the list is clicked or scrolled.
list.addEventListener("mousedown", (event) => event.preventDefault());
list.addEventListener("click", ({ target }) => target.closest("[role=option]") && choose(target.closest("[role=option]")));
