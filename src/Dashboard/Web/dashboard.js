// Asks for the page again every second, and changes only what differs. The nodes that stay keep their scroll
// position, focus and selection.
const pause = document.getElementById("pause");
const alertBox = document.getElementById("alert");
const main = document.querySelector("main");

function patchAttributes(shown, fresh) {
  // Whether a part is unfolded is the reader's choice.
  for (const name of shown.getAttributeNames().filter(name => name !== "open" && !fresh.hasAttribute(name))) {
    shown.removeAttribute(name);
  }
  for (const { name, value } of fresh.attributes) {
    if (shown.getAttribute(name) !== value) {
      shown.setAttribute(name, value);
    }
  }
}

const kindOf = node => `${node.nodeName} ${node.id || (node.getAttribute?.("class") ?? "")}`;

function patchChildren(shown, fresh) {
  const unused = new Map();
  for (const node of [...shown.childNodes].reverse()) {
    const kind = kindOf(node);
    if (!unused.has(kind)) {
      unused.set(kind, []);
    }
    unused.get(kind).push(node);
  }
  const pairs = [...fresh.childNodes].map(child => [unused.get(kindOf(child))?.pop(), child]);
  [...unused.values()].flat().forEach(node => node.remove());
  let place = shown.firstChild;
  for (const [partner, child] of pairs) {
    if (partner === place) {
      place = place.nextSibling;
    } else {
      shown.insertBefore(partner ?? child, place);
    }
    if (partner) {
      patch(partner, child);
    }
  }
}

function isInUse(form) {
  return form.dataset.edited || form.contains(document.activeElement) || form.querySelector("details[open]");
}

function patch(shown, fresh) {
  const isSameView = shown.dataset?.view && shown.dataset.view === fresh.dataset.view;
  if (isSameView || shown.isEqualNode(fresh)) {
    return;
  }
  if (shown.nodeType !== Node.ELEMENT_NODE) {
    shown.nodeValue = fresh.nodeValue;
  } else if (shown.nodeName === "svg") {
    shown.replaceWith(fresh);
  } else if (shown.id === "filters") {
    if (!isInUse(shown)) {
      shown.replaceWith(fresh);
    }
  } else {
    patchAttributes(shown, fresh);
    patchChildren(shown, fresh);
  }
}

function say(text) {
  if (alertBox.textContent !== text) {
    alertBox.textContent = text;
  }
}

async function refresh() {
  const view = document.getElementById("view");
  const headers = { "CstGrid-View": view?.dataset.view ?? "" };
  const answer = await fetch(location.href, { headers, signal: AbortSignal.timeout(15000) });
  if (answer.status === 401) {
    say("The dashboard needs its token again. Reload this page.");
    return;
  }

  // Whatever a proxy sends in our place has no such elements, and so throws.
  const page = new DOMParser().parseFromString(await answer.text(), "text/html");
  say(page.getElementById("alert").textContent);
  if (pause.checked && !isLoading()) {
    return;
  }

  // A dashboard that has just restarted has no view yet, and the old one is better than none.
  const freshView = page.getElementById("view");
  if (view?.dataset.view && freshView?.hasAttribute("aria-busy")) {
    freshView.dataset.view = view.dataset.view;
  }
  const wasLoading = isLoading();
  document.title = page.title;
  patch(main, page.querySelector("main"));
  if (wasLoading && location.hash) {
    document.getElementById(location.hash.slice(1))?.scrollIntoView();
  }
}

function isLoading() {
  return Boolean(document.getElementById("view")?.hasAttribute("aria-busy"));
}

async function keepFresh() {
  if (!document.hidden && (isLoading() || !pause.checked)) {
    await refresh().catch(() => say("The dashboard is not answering. This page shows what it last sent."));
  }
  setTimeout(keepFresh, isLoading() && !alertBox.textContent ? 200 : 1000);
}

main.addEventListener("input", event => {
  event.target.form.dataset.edited = "yes";
});

// Empty fields would only clutter the address.
main.addEventListener("formdata", ({ formData }) => {
  const filled = [...formData].filter(([, value]) => value !== "");
  new Set(formData.keys()).forEach(key => formData.delete(key));
  filled.forEach(([key, value]) => formData.append(key, value));
});

document.addEventListener("click", event => {
  const menu = document.querySelector("#filters details[open]");
  if (menu && !menu.contains(event.target)) {
    menu.open = false;
  }
});

setTimeout(keepFresh, isLoading() ? 0 : 1000);
