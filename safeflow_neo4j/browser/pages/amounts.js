// Round the amounts that may be too long for their arrows, and put a payment's time or an answer's
// most on a line of its own. Browser would cut them, and so hide their size.
//
// A style cannot do this, and a stored caption would go stale when a flow is edited. So this
// changes the record that Browser draws each arrow from, which ties it to the pinned Browser.

const NUMBER = /\d[\d.]*(e[-+]\d+(\.0)?)?/g;
const NUMBER_ONLY = /^≈?[\d.]/;
const LONGEST = 6;
const bounds = (all) => ({ least, most }) => [`${all}≥ ${short(least)}`, `≤ ${short(most)}`];
const LINES = {
  FLOW_PAYMENT: ({ amount, time }) => [short(amount), ...time.split(/T(?=\d)/)],
  FLOW_BALANCE: ({ amount }) => [short(amount), "held"],
  REACHED: bounds(""),
  REACHED_TOGETHER: bounds("all "),
};

export function roundLongAmounts() {
  const observer = new MutationObserver(() => {
    for (const text of document.querySelectorAll("g.relationship text")) {
      const edge = text.__data__;
      // A caption that ends otherwise was chosen by the user.
      const { time, most } = edge.propertyMap;
      const isOurs = edge.lines || edge.caption.endsWith(time ?? most ?? "held");
      if (isOurs && edge.type in LINES) inLines(text, edge);
      else inOneLine(text, edge);
    }
  });
  observer.observe(document.body, { childList: true, subtree: true });
}

function inOneLine(text, edge) {
  const caption = short(edge.caption);
  if (caption !== edge.caption) edge.captionLength *= caption.length / edge.caption.length;
  edge.caption = caption;
  if (text.textContent !== caption && NUMBER_ONLY.test(caption)) text.textContent = caption;
}

// The first line lies in the arrow's gap, and the others below it.
function inLines(text, edge) {
  const [first, ...others] = LINES[edge.type](edge.propertyMap);
  edge.captionLength *= first.length / edge.caption.length;
  edge.caption = first;
  edge.lines = true;
  if (text.children.length) return;
  text.replaceChildren(first);
  for (const line of others) {
    const span = document.createElementNS(text.namespaceURI, "tspan");
    span.setAttribute("x", text.getAttribute("x"));
    span.setAttribute("dy", "1.1em");
    span.textContent = ` ${line}`;
    text.append(span);
  }
}

function short(text) {
  return text.replace(NUMBER, (n) => (n.length > LONGEST ? rounded(n) : n));
}

function rounded(text) {
  const amount = Number.parseFloat(text);
  if (amount >= 1e15 || amount < 0.01) return amount.toExponential(1).replace("+", "");
  if (amount >= 100 && amount < 1e5) return `≈${Math.round(amount)}`;
  return `≈${amount.toLocaleString("en", { notation: "compact", maximumSignificantDigits: 3 })}`;
}
