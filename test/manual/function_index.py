"""Generates docs/functions.md from the catalog, and checks that it is current.

With ACCEPT=1 in the environment, the page is rewritten.
"""

import collections
import difflib
import os
import re

from manual import INDEX, ROOT, catalog, new_database, prose_of, report, rows

HEAD = """\
# Function index

This page lists every sketch type, function, operator and setting. Each name
links to the page that explains it. Each was in 0.1.0, unless it follows a mark
such as "since 0.2.0" or its type is newer. Arguments in square brackets may be
left out, and `anycompatible` stands for a value of any type. The page is
generated from the comments that `\\df+` and `\\do` show in psql.
"""

SHARED = """\
`T` stands for the type that a name begins with. `V` and `P` stand for that
type's [values and parameters](#types), of which the last may be left out.

"""

# The pages that explain functions, in the order of the index.
FAMILIES = {
    "distinct": "Distinct counts",
    "percentiles": "Percentiles",
    "frequencies": "Frequencies",
    "membership": "Membership",
    "similarity": "Similarity",
}
REFERENCE = [*FAMILIES, "verbs", "rollup-reference", "rollup-operations",
             "values", "migrating", "spark", "warnings"]

FIRST_RELEASE = "0.1.0"
COMPARISONS = {"=", "<>", "<", "<=", ">", ">="}

SHORT_TYPES = {
    "double precision": "float8",
    "timestamp without time zone": "timestamp",
    "timestamp with time zone": "timestamptz",
    "_operand": "",  # a domain that only steers the choice of an overload
}

Section = collections.namedtuple("Section", "page anchor called listed named")

# The overloads of a function that have one meaning and one age.
Entry = collections.namedtuple("Entry", "name link role forms meaning since")


def shortened(text):
    for long, short in SHORT_TYPES.items():
        text = text.replace(long, short)
    return text


def sections_of(page):
    """Each with the names that it writes as a call, lists, or only names."""
    prose = prose_of((ROOT / f"docs/{page}.md").read_text(encoding="utf-8"))
    for heading, body in re.findall(r"(?ms)^#+ (.*?)$(.*?)(?=^#|\Z)", prose):
        cells = re.findall(r"(?m)^\| (.*?) \| ", body)
        yield Section(
            page,
            re.sub(r"[^\w -]", "", heading).replace(" ", "-").lower(),
            set(re.findall(r"`([\w.]+)\(", body)),
            set(re.findall(r"`([\w.]+)", " ".join(cells))),
            set(re.findall(r"`([\w.]+)", body)),
        )


class Manual:
    def __init__(self, types):
        self.sections = [s for page in REFERENCE for s in sections_of(page)]
        self.homes = {
            s.anchor: s for s in self.sections
            if s.anchor in types and s.page in FAMILIES
        }

    def type_of(self, name):
        fitting = [t for t in self.homes if f"{name}_".startswith(t + "_")]
        return max(fitting, key=len, default=None)

    def link(self, name, first_pages=()):
        names, pages = {name}, REFERENCE
        if owner := self.type_of(name):
            names.add("T" + name.removeprefix(owner))
            others = [page for page in REFERENCE if page not in FAMILIES]
            pages = [self.homes[owner].page, *others]
        order = [*first_pages, *pages]
        found = [
            (not names & s.called, not names & (s.called | s.listed),
             order.index(s.page), not names & s.listed, s.anchor != owner, n)
            for n, s in enumerate(self.sections)
            if s.page in order and names & s.named
        ]
        if not found:
            return f"`{name}`"
        section = self.sections[min(found)[-1]]
        return f"[`{name}`]({section.page}.md#{section.anchor})"

    def type_link(self, name):
        if name not in self.homes:
            return self.link(name)
        return f"[`{name}`]({self.homes[name].page}.md#{name})"


def release_order(version):
    return [int(part) for part in version.split(".")]


def versions_of(objects):
    """The first release with each object, by its title."""
    control = (ROOT / "sketches.control").read_text(encoding="utf-8")
    current = re.search("default_version = '(.*)'", control)[1]
    versions = {each["title"]: current for each in objects}
    releases = sorted(
        (script.stem.split("--")[-1]
         for script in ROOT.glob("src/pg/updates/sketches--*.sql")),
        key=release_order,
    )
    for release in reversed(releases):
        setup = f"CREATE EXTENSION sketches VERSION '{release}'"
        with new_database("released", setup) as database:
            members = rows(database, """
                SELECT pg_describe_object(classid, objid, 0) AS title
                FROM pg_depend WHERE deptype = 'e'""")
        versions.update((each["title"], release) for each in members)

    # Settings belong to the library, so only the changelog tells their age.
    changelog = (ROOT / "CHANGELOG.md").read_text(encoding="utf-8")
    notes = re.findall(r"(?ms)^## (\S+)$(.*?)(?=^## |\Z)", changelog)
    for each in objects:
        if each["kind"] == "setting":
            added = [v for v, text in notes
                     if re.search(rf"new\s+setting\s+`{each['name']}`", text)]
            versions[each["title"]] = added[-1] if added else releases[0]
    return versions


def signatures(overloads):
    """Writes an overload that only leaves out last arguments with brackets."""
    lists = sorted(
        (re.findall(r"[^, ][^,]*", shortened(each["arguments"])),
         shortened(each["result"]))
        for each in overloads
    )
    for arguments, result in lists:
        if any(other[:-1] == arguments and other for other, _ in lists):
            continue
        needed = sum(" DEFAULT " not in each for each in arguments)
        while needed > 0 and (arguments[:needed - 1], result) in lists:
            needed -= 1
        plain = [re.sub(r" DEFAULT (.*?)(::\w+)?$", r" = \1", each)
                 for each in arguments]
        yield tuple(plain[:needed]), tuple(plain[needed:]), result


def written(overloads):
    """Joins the forms that differ only in the type of their weight."""
    weights = collections.defaultdict(list)
    for needed, optional, result in signatures(overloads):
        text = ", ".join(needed)
        if optional:
            text += (" [, " if needed else "[") + ", ".join(optional) + "]"
        text = f"`({text}) → {result}`"
        weight = re.search(r"(?<=weight )\w+", text)
        form = re.sub(r"(?<=weight )\w+", "{}", text)
        weights[form].append(weight[0] if weight else "")
    return "<br>".join(
        form.format(" or ".join(types)) for form, types in weights.items()
    )


def table(columns, lines):
    cells = [columns, ["---"] * len(columns), *lines]
    return "".join(
        "| " + " | ".join(c.replace("|", "\\|") for c in line) + " |\n"
        for line in cells
    )


def grouped(objects, kind):
    groups = collections.defaultdict(list)
    for each in objects:
        if each["kind"] == kind:
            groups[each["name"], each["since"], each["comment"]].append(each)
    return sorted(groups.items())


def marked(text, since, implied=FIRST_RELEASE):
    return text if since == implied else f"since {since}: {text}"


def eras(members, types):
    """Groups (type, version, item) by the version that a row can state.

    An item that came with its type joins the first row, since nothing is older
    than its type.
    """
    first = min((since for _, since, _ in members), key=release_order)
    groups = collections.defaultdict(list)
    for owner, since, item in members:
        groups[first if since == types[owner]["since"] else since].append(item)
    return sorted(groups.items(), key=lambda group: release_order(group[0]))


def entries_of(objects, manual):
    for (name, since, comment), overloads in grouped(objects, "function"):
        # Such an overload only lets a call with a quoted literal resolve.
        if "bare literal" in comment or name == "sketch_info":
            continue
        is_foreign = "postgresql-hll" in comment
        yield Entry(
            name,
            manual.link(name, ["migrating"] if is_foreign else []),
            " (aggregate)" if overloads[0]["is_aggregate"] else "",
            written(overloads), comment, since,
        )


def info_entry(objects, manual):
    """The one function that every type overloads."""
    overloads = [each for each in objects if each["name"] == "sketch_info"]
    assert {each["arguments"] for each in overloads} == {
        f"s {name}" for name in manual.homes
    }
    first = min(overloads, key=lambda each: release_order(each["since"]))
    return Entry("sketch_info", manual.link("sketch_info"), "",
                 "`(s T) → jsonb`", first["comment"] + ", of every type `T`",
                 first["since"])


class Shape:
    """What a type takes as values and parameters, which its verbs repeat."""

    def __init__(self, name, entries):
        def found(verb, pattern):
            forms = [e.forms for e in entries if e.name == f"{name}_{verb}"]
            matches = [m[1] for f in forms if (m := re.match(pattern, f))]
            return matches[0] if matches else ""

        self.name = name
        self.value = found("add_agg", r"`\(value (?!hll_hashval)(\w+)")
        self.parameters = found("empty", r"`\(\[(.* = .*)\]\)")

    def general(self, text):
        """The text with T, V and P in place of what is this type's own."""
        if self.parameters:
            bare = re.sub(r" = [^,]*", "", self.parameters)
            text = text.replace(f"[{self.parameters}]", "[P]")
            text = text.replace(f"[, {bare}]", "[, P]")
        text = re.sub(rf'\b(value|"?values"?|x|low|high|edges) {self.value}',
                      r"\1 V", text)
        text = text.replace("Varray", "V[]")
        return re.sub(rf"\b{self.name}\b", "T", text)


def type_table(types, shapes, manual):
    lines = [
        [manual.type_link(name), types[name]["comment"], f"`{shape.value}`",
         f"`{shape.parameters}`" if shape.parameters else "see its functions",
         types[name]["since"]]
        for name, shape in shapes.items()
    ]
    columns = ["type", "meaning", "values `V`", "parameters `P`", "since"]
    return "## Types\n\n" + table(columns, lines)


def function_table(lines):
    """Forms of the same functions with the same meaning share a row."""
    forms = collections.defaultdict(list)
    for functions, form, meaning in lines:
        forms[functions, meaning].append(form)
    return table(["function", "arguments and result", "meaning"], [
        [functions, "<br>".join(each), meaning]
        for (functions, meaning), each in forms.items()
    ])


def function_tables(entries, types, shapes, manual):
    """What is alike for several types gets one row for them all."""
    general, alike = [], collections.defaultdict(list)
    for entry in entries:
        if owner := manual.type_of(entry.name):
            shape = shapes[owner]
            verb = entry.name.removeprefix(owner)
            forms = shape.general(entry.forms)
            if verb in ("_min", "_max", "_quantile"):
                forms = forms.replace(f"→ {shape.value}", "→ V")
            key = (verb, entry.role, forms, shape.general(entry.meaning))
            alike[key].append((owner, entry.since, entry))
        else:
            general.append(entry)

    shared, own = [], []
    for (_, role, forms, meaning), members in sorted(alike.items()):
        for since, group in eras(members, types):
            if len(group) == 1:
                own += group
            else:
                links = ", ".join(each.link for each in group)
                shared.append([links + role, marked(forms, since), meaning])

    def lines(chosen):
        for each in sorted(chosen, key=lambda e: (e.name, e.since)):
            owner = manual.type_of(each.name)
            implied = types[owner]["since"] if owner else FIRST_RELEASE
            forms = marked(each.forms, each.since, implied)
            yield [each.link + each.role, forms, each.meaning]

    yield "## General functions\n\n" + function_table(lines(general))
    yield "## Shared by several types\n\n" + SHARED + function_table(shared)
    for page, title in FAMILIES.items():
        yield f"## {title}\n\n" + function_table(lines(
            each for each in own
            if manual.homes[manual.type_of(each.name)].page == page
        ))


def operator_table(objects, types, manual):
    alike = collections.defaultdict(list)
    for each in objects:
        if each["kind"] == "operator":
            sides = [side for side in each["types"] if side != "-"]
            own = next((s for s in sides if s in manual.homes), sides[0])
            *left, right = ["T" if side == own else side for side in sides]
            form = " ".join([*left, each["name"], right])
            alike[each["name"], form, each["comment"]].append(
                (own, each["since"], own))

    # The comparisons of the same types share a row.
    forms = collections.defaultdict(list)
    for (name, form, comment), members in sorted(alike.items()):
        for since, owners in eras(members, types):
            links = ", ".join(manual.type_link(t) for t in sorted(owners))
            row = "" if name in COMPARISONS else form
            forms[row, links, comment, since].append(f"`{form}`")
    lines = [[", ".join(each), marked(links, since), comment]
             for (_, links, comment, since), each in forms.items()]
    columns = ["operator", "for these types `T`", "meaning"]
    return "## Operators\n\n" + table(columns, lines)


def setting_table(objects, manual):
    lines = [
        [manual.link(name), marked(comment, since)]
        for (name, since, comment), _ in grouped(objects, "setting")
    ]
    return "## Settings\n\n" + table(["setting", "meaning"], lines)


def main():
    objects = [each for each in catalog() if each["name"]]
    versions = versions_of(objects)
    for each in objects:
        each["since"] = versions[each["title"]]
    types = {each["name"]: each for each in objects if each["kind"] == "type"}
    manual = Manual(types)
    entries = [*entries_of(objects, manual), info_entry(objects, manual)]
    shapes = {name: Shape(name, entries) for name in manual.homes}

    parts = [
        type_table(types, shapes, manual),
        *function_tables(entries, types, shapes, manual),
        operator_table(objects, types, manual),
        setting_table(objects, manual),
    ]
    headings = [part.split("\n")[0].removeprefix("## ") for part in parts]
    contents = " ·\n".join(
        f"[{each}](#{each.replace(' ', '-').lower()})" for each in headings
    )
    page = "\n".join([HEAD, contents + "\n", *parts])

    shown = INDEX.read_text(encoding="utf-8")
    report("the function index is current", list(difflib.unified_diff(
        shown.splitlines(), page.splitlines(), "shown", "generated",
        lineterm="", n=0,
    )))
    if os.environ.get("ACCEPT"):
        INDEX.write_text(page, encoding="utf-8")


if __name__ == "__main__":
    main()
