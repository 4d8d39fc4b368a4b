// Add our style, favourites and guide to what Browser keeps in localStorage.
//
// We record what we installed. Anything that differs from that record was changed by the user, and
// is kept.

const OURS = "safeflow.installed";
const FOLDER = "safeflow";

export function install(files, guide) {
  const before = read(OURS) ?? {};
  const ours = {
    style: parseStyle(files["safeflow.grass"]),
    favourites: byId(
      Object.entries(files)
        .filter(([name]) => name.endsWith(".cypher"))
        .map(([name, content]) => ({ id: `${FOLDER}/${name}`, folder: FOLDER, content })),
    ),
    folders: byId([{ id: FOLDER, name: FOLDER }]),
    initCmd: `:play ${guide}`,
    exactPictures: true,
  };

  write("neo4j.grass", merged(read("neo4j.grass") ?? {}, ours.style, before.style, true));
  for (const [key, part] of [["neo4j.documents", "favourites"], ["neo4j.folders", "folders"]]) {
    write(key, Object.values(merged(byId(read(key) ?? []), ours[part], before[part], false)));
  }
  const settings = read("neo4j.settings") ?? {};
  if ([undefined, ":play start", before.initCmd].includes(settings.initCmd)) {
    settings.initCmd = ours.initCmd;
  }
  // With "Connect result nodes", a picture would have edges that its query did not return.
  if (!before.exactPictures) settings.autoComplete = false;
  write("neo4j.settings", settings);
  write(OURS, ours);
}

function merged(present, ours, before = {}, restoresDeleted) {
  const isUntouched = (key) =>
    key in present
      ? JSON.stringify(present[key]) === JSON.stringify(before[key])
      : restoresDeleted || !(key in before);
  const updates = Object.entries(ours).filter(([key]) => isUntouched(key));
  return { ...present, ...Object.fromEntries(updates) };
}

function parseStyle(grass) {
  const pairs = (text, pattern, value) =>
    Object.fromEntries([...text.matchAll(pattern)].map(([, key, rest]) => [key, value(rest)]));
  return pairs(grass, /([\w.]+) \{\n(.*?)\n\}/gs, (rules) =>
    pairs(rules, /([\w-]+): (.*);/g, (value) => value.replaceAll("'", "")),
  );
}

function byId(items) {
  return Object.fromEntries(items.map((item, at) => [`id ${item.id ?? at}`, item]));
}

function read(key) {
  try {
    return JSON.parse(localStorage.getItem(key));
  } catch {
    return null;
  }
}

function write(key, value) {
  localStorage.setItem(key, JSON.stringify(value));
}
