// Set Neo4j Browser up for the dataset and the graph that the link names, then run it in this page.

import { roundLongAmounts } from "./amounts.js";
import { install } from "./preferences.js";

const GUIDE = new URL("guide.html", location).href;

const link = new URLSearchParams(location.search);
const [files, server, browserPage] = await Promise.all([
  fetch("safeflow.json").then((response) => response.json()),
  fetch("/", { headers: { Accept: "application/json" } }).then((response) => response.json()),
  fetch("./").then((response) => response.text()),
]);

install(files, GUIDE);
const settings = { dbms: server.bolt_direct.replace("://", "://neo4j@") };
const values = {
  dataset: literal(link.get("dataset") ?? ""),
  index: String(Number.parseInt(link.get("graph")) || 0),
  vertex: literal(link.get("around") ?? ""),
  path: "1",
  row: "1",
};
values.graph = `'@${values.index}'`;
values.account = values.vertex;
const hasPayments = link.has("shows");
if (link.has("dataset")) Object.assign(settings, { cmd: "edit", arg: firstPicture() });
fitGuideAsItIsFetched();
roundLongAmounts();
const ourLink = location.href;
history.replaceState(null, "", `?${queryString(settings)}`);
await runScriptsOf(browserPage);
history.replaceState(null, "", ourLink);

// A link cannot set Browser's parameters, so their values are written into the queries.
// browser/urls.py does the same for other servers.
function firstPicture() {
  const query = hasPayments ? "payments" : link.has("around") ? "around" : "flow_and_path";
  const count = Number.parseInt(link.get("of")).toLocaleString("en");
  const title = link.get("title")?.replace(/[^\p{L}\p{N}_ .,:+-]/gu, "");
  const part = `only a part of ${count} ${hasPayments ? "payments" : "edges"}`;
  const heading = [title, link.has("of") && part].filter(Boolean);
  const code = filled(codeOf(query), (name) => values[name]);
  return heading.length ? `// ${heading.join(", ")}\n${code}` : code;
}

function fitGuideAsItIsFetched() {
  const plainFetch = window.fetch.bind(window);
  window.fetch = async (resource, options) => {
    const response = await plainFetch(resource, options);
    return resource === GUIDE ? new Response(fitted(await response.text())) : response;
  };
}

// Keep the parts of the guide that are for this kind of graph, and fill in its queries.
function fitted(html) {
  const guide = new DOMParser().parseFromString(html, "text/html");
  const facts = link.has("dataset") ? ["dataset", link.get("kind") ?? "plain"] : ["nothing"];
  if (link.has("dataset")) facts.push(hasPayments ? "payments" : "edges");
  for (const part of guide.querySelectorAll("[data-for]")) {
    if (!facts.some((fact) => part.dataset.for.split(" ").includes(fact))) part.remove();
  }
  for (const block of guide.querySelectorAll("[data-query]")) {
    block.textContent = codeOf(block.dataset.query);
  }
  // Browser strips what looks like a handler from a guide, unless it is written as entities.
  const entities = (text) => [...text].map((c) => `&#${c.codePointAt(0)};`).join("");
  const given = { ...values, path: "2", word: shellWord(link.get("dataset") ?? "") };
  return filled(guide.body.innerHTML, (name) => entities(given[name]));
}

function codeOf(query) {
  return files[`${query}.cypher`].replace(/^(\/\/.*\n)+/, "").trim();
}

function filled(text, valueOf) {
  return text.replace(/\$(\w+)/g, (_, name) => valueOf(name));
}

function shellWord(text) {
  return /^[\w.-]+$/.test(text) ? text : `'${text.replaceAll("'", "'\\''")}'`;
}

// Quote text as a Cypher string. Browser acts on ; and // even inside quotes, and decodes a link
// twice, so the characters that it would misread are written as escapes.
function literal(text) {
  const escaped = (c) => `\\u${c.charCodeAt(0).toString(16).padStart(4, "0")}`;
  return `'${text.replace(/[\\']/g, "\\$&").replace(/[\0-\x1f/;&#%]/g, escaped)}'`;
}

function queryString(values) {
  return Object.entries(values).map(([key, v]) => `${key}=${encodeURIComponent(v)}`).join("&");
}

async function runScriptsOf(html) {
  for (const { src } of new DOMParser().parseFromString(html, "text/html").scripts) {
    await new Promise((onload, onerror) => {
      const script = document.createElement("script");
      document.body.append(Object.assign(script, { src, onload, onerror }));
    });
  }
}
