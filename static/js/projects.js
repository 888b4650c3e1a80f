// After the first signature the browser arrives with #download, and fetches the PDF once.
if (location.hash === "#download") {
  history.replaceState(null, "", location.pathname);
  // Following a link any sooner would stop the page's own loading.
  addEventListener("load", () => setTimeout(() => document.getElementById("signed-pdf")?.click()));
}

// The field of the document number lies in a folded panel.
document.querySelector('a[href="#document-number"]')?.addEventListener("click", (event) => {
  event.preventDefault();
  document.getElementById("tools").open = true;
  document.getElementById("document-number").focus();
});
