// Drops the views for which this report has no data, and opens and closes the menu of a narrow screen.
{
  for (const view of document.querySelectorAll("[data-needs]")) {
    const needed = view.getAttribute("data-needs") ?? "";
    if (!blockNamed(needed) && !shop.parts.includes(needed)) {
      view.remove();
      document.querySelectorAll(`nav a[href="#${view.id}"]`).forEach((link) => link.remove());
    }
  }

  const button = byId("menu-button");
  const isOpen = () => button.getAttribute("aria-expanded") === "true";
  document.addEventListener("click", (event) => button.setAttribute("aria-expanded", String(event.target === button && !isOpen())));
  document.addEventListener("keydown", (event) => {
    if (event.key === "Escape" && isOpen()) {
      button.setAttribute("aria-expanded", "false");
      button.focus();
    }
  });
}
