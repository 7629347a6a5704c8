/** A classic script, so that it runs where the page's modules cannot, and says why. */
function explain(message: string): void {
  const show = (): void => {
    document.getElementById("loading-text")?.replaceChildren(message);
    document.getElementById("loading-progress")?.remove();
  };
  if (document.readyState === "loading") addEventListener("DOMContentLoaded", show);
  else show();
}

if (location.protocol === "file:") {
  explain(
    "Browsers do not run this page from a file. Serve its folder: run “python3 -m http.server” there, and open http://localhost:8000/.",
  );
} else {
  // Only the loading screen shows these, so a later error changes nothing.
  const onError = (event: Event): void => {
    if (event instanceof ErrorEvent)
      explain(`This browser could not start the page: ${event.message}`);
    else if (event.target instanceof HTMLScriptElement)
      explain("Could not download the page’s scripts. Check the connection, and reload.");
  };
  addEventListener("error", onError, true);
}
