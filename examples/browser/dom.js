export const byId = (id) => document.getElementById(id);

/** Children that are strings become text nodes, so input is never read as markup. */
export function element(name, className, ...children) {
  const node = document.createElement(name);
  if (className) node.className = className;
  node.append(...children);
  return node;
}

/** Escapes the characters that are invisible, or that would reorder the text round them. */
export const visible = (text) => text.replace(/[\p{Cc}\p{Bidi_Control}]/gu, encodeURIComponent);
