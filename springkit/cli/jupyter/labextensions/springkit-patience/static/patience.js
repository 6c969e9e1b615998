// anywidget gives a widget two seconds to load. One that misses them, as on a slow computer during Run All,
// never hears from Python again. Only an extension runs early enough to allow more.
{
  const timeout = AbortSignal.timeout.bind(AbortSignal);
  AbortSignal.timeout = (milliseconds) => timeout(milliseconds === 2000 ? 300000 : milliseconds);
  (window._JUPYTERLAB ??= {})["springkit-patience"] = { init() {} };
}
