// The Streamlit component that holds any view. It loads the scripts once and keeps a view alive over reruns.
function load(url) {
  const isStyle = url.includes(".css");
  const node = document.createElement(isStyle ? "link" : "script");
  Object.assign(node, isStyle ? { rel: "stylesheet", href: url } : { src: url, async: false });
  return new Promise((resolve, reject) => {
    Object.assign(node, { onload: resolve, onerror: reject });
    document.head.append(node);
  });
}

export default function ({ parentElement, data, setStateValue }) {
  window.isaLoaded ??= Promise.all(data.assets.map(load)).then(() => Isa.followTheme(document));
  const held = (parentElement.isaHeld ??= { root: parentElement.appendChild(document.createElement("div")) });
  held.send = (message) => setStateValue("message", structuredClone(message));
  window.isaLoaded.then(
    () => {
      if (parentElement.isaHeld !== held) return;
      if (held.view && held.id === data.id) return held.view.update?.(data.scene);
      held.view?.destroy?.();
      held.root.replaceChildren();
      held.id = data.id;
      held.view = Isa.views[data.view](held.root, data.scene, (message) => held.send(message));
    },
    () => (held.root.textContent = "This part of the page could not be loaded. Reload to try again."),
  );
  return () => {
    held.view?.destroy?.();
    held.root.remove();
    delete parentElement.isaHeld;
  };
}
