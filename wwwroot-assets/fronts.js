let pending;

// Rewrites the address in place: no navigation, no scroll, no entry in the history.
// Browsers limit how often that may be done, and a dragged slider would pass the limit.
export function setQuery(path, query) {
  clearTimeout(pending);
  pending = setTimeout(() => {
    if (location.pathname === path) history.replaceState(history.state, '', path + query);
  }, 100);
}
