// Round the amounts that may be too long for their arrows. Browser would cut them, and so hide
// their size.
//
// A style cannot do this, and a stored caption would go stale when a flow is edited. So this
// changes the record that Browser draws each arrow from, which ties it to the pinned Browser.

const NUMBER = /\d[\d.]*(e[-+]\d+(\.0)?)?/g;
const NUMBER_ONLY = /^≈?[\d.]/;
const LONGEST = 6;

export function roundLongAmounts() {
  const observer = new MutationObserver(() => {
    for (const text of document.querySelectorAll("g.relationship text")) {
      const edge = text.__data__;
      const caption = edge.caption.replace(NUMBER, (n) => (n.length > LONGEST ? rounded(n) : n));
      if (caption !== edge.caption) edge.captionLength *= caption.length / edge.caption.length;
      edge.caption = caption;
      if (text.textContent !== caption && NUMBER_ONLY.test(caption)) text.textContent = caption;
    }
  });
  observer.observe(document.body, { childList: true, subtree: true });
}

function rounded(text) {
  const amount = Number.parseFloat(text);
  if (amount >= 1e15 || amount < 0.01) return amount.toExponential(1).replace("+", "");
  if (amount >= 100 && amount < 1e5) return `≈${Math.round(amount)}`;
  return `≈${amount.toLocaleString("en", { notation: "compact", maximumSignificantDigits: 3 })}`;
}
