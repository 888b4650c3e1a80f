// Behaviour shared by all pages. No inline scripts anywhere: the content security policy forbids them.
document.addEventListener("click", (event) => {
  if (event.target.closest("[data-print]")) window.print();
  if (event.target.closest("[data-back]")) history.back();
});
for (const button of document.querySelectorAll("[data-back]")) button.hidden = history.length < 2;

// A link to a step inside a folded section unfolds it.
function revealTarget() {
  const target = document.getElementById(location.hash.slice(1));
  if (!target) return;
  for (let fold = target.closest("details"); fold; fold = fold.parentElement.closest("details")) fold.open = true;
  target.scrollIntoView({ block: "center" });
}
window.addEventListener("hashchange", revealTarget);
revealTarget();

// What is typed into a form outlives a reload, a change of language and a new login, within this tab.
// It is dropped at the first other page, and once it has been sent. The workbench has drafts of its own.
const TYPED = "typed forms";

function keepTypedForms() {
  const typed = JSON.parse(sessionStorage.getItem(TYPED)) ?? {};
  const store = (forms) => sessionStorage.setItem(TYPED, JSON.stringify(forms));
  if (document.querySelector("[data-login-form], .error-page")) {
    // Whatever was sent has not been taken.
    for (const entry of Object.values(typed)) entry.sent = false;
    store(typed);
    return;
  }
  const kept = {};
  for (const form of document.querySelectorAll("form[method=post]:not([data-draft])")) {
    if (form.querySelector("[type=password]") || !form.querySelector("textarea, input:not([type]), [type=text]")) continue;
    const address = form.action.split("#")[0];
    const inputs = [...form.querySelectorAll("input:not([type=hidden], [type=file]), select, textarea")];
    const state = (input) => (["checkbox", "radio"].includes(input.type) ? "checked" : "value");
    const edited = {};
    const note = (sent) => store(Object.assign(kept, { [address]: { edited, sent } }));
    const earlier = typed[address]?.sent === false ? typed[address].edited : {};
    for (const input of inputs) {
      const name = input.id || input.name;
      if (name in earlier && earlier[name] !== input[state(input)]) {
        input[state(input)] = edited[name] = earlier[name];
        for (let fold = input.closest("details"); fold; fold = fold.parentElement.closest("details")) fold.open = true;
      }
      input.addEventListener("input", () => {
        edited[name] = input[state(input)];
        note(false);
      });
    }
    form.addEventListener("submit", () => note(true));
    if (Object.keys(edited).length) {
      note(false);
      form.prepend(document.getElementById("unsent-notice").content.cloneNode(true));
      form.scrollIntoView({ block: "center" });
    }
  }
  store(kept);
}

try {
  keepTypedForms();
} catch (error) {
  // Storage may be full or switched off; the forms have to work all the same.
  if (!(error instanceof DOMException)) throw error;
}
