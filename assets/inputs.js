// Makes the browser's own text boxes and sliders, for which Dash has no plain component.
(() => {
  const H = window.herdwise;
  H.on("start", () => {
    for (const holder of H.all("[data-input]")) holder.append(H.element("input", JSON.parse(holder.dataset.input)));
  });
})();
