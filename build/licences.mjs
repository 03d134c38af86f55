// Lists what the programs are built from, out of NuGet's and npm's own records.
//   --table    prints the table of THIRD-PARTY.md
//   --check    fails unless THIRD-PARTY.md holds that table
//   --notices  prints every copyright notice and licence text, to ship with the programs
// The argument after it is the restored simulator's project.assets.json, which covers all three programs.
import { existsSync, readdirSync, readFileSync, realpathSync } from "node:fs";
import { delimiter, dirname, join } from "node:path";

const [mode, assetsFile = "artifacts/obj/Simulator/project.assets.json"] = process.argv.slice(2);
const read = (path) =>
  readFileSync(path, "utf8")
    .replace(/^\uFEFF/, "")
    .replaceAll("\r\n", "\n");
const noticesIn = (folder) =>
  readdirSync(folder, { withFileTypes: true })
    .filter((entry) => entry.isFile() && /^(licen[cs]e|copying|notice|third-?party-?notices)/i.test(entry.name))
    .map((entry) => read(join(folder, entry.name)).trim());
const dotnetFolder = () =>
  dirname(
    realpathSync(
      process.env.PATH.split(delimiter)
        .map((folder) => join(folder, "dotnet"))
        .find(existsSync),
    ),
  );

// Packages that name their licence only by a file or a link.
const unnamed = {
  "BitMiracle.LibTiff.NET": "BSD-3-Clause",
  MQTTnet: "MIT",
  "MQTTnet.AspNetCore": "MIT",
  "MQTTnet.Server": "MIT",
};

// Holders that a package's licence names and its record does not.
const moreHolders = {
  "BitMiracle.LibTiff.NET":
    "Copyright (c) 1988-1997 Sam Leffler, 1991-1997 Silicon Graphics, Inc. and 2006 ComponentAce. " +
    "Based in part on the work of the Independent JPEG Group, copyright (C) 1991-1998 Thomas G. Lane.",
};

function nuget() {
  const assets = JSON.parse(read(assetsFile));
  const ships = (target) =>
    ["runtime", "runtimeTargets", "native"].some((kind) => Object.keys(target[kind] ?? {}).some((file) => !file.endsWith("_._")));
  return Object.entries(Object.values(assets.targets)[0])
    .filter(([, target]) => target.type === "package" && ships(target))
    .map(([key]) => {
      const [name, version] = key.split("/");
      const folder = Object.keys(assets.packageFolders)
        .map((root) => join(root, assets.libraries[key].path))
        .find(existsSync);
      const nuspec = read(join(folder, `${name.toLowerCase()}.nuspec`));
      const tag = (pattern) => nuspec.match(new RegExp(`<${pattern}>([^<]*)<`))?.[1].replaceAll("&amp;", "&");
      const licence = tag('license type="expression"') ?? unnamed[name];
      return {
        name,
        version,
        licence,
        source: "NuGet",
        holder: [tag("copyright") ?? tag("authors"), moreHolders[name]].filter(Boolean).join(". "),
        texts: () => noticesIn(folder),
      };
    });
}

function npm() {
  return Object.entries(JSON.parse(read("web/package-lock.json")).packages)
    .filter(([path, entry]) => path && !entry.dev && !entry.devOptional && !path.includes("@types/"))
    .map(([path, entry]) => ({
      name: path.split("node_modules/").at(-1),
      version: entry.version,
      licence: entry.license ?? unnamed[path.split("node_modules/").at(-1)],
      source: "npm",
      texts: () => noticesIn(join("web", path)),
    }));
}

const parts = [...nuget(), ...npm()];
const unknown = parts.filter((part) => !part.licence).map((part) => part.name);
if (unknown.length > 0) {
  console.error(`Read the licence of ${unknown.join(", ")}, and name it in build/licences.mjs.`);
  process.exit(1);
}

// One row for each source and licence, with each family of packages named once.
const family = (name) =>
  name.replace(/^(Microsoft\.Extensions|SQLitePCLRaw)\..*/, "$1.\\*").replace(/^runtime\..*\.native\./, "");
const kindOf = (part) => `${part.source} | ${part.licence}`;
const familiesOf = (kind) => [...new Set(parts.filter((part) => kindOf(part) === kind).map((part) => family(part.name)))];
const table = [...new Set(parts.map(kindOf))]
  .sort()
  .map((kind) => `| ${kind} | ${familiesOf(kind).sort().join(", ")} |`)
  .join("\n");
if (mode === "--table") {
  console.log(table);
} else if (mode === "--check") {
  if (!read("THIRD-PARTY.md").includes(table)) {
    console.error("THIRD-PARTY.md is out of date. `node build/licences.mjs --table` prints its table.");
    process.exit(1);
  }
} else if (mode === "--notices") {
  const rule = `\n\n${"-".repeat(78)}\n\n`;
  const owners = new Map();
  for (const part of parts) {
    for (const text of part.texts()) {
      owners.set(text, [...(owners.get(text) ?? []), part.name]);
    }
  }

  const list = parts.map((part) => `${part.name} ${part.version}: ${part.licence}. ${part.holder ?? ""}`.trim()).join("\n");
  const mit = read("LICENSE").slice(read("LICENSE").indexOf("Permission")).trim();
  const bsd = read("/usr/share/common-licenses/BSD")
    .replace(/^[^]*?(?=Redistribution)/, "")
    .replace("the University", "the copyright holder")
    .replaceAll("THE REGENTS", "THE COPYRIGHT HOLDERS");
  const general = [
    `The MIT licence, for each MIT package above and its copyright holder:\n\n${mit}`,
    `The BSD-3-Clause licence, for each such package above and its copyright holder:\n\n${bsd}`,
    read("/usr/share/common-licenses/Apache-2.0"),
    ...noticesIn(dotnetFolder()),
  ];
  const own = [...owners].map(([text, names]) => `${names.join(", ")}:\n\n${text}`);
  console.log(
    [
      `Cinefleet's programs contain the .NET runtime (MIT, .NET Foundation and Contributors) and parts of:\n\n${list}`,
      ...general,
      ...own,
    ].join(rule),
  );
} else {
  console.error("Usage: node build/licences.mjs --table|--check|--notices [project.assets.json]");
  process.exit(2);
}
