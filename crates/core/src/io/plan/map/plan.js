// The plan, and the makers of the page's nodes. Text from the plan only ever becomes text nodes.

const plan = JSON.parse(document.getElementById("plan").textContent);
// A step has a kind unless it is a stop.
for (const route of plan.routes) route.stops = route.steps.filter((step) => !step.kind);
const byId = (id) => document.getElementById(id);

function element(tag, className, ...children) {
  const node = document.createElement(tag);
  if (className) node.className = className;
  for (const child of children.flat()) if (child) node.append(child);
  return node;
}

function shape(tag, attributes, parent) {
  const node = document.createElementNS(byId("map").namespaceURI, tag);
  for (const [name, value] of Object.entries(attributes)) node.setAttribute(name, value);
  return parent.appendChild(node);
}
