// The server for development adds this to every page. It reloads the page after a new build, and shows the
// errors of a build that failed. It asks once a second, since a connection that stayed open would use up
// one of the six that a browser allows itself for all tabs together.
(() => {
  const { build } = document.currentScript.dataset;
  const report = document.createElement("pre");
  report.setAttribute("role", "alert");
  report.style.cssText =
    "position:fixed;z-index:1000;inset:auto 0 0;max-height:50vh;margin:0;padding:1rem;overflow:auto;" +
    "background:#43202a;color:#fff;white-space:pre-wrap";

  function show(fault) {
    const text = `The build failed, so this page is out of date.\n\n${fault}`;
    // Writing the same text again would undo a selection in it.
    if (report.textContent !== text) report.textContent = text;
    if (!report.isConnected) document.body.append(report);
  }

  async function ask() {
    try {
      const response = await fetch("/_preview/news.json");
      const news = await response.json();
      if (news.build !== build) location.reload();
      else if (news.fault) show(news.fault);
      else report.remove();
    } catch {
      // The server has been stopped, and may be started again.
    }
    setTimeout(ask, 1000);
  }

  ask();
})();
