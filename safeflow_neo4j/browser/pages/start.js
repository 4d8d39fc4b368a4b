// Set Neo4j Browser up for the dataset and the graph that the link names, then run it in this page.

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
if (link.has("dataset")) {
  const values = {
    dataset: literal(link.get("dataset")),
    index: String(Number.parseInt(link.get("graph")) || 0),
  };
  // Drop the header comment, and find the graph by its index, since names need not be unique.
  const picture = files["picture.cypher"]
    .replace(/^(\/\/.*\n)+/, "")
    .replace(/, \(graph:FlowGraph .*\n.*/, () => "-[:HAS_GRAPH]->(graph:FlowGraph {index: $index})");
  Object.assign(settings, { cmd: "edit", arg: filled(picture.trim(), values) });
  fillGuide(values);
}
const ourLink = location.href;
history.replaceState(null, "", `?${queryString(settings)}`);
await runScriptsOf(browserPage);
history.replaceState(null, "", ourLink);

// A link cannot set Browser's parameters, so they are written into the guide as it is fetched.
function fillGuide(values) {
  const entities = (text) => [...text].map((c) => `&#${c.codePointAt(0)};`).join("");
  const asHtml = { dataset: entities(values.dataset), index: values.index };
  const plainFetch = window.fetch.bind(window);
  window.fetch = async (resource, options) => {
    const response = await plainFetch(resource, options);
    return resource === GUIDE ? new Response(filled(await response.text(), asHtml)) : response;
  };
}

function filled(text, values) {
  return text.replace(/\$(dataset|index)\b/g, (_, name) => values[name]);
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
