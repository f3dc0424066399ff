// What every view shares. Views are plain scripts, so that a saved page can hold them inline.
// A view is `Isa.views.name(root, data, send)`, and returns `{update(data), destroy()}`.
window.Isa = { views: {} };

// Children that are strings become text nodes: users' names never pass through HTML.
Isa.el = (tag, properties = {}, ...children) => {
  const [name, ...classes] = tag.split(".");
  const node = document.createElement(name);
  node.classList.add(...classes);
  for (const [key, value] of Object.entries(properties)) {
    if (key in node) node[key] = value;
    else node.setAttribute(key, value);
  }
  node.append(...children.filter((child) => child != null && child !== false));
  return node;
};

Isa.button = (label, onclick, properties = {}) =>
  Isa.el("button.isa-button", { type: "button", onclick, ...properties }, label);

Isa.number = (value, digits = 0) =>
  value.toLocaleString("en", { minimumFractionDigits: digits, maximumFractionDigits: digits });

// As `phrases.amount` writes them.
Isa.amount = (value, unit) => {
  if (unit === "km") return `${Isa.number(value, value >= 10 ? 1 : 2)} km`;
  if (unit === "degrees") return `${Isa.number(value, 3)}°`;
  if (unit === "minutes") return `${Isa.number(value, 1)} min`;
  return Number.isInteger(value) || value >= 10 ? Isa.number(value, Number.isInteger(value) ? 0 : 2) : value.toPrecision(4);
};

Isa.isDark = () => document.documentElement.dataset.isaTheme === "dark";

// Streamlit announces no change of theme, so its text colour is watched.
Isa.followTheme = (appDocument) => {
  const check = () => {
    const app = appDocument.querySelector(".stApp");
    const theme = app && Number(getComputedStyle(app).color.match(/\d+/)[0]) > 128 ? "dark" : "light";
    if (document.documentElement.dataset.isaTheme === theme) return;
    document.documentElement.dataset.isaTheme = theme;
    window.dispatchEvent(new Event("isa-theme"));
  };
  check();
  setInterval(check, 700);
};

// Loading any view starts `followTheme`, which a page of plain tables needs too.
Isa.views.nothing = () => ({});

// Streamlit keeps only a component's latest value. Every message therefore repeats the events that the server
// has not confirmed, and quick clicks are neither lost nor applied twice.
Isa.Outbox = class {
  constructor(send) {
    this.send = send;
    this.sender = Math.random().toString(36).slice(2);
    this.sent = 0;
    this.pending = [];
  }

  post(event) {
    this.pending.push({ ...event, number: ++this.sent, revision: this.revision });
    this.send({ sender: this.sender, events: this.pending });
  }

  // The places as they will be once the server has caught up.
  foresee(data) {
    this.revision = data.revision;
    this.pending = this.pending.filter((event) => event.number > (data.confirmed[this.sender] ?? 0));
    const places = data.places.map((place) => ({ ...place }));
    for (const event of this.pending.filter(({ revision }) => revision === data.revision)) {
      if (event.type === "pick") for (const stop of event.stops) places[stop].picked = event.on;
      if (event.type === "rename" && places[event.stop]) places[event.stop].name = event.name;
      if (event.type === "add") places.push({ name: event.name, at: event.at, picked: true, own: true });
    }
    return places;
  }
};
