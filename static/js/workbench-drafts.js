// Keeps what is typed into a `data-draft` form in the browser until it is saved or discarded.
// A tab's own draft comes back by itself after a reload or a login; any other is offered.
const SAVED_COOKIE = "saved_draft";
const LIFETIME_MS = 30 * 24 * 3600 * 1000;
const NOT_KEPT = ["csrfmiddlewaretoken", "page"];

export function cookie(name) {
  const pair = document.cookie.split("; ").find((item) => item.startsWith(`${name}=`));
  return pair && decodeURIComponent(pair.slice(name.length + 1));
}

// Storage may be full or switched off; the form has to work all the same.
function inStore(name, action) {
  try {
    return action(window[name]);
  } catch {
    return null;
  }
}

function inBothStores(action) {
  for (const name of ["sessionStorage", "localStorage"]) inStore(name, action);
}

// Abandoned drafts would in the end fill the storage, and new ones would be lost.
function dropExpired(storage) {
  for (const [key, text] of Object.entries(storage)) {
    if (key.startsWith("draft ") && Date.now() - JSON.parse(text).time > LIFETIME_MS) storage.removeItem(key);
  }
}

function isReturning(form) {
  const [{ type } = {}] = performance.getEntriesByType("navigation");
  const cameFromLogin = document.referrer && new URL(document.referrer).pathname === form.dataset.login;
  return type === "reload" || type === "back_forward" || cameFromLogin;
}

// `refill(fields)` puts back the fields that plain assignment cannot. Returns a function that stores the draft.
export function keepDraft(form, refill = () => {}) {
  const keyOf = (page) => `draft ${form.dataset.draftUser} ${page}`;
  const key = keyOf(form.dataset.draft);
  const notice = form.querySelector("[data-draft-notice]");
  const read = (name) => inStore(name, (store) => JSON.parse(store.getItem(key)));
  const isKept = (name) => name && !NOT_KEPT.includes(name) && !form.elements[name]?.matches?.("[type=password], [data-no-draft]");
  const fields = () =>
    Object.fromEntries([...new FormData(form)].filter(([name, value]) => isKept(name) && typeof value === "string"));

  function store(typed = fields()) {
    const draft = JSON.stringify({ time: Date.now(), fields: typed });
    inBothStores((storage) => storage.setItem(key, draft));
  }

  function tell(state, draft) {
    for (const part of notice.querySelectorAll("[data-draft-when]")) part.hidden = part.dataset.draftWhen !== state;
    const style = { dateStyle: "short", timeStyle: "short" };
    notice.querySelector("time").textContent = new Date(draft.time).toLocaleString(document.documentElement.lang, style);
    notice.dataset.draftNotice = state;
    notice.hidden = false;
  }

  function restore(draft) {
    for (const input of form.querySelectorAll("input, select, textarea")) {
      if (!isKept(input.name) || input.type === "file") continue;
      if (["checkbox", "radio"].includes(input.type)) input.checked = draft.fields[input.name] === input.value;
      else if (input.name in draft.fields) input.value = draft.fields[input.name];
    }
    store(draft.fields);
    tell("restored", draft);
    refill(draft.fields);
  }

  inBothStores(dropExpired);
  const saved = cookie(SAVED_COOKIE);
  if (saved) {
    inBothStores((storage) => storage.removeItem(keyOf(saved)));
    document.cookie = `${SAVED_COOKIE}=; path=/; max-age=0`;
  }

  const own = read("sessionStorage");
  const draft = own ?? read("localStorage");
  // This page answers a POST. A reload must not send that again, in place of what has been typed since.
  const wasPosted = "draftUnsaved" in form.dataset;
  if (wasPosted) history.replaceState(null, "", form.dataset.draft + location.hash);
  if (wasPosted && !(own && isReturning(form))) store();
  else if (draft && JSON.stringify(draft.fields) !== JSON.stringify(fields())) {
    if (own && isReturning(form)) restore(draft);
    else {
      inStore("sessionStorage", (storage) => storage.removeItem(key));
      tell("offered", draft);
    }
  }

  form.addEventListener("input", () => store());
  notice.querySelector("[data-draft-restore]").addEventListener("click", () => restore(draft));
  notice.querySelector("[data-draft-discard]").addEventListener("click", () => {
    inBothStores((storage) => storage.removeItem(key));
    notice.hidden = true;
    if (notice.dataset.draftNotice === "restored") location.reload();
  });
  return store;
}
