// Finding elements by their type, and the few things that the script writes itself.

/**
 * @template {Element} T
 * @param {ParentNode} parent
 * @param {string} selector
 * @param {new () => T} type
 * @returns {T[]}
 */
export function all(parent, selector, type) {
  const found = [];
  for (const element of parent.querySelectorAll(selector)) {
    if (element instanceof type) {
      found.push(element);
    }
  }
  return found;
}

/**
 * For an element that the page is known to have.
 * @template {Element} T
 * @param {ParentNode} parent
 * @param {string} selector
 * @param {new () => T} type
 * @returns {T}
 */
export function one(parent, selector, type) {
  const [element] = all(parent, selector, type);
  if (!element) {
    throw new Error(`The page has no ${selector}.`);
  }
  return element;
}

/**
 * @template {keyof HTMLElementTagNameMap} Tag
 * @param {Tag} tag
 * @param {string} text
 * @param {string} [className]
 * @returns {HTMLElementTagNameMap[Tag]}
 */
export function element(tag, text, className = "") {
  const made = document.createElement(tag);
  made.textContent = text;
  made.className = className;
  return made;
}

/**
 * Has the browser save what is at an address.
 * @param {string} address
 * @param {string} [name]
 */
export function download(address, name = "") {
  const link = document.createElement("a");
  link.href = address;
  link.download = name;
  link.click();
}
