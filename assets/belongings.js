// Values that belong to an owner, as today's uptake belongs to a country and a budget to a currency.
// When the owner changes they are put aside, and they come back with it. Python says which they are, and how they start.
(() => {
  const H = window.herdwise;
  const owners = () => Object.keys(H.page.belongings);
  let last = null;

  // A currency's sums hold only for the country too, so the key names every owner down to this one.
  function storageKey(owner, params) {
    const path = owners().slice(0, owners().indexOf(owner) + 1);
    return ["herdwise-belongings", H.scenario.model, ...path.map((name) => params[name])].join("/");
  }

  // All the parameters as they last were while the owner had its value in `params`, or null.
  const lastSeen = (owner, params) => JSON.parse(sessionStorage.getItem(storageKey(owner, params)));
  const freshValues = (owner, params) => H.page.belongings[owner][params[owner] === H.page.specs[owner].default ? "usual" : "other"];
  const valuesOf = (owner, params) => Object.fromEntries(Object.keys(freshValues(owner, params)).map((name) => [name, params[name]]));

  H.changeOwner = (name, value) => {
    const params = { ...H.scenario.params, [name]: value };
    const ranges = { ...H.scenario.ranges };
    for (const owner of owners()) {
      if (params[owner] === H.scenario.params[owner]) continue;
      const seen = lastSeen(owner, params);
      const values = seen ? valuesOf(owner, seen) : freshValues(owner, params);
      Object.assign(params, values);
      for (const key of Object.keys(values)) delete ranges[key];
    }
    H.update({ params, ranges, ...(name === "country" ? { name: "" } : {}) }, { step: true, fresh: true });
  };

  function hasOwnFigures(owner, params) {
    return !H.holds(params, freshValues(owner, params)) && !(owner === "country" && H.presetOf(params));
  }

  function remember() {
    // A lesson gives the visitor's scenario back at its end.
    if (H.modes.lesson) return;
    const { params } = H.scenario;
    const left = last && owners().find((owner) => params[owner] !== last[owner]);
    if (left && hasOwnFigures(left, last)) {
      H.toast(H.page.put_aside.owner.replaceAll("{name}", H.page.specs[left].options[last[left]]), 6);
    }
    for (const owner of owners()) sessionStorage.setItem(storageKey(owner, params), JSON.stringify(params));
    last = params;
  }

  H.on("open", () => {
    if (!("country" in H.page.belongings)) return;
    H.placeList.openCountry = (country) => H.changeOwner("country", country);
    const { params } = H.scenario;
    // A link from another page names a country and none of the figures that it needs. It leads back to the work on that country.
    const bare = { ...H.presetValues(), ...H.page.belongings.country.other, country: params.country };
    const lacksFigures = Object.keys(H.page.belongings.country.other).some((name) => H.page.specs[name].required);
    const seen = lacksFigures && H.holds(params, bare) && !H.$("notices").hasChildNodes() && lastSeen("country", params);
    if (seen) queueMicrotask(() => H.set(seen));
    else remember();
  });
  H.on("change", remember);
})();
