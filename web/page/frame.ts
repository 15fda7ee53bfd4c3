// Whether the page is inside another, as it is in a frame on a course's site.

export const isFramed = window.parent !== window;

/** Whether a site may have forbidden downloads. A browser gives no sign of that, and it gives none of a download. */
export const mayBlockDownloads = isFramed || (origin === "null" && location.protocol !== "file:");

/** The page's place among the frames of its tab, such as `[0, 2]` for the third frame in the first. */
function placeInTab(): number[] {
  const place: number[] = [];
  for (let inner: Window = window; inner.parent !== inner; inner = inner.parent) {
    const siblings = Array.from({ length: inner.parent.length }, (_, index) => inner.parent[index]);
    place.unshift(siblings.indexOf(inner));
  }
  return place;
}

/**
 * What sets this page's session apart from the others in its tab, which all share the session storage. It is empty for
 * the plain page in a tab of its own.
 */
export const sessionScope = ((): string => {
  const hasSheet = document.getElementById("sheet")?.firstChild;
  return isFramed ? JSON.stringify([placeInTab(), location.href]) : hasSheet ? JSON.stringify(location.pathname) : "";
})();
