/** Makes elements. Strings only ever become text, so no name can be taken for markup. */

type Child = Node | string;

export const byId = (id: string): HTMLElement => document.getElementById(id)!;

export function html(tag: string, className: string = '', ...children: Child[]): HTMLElement {
  const element = document.createElement(tag);
  if (className !== '') element.className = className;
  element.append(...children);
  return element;
}

export function svg(
  tag: string,
  attributes: Record<string, string | number> = {},
  ...children: Child[]
): SVGElement {
  const element = document.createElementNS('http://www.w3.org/2000/svg', tag);
  for (const [name, value] of Object.entries(attributes)) element.setAttribute(name, String(value));
  element.append(...children);
  return element;
}

/** Leaves equal text alone, so that a selection lasts and a screen reader says nothing twice. */
export function setText(element: Element, text: string): void {
  if (element.textContent !== text) element.textContent = text;
}

/** A bar that is filled to a share. */
export function bar(share: number): HTMLElement {
  const element = html('span', 'bar');
  element.style.setProperty('--share', String(Math.min(share, 1)));
  return element;
}
