// Live updates. The server does all reading and calculating; this only sends the form and places the answer.
import { mark } from "./results.js";
import { cookie, keepDraft } from "./workbench-drafts.js";
import { preparePickers, rememberPicker } from "./workbench-picker.js";

const TYPING_PAUSE_MS = 180;
const EDITING_BUTTONS = ["add", "remove", "apply", "fill", "fit", "waive", "variant", "close-variant"];

const byId = (id) => document.getElementById(id);
const form = byId("workbench");
const answers = byId("answers");
const result = byId("result");
const derivation = byId("derivation");

let timer;
// An answer is shown only if nothing was edited after its request left.
let edits = 0;
let editsSent = 0;
// What the next request carries besides the form: a pressed button, and whether the fields are to be drawn anew.
let button = {};
let redraw = false;
// An empty input is marked as missing only once it has been edited, or a result has been asked for.
const touched = new Set();
let showsMissing = false;
let wantsDerivation = derivation.childElementCount > 0;
// A long derivation comes in parts: the one that holds this anchor.
let wantedAnchor = derivation.querySelector("[data-part]")?.dataset.part ?? "";
let afterDerivation = null;
let before = {};

function update(delay = 0) {
  edits += 1;
  answers.classList.add("is-stale");
  derivation.classList.add("is-old");
  htmx.trigger(derivation, "htmx:abort");
  clearTimeout(timer);
  timer = setTimeout(() => htmx.trigger(result, "refresh"), delay);
}

function showProblem(name) {
  for (const message of answers.querySelectorAll("[data-problem]")) message.hidden = message.dataset.problem !== name;
  if (!name) return;
  answers.classList.add("is-stale");
  button = {};
}

// A login in another tab replaces the token.
function renewToken() {
  form.elements.csrfmiddlewaretoken.value = cookie("csrftoken") ?? form.elements.csrfmiddlewaretoken.value;
  return form.elements.csrfmiddlewaretoken.value;
}

function showFeedback() {
  const { messages, placeholders, title } = JSON.parse(byId("feedback").dataset.feedback);
  // A title that the program proposed follows the flange.
  if (byId("id_title").value !== title) byId("id_title").value = title;
  for (const note of form.querySelectorAll("[data-said]")) {
    const path = note.id.slice("note_".length);
    let { level = "", text = "" } = messages[path] ?? {};
    if (level === "missing") [level, text] = showsMissing || touched.has(path) ? ["error", text] : ["", ""];
    note.textContent = text;
    note.className = `said is-${level}`;
    const input = byId(`id_${path}`);
    input.ariaInvalid = level === "error" ? "true" : null;
    if (input.matches(".entry [type=text]")) input.placeholder = placeholders[path] ?? "";
    if (level === "error") reveal(input);
  }
}

function reveal(element) {
  for (let fold = element.closest("details"); fold; fold = fold.parentElement.closest("details")) fold.open = true;
}

// Gives a function that opens the same folds after the element has been drawn anew.
function rememberFolds(element) {
  const ids = [...element.querySelectorAll("details[id][open]")].map((fold) => fold.id);
  return () => ids.forEach((id) => byId(id)?.setAttribute("open", ""));
}

function markFocus() {
  mark("data-field", [document.activeElement?.name], "is-focused");
}

// The pressed button is gone, so the keyboard continues from the part that it concerned.
function refocus() {
  if (button.add) byId(`id_${button.add.split(":")[0]}`)?.querySelector("input, select")?.focus();
  if ("fill" in button) form.querySelector(".choices button, .catalogue [data-presses-on-change]")?.focus();
  if (button.waive) byId(`reason-${button.waive}`)?.focus();
  if (document.activeElement !== document.body) return;
  const parent = button.remove?.split(".").slice(0, -1).join(".");
  const near = button.remove && (byId(`id_${button.remove}`) ?? byId(`add_${button.remove}`) ?? byId(`id_${parent}`));
  if (near) near.focus();
  else if (Object.keys(button).length) answers.focus({ preventScroll: true });
}

function isAnswer({ xhr, pathInfo }) {
  const wasRedirected = xhr.responseURL && new URL(xhr.responseURL).pathname !== pathInfo.requestPath;
  if (xhr.status !== 200 || wasRedirected) showProblem(wasRedirected || [401, 403].includes(xhr.status) ? "login" : "server");
  return xhr.status === 200 && !wasRedirected;
}

// Parts of an answer make requests of their own, whose events bubble up.
function on(element, name, handle) {
  element.addEventListener(`htmx:${name}`, (event) => event.target === element && handle(event.detail, event));
}

function goToDerivation() {
  derivation.scrollIntoView();
  derivation.querySelector("h2")?.focus({ preventScroll: true });
}

function loadDerivation(anchor, then) {
  wantedAnchor = anchor;
  wantsDerivation = true;
  afterDerivation = then;
  if (!answers.classList.contains("is-stale")) htmx.trigger(derivation, "refresh");
}

for (const element of [result, derivation]) {
  on(element, "configRequest", ({ formData }) => formData.set("csrfmiddlewaretoken", renewToken()));
  on(element, "sendError", () => showProblem("server"));
  on(element, "timeout", () => showProblem("server"));
}

on(result, "configRequest", ({ formData }) => {
  editsSent = edits;
  const extra = { ...button, ...(redraw && { redraw: "1" }) };
  for (const [name, value] of Object.entries(extra)) formData.set(name, value);
});

on(result, "beforeSwap", (detail) => {
  detail.shouldSwap = isAnswer(detail) && editsSent === edits;
  before = { reopen: rememberFolds(byId("fields")), reopenResult: rememberFolds(result), pickAgain: rememberPicker(), focus: document.activeElement.id };
});

on(result, "afterSwap", () => {
  before.reopenResult();
  if (redraw) {
    before.reopen();
    preparePickers(form);
    if (document.activeElement === document.body) byId(before.focus)?.focus({ preventScroll: true });
    refocus();
    before.pickAgain();
    storeDraft();
  }
  [button, redraw] = [{}, false];
  showProblem("");
  showFeedback();
  markFocus();
  answers.classList.remove("is-stale");
  byId("announcer").textContent = result.querySelector("[data-verdict] strong").textContent;
  if (wantsDerivation) htmx.trigger(derivation, "refresh");
});

on(derivation, "configRequest", ({ formData }) => formData.set("derivation", wantedAnchor));

// htmx would look up each of the thousands of ids in the old content, which takes seconds.
on(derivation, "beforeSwap", (detail) => {
  detail.shouldSwap = false;
  if (!isAnswer(detail)) return;
  const reopen = rememberFolds(derivation);
  derivation.innerHTML = detail.xhr.response;
  reopen();
  derivation.classList.remove("is-old");
  afterDerivation?.();
  afterDerivation = null;
});

form.addEventListener("input", ({ target }) => {
  // An input with a button of its own changes nothing yet, but an answer that is on its way would wipe its text.
  if (target.dataset.presses && answers.classList.contains("is-stale")) update(TYPING_PAUSE_MS);
  if (!target.closest("#fields") || target.dataset.presses) return;
  touched.add(target.name);
  redraw ||= "redraws" in target.dataset;
  const inline = target.closest(".entry")?.querySelector("[data-inline]");
  if (inline) inline.hidden = inline.dataset.inline !== target.value.trim();
  update(target.type === "text" ? TYPING_PAUSE_MS : 0);
});

form.addEventListener("change", ({ target }) => {
  if ("pressesOnChange" in target.dataset) byId(target.dataset.presses).click();
});

form.addEventListener("submit", (event) => {
  const { name = "calculate", value } = event.submitter ?? {};
  renewToken();
  if (EDITING_BUTTONS.includes(name)) {
    [button, redraw] = [{ [name]: value }, true];
    update();
  } else if (name === "calculate") {
    showsMissing = true;
    update();
  } else if (name === "derivation") loadDerivation(value, goToDerivation);
  else return;
  event.preventDefault();
});

form.addEventListener("click", (event) => {
  // A dimension on the drawing leads to its field, as a link does.
  const size = event.target.closest(".dimension")?.dataset.field.split(" ")[0];
  const id = size ? `id_${size}` : event.target.closest('a[href^="#"]')?.getAttribute("href").slice(1);
  if (id?.startsWith("id_") && byId(id)) {
    event.preventDefault();
    reveal(byId(id));
    byId(id).scrollIntoView({ block: byId(id).matches("fieldset") ? "start" : "center" });
    byId(id).focus({ preventScroll: true });
  } else if (id === "answers") {
    event.preventDefault();
    answers.scrollIntoView();
    answers.focus({ preventScroll: true });
  } else if (/^(check|step)-/.test(id) && !byId(id)) {
    event.preventDefault();
    loadDerivation(id, () => {
      location.assign(`#${id}`);
      // The address may have had this anchor already.
      dispatchEvent(new Event("hashchange"));
    });
  }
});

// Enter in an input that has a button of its own presses that button. A picker sees to this itself.
form.addEventListener("keydown", (event) => {
  if (event.key !== "Enter" || !event.target.matches("input:not([data-picker])")) return;
  const own = byId(event.target.dataset.presses) ?? event.target.closest(".save")?.querySelector("button");
  if (!own) return;
  event.preventDefault();
  own.click();
});

form.addEventListener("focusin", markFocus);
form.addEventListener("focusout", () => mark("data-field", [], "is-focused"));

form.classList.add("is-live");
preparePickers(form);
// A draft may have other fields than the page. Until those are drawn, its values travel as kept entries.
const storeDraft = keepDraft(form, ({ kept, ...fields }) => {
  form.elements.kept.value = JSON.stringify({ ...JSON.parse(kept), ...fields });
  // A draft of an earlier release names no units: its forces are in newtons, which the server converts.
  form.elements.units.value = fields.units ?? "";
  for (const input of form.querySelectorAll(".entry [name]")) input.disabled = !(input.name in fields);
  redraw = true;
  update();
});

// On a slow connection the user may have typed before this script arrived.
function isEdited(input) {
  if (input.type === "checkbox") return input.checked !== input.defaultChecked;
  return input.options ? !input.selectedOptions[0].defaultSelected : input.value !== input.defaultValue;
}
if ([...form.querySelectorAll(".entry [name]")].some(isEdited)) {
  redraw = true;
  update();
}
