// Maps: street tiles over an offline base map on the globe, or a bare plane.
// A `ground` is `{plane, tiles, attribution, basemap}`; `basemap` is its layers, or the URL of their folder.
(() => {
  const LAYERS = ["world_land", "region_land", "region_provinces", "region_rivers", "region_places"];
  const REGION = [[35, 111.5], [43.5, 122]];
  const CREDIT = 'Natural Earth, <a href="https://www.geonames.org/" target="_blank">GeoNames</a> (CC BY 4.0)';
  let fetched;

  async function layersOf(basemap) {
    if (typeof basemap !== "string") return basemap;
    const get = async (name) => [name, await (await fetch(`${basemap}${name}.geojson`)).json()];
    return (fetched ??= Promise.all(LAYERS.map(get)).then(Object.fromEntries));
  }

  // A province's outline, without the stretches where the data is merely cut off at the region's edge.
  function borders({ geometry }) {
    const atEdge = ([lon, lat]) => REGION.some(([edgeLat, edgeLon]) => lat === edgeLat || lon === edgeLon);
    const lines = [];
    for (const ring of geometry.coordinates.flat(geometry.type === "Polygon" ? 0 : 1)) {
      ring.forEach((point, index) => {
        if (!index || (atEdge(point) && atEdge(ring[index - 1]))) lines.push([]);
        lines.at(-1).push(point);
      });
    }
    return lines.filter((line) => line.length > 1);
  }

  async function drawBaseMap(map, basemap) {
    let removed = false;
    map.on("unload", () => (removed = true));
    const layers = await layersOf(basemap).catch(() => null);
    if (removed || !layers) return;
    // Below the tiles' 200: where a tile fails to load, this shows through.
    map.createPane("base").style.zIndex = 150;
    map.createPane("cities").style.zIndex = 160;
    const shared = { renderer: L.svg({ pane: "base", padding: 0.5 }), interactive: false };
    const draw = (shapes, className, shift = 0) =>
      L.geoJSON(shapes, { ...shared, className, coordsToLatLng: ([lon, lat]) => L.latLng(lat, lon + shift) }).addTo(map);
    const provinces = layers.region_provinces.features;
    draw(layers.world_land, "isa-land");
    if (map.isaWraps) draw(layers.world_land, "isa-land", 360);
    L.rectangle(REGION, { ...shared, className: "isa-sea" }).addTo(map);
    draw(layers.region_land, "isa-land");
    draw(provinces.filter((province) => province.properties.core), "isa-core");
    draw({ type: "MultiLineString", coordinates: provinces.flatMap(borders) }, "isa-border");
    draw(layers.region_rivers, "isa-river");
    map.isaCities = layers.region_places.features.map(({ properties: city, geometry }) => {
      const html = Isa.el("span", {}, `${city.name} ${city.name_zh}`);
      const icon = L.divIcon({ html, className: `isa-city isa-rank-${city.rank}`, iconSize: [4, 4] });
      const [lon, lat] = geometry.coordinates;
      return L.marker([lat, lon], { icon, pane: "cities", interactive: false, keyboard: false }).addTo(map);
    });
    map.fire("isacities");
    const showCities = () => {
      const zoom = map.getZoom();
      map.getContainer().dataset.cities = zoom < 5 ? "none" : zoom < 7.5 ? "large" : "all";
    };
    map.on("zoomend", showCities);
    showCities();
  }

  // Returns how to place a point: places on both sides of the date line are drawn side by side.
  Isa.dressMap = (map, ground, points) => {
    const span = (values) => values.reduce((a, b) => Math.max(a, b), -1e9) - values.reduce((a, b) => Math.min(a, b), 1e9);
    const east = (lon) => (lon < 0 ? lon + 360 : lon);
    const lons = points.map(([, lon]) => lon);
    map.isaWraps = !ground.plane && span(lons.map(east)) + 90 < span(lons);
    const place = ([lat, lon]) => [lat, map.isaWraps ? east(lon) : lon];
    map.getContainer().classList.add("isa-map", ground.plane ? "isa-plane" : "isa-globe");
    map.attributionControl.setPrefix(false);
    Object.assign(map.options, { zoomSnap: 0.25 }, ground.plane ? { minZoom: -60, maxZoom: 60 } : { minZoom: 0, maxZoom: 19 });
    Isa.fit(map, points.map(place), ground.plane);
    if (!ground.plane) {
      if (ground.tiles) L.tileLayer(ground.tiles, { attribution: ground.attribution, maxZoom: 19 }).addTo(map);
      map.attributionControl.addAttribution(CREDIT);
      L.control.scale({ imperial: false }).addTo(map);
      drawBaseMap(map, ground.basemap);
    }
    return place;
  };

  Isa.fit = (map, points, plane) => {
    const bounds = L.latLngBounds(points.length ? points : plane ? [[0, 0], [100, 100]] : REGION);
    const oneSpot = bounds.getNorthEast().equals(bounds.getSouthWest(), 0);
    map.invalidateSize({ animate: false });
    map.fitBounds(bounds, { padding: [24, 24], animate: false, maxZoom: !plane ? 15 : oneSpot ? 0 : 60 });
  };

  // One finger scrolls the page and two move the map. The wheel scrolls the page until the map has been clicked.
  Isa.letPageScroll = (map) => {
    if (L.Browser.mobile) map.dragging.disable();
    map.scrollWheelZoom.disable();
    map.on("mousedown", () => map.scrollWheelZoom.enable());
    map.getContainer().addEventListener("mouseleave", () => map.scrollWheelZoom.disable());
  };

  // The map keeps all points in view when its size changes, until the user moves it.
  Isa.keepFitted = (map, points, plane) => {
    const container = map.getContainer();
    let touched = false;
    for (const type of ["pointerdown", "keydown"]) container.addEventListener(type, () => (touched = true), true);
    const observer = new ResizeObserver(() => {
      if (!container.clientWidth) return;
      if (touched) map.invalidateSize();
      else Isa.fit(map, points, plane);
    });
    observer.observe(container);
    map.on("unload", () => observer.disconnect());
  };

  Isa.newMap = (container, ground, points, options = {}) => {
    const crs = ground.plane ? L.CRS.Simple : L.CRS.EPSG3857;
    // An animated zoom that outlives its map throws, and two synced maps would animate out of step.
    const map = L.map(container, { crs, zoomAnimation: false, ...options });
    const place = Isa.dressMap(map, ground, points);
    Isa.letPageScroll(map);
    Isa.keepFitted(map, points.map(place), ground.plane);
    return { map, place };
  };
})();
