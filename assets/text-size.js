// Makes charts follow the browser's font size, as the styles do through rem.
(() => {
  const H = window.herdwise;
  const USUAL_PX = 16;
  const FONTS = /font$/;
  const OFFSETS = /^(xshift|yshift|standoff)$/;

  // A figure that the server has enlarged for a projector already has the page's font size.
  H.textScale = () => (H.display.zoom > 1 ? 1 : parseFloat(getComputedStyle(document.documentElement).fontSize) / USUAL_PX);

  // The server lays a figure out for the usual size, at a width that is smaller in proportion.
  H.inTextSize = (figure) => {
    const scale = H.textScale();
    function enlarge(value, key = "", parent = "") {
      const grows = OFFSETS.test(key) || parent === "margin" || (key === "size" && FONTS.test(parent));
      if (typeof value === "number") return grows ? scale * value : value;
      if (Array.isArray(value)) return value.map((item) => enlarge(item));
      if (value?.constructor !== Object || key === "customdata") return value;
      return Object.fromEntries(Object.entries(value).map(([name, item]) => [name, enlarge(item, name, key)]));
    }
    return scale === 1 ? figure : enlarge(figure);
  };
})();
