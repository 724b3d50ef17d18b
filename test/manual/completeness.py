"""Checks that the manual and the comments cover the catalog, and the links.

A page may write T for a type that it has a heading for, and verbs.md for any.
"""

import re

from manual import EXAMPLE, INDEX, PAGES, catalog, prose_of, report

LINK = re.compile(r"\]\((?!https?:)([^)#]*)#?([^)]*)\)")


def has_word(text, word):
    return re.search(rf"(?<!\w){re.escape(word)}(?!\w)", text) is not None


class Page:
    def __init__(self, path, types):
        self.path = path
        self.text = path.read_text(encoding="utf-8")
        prose = prose_of(self.text)
        self.examples = "".join(e["sql"] for e in EXAMPLE.finditer(self.text))
        self.terms = " \n ".join(re.findall("`([^`]+)`", prose))
        self.terms = self.terms.replace("\\|", "|")
        self.anchors = [
            re.sub(r"[^\w -]", "", heading).replace(" ", "-").lower()
            for heading in re.findall(r"(?m)^#+ (.*)", prose)
        ]
        is_for_all = path.name == "verbs.md"
        self.types = [t for t in types if is_for_all or t in self.anchors]

    def general_names(self, name):
        """As T_add for hll_add."""
        return [
            "T" + name.removeprefix(each)
            for each in self.types
            if name.startswith(each + "_")
        ]

    def describes(self, thing):
        name, kind = thing["name"], thing["kind"]
        if kind in ("operator", "cast"):
            if not set(thing["types"]) & set(self.types):
                return False
            if kind == "operator":
                symbols = re.findall(r"[-+*/<>=~!@#%^&|]+", self.terms)
                return name in symbols
            general = ["T"] if name in self.types else []
            return any(f"::{each}" in self.terms for each in [name, *general])
        names = [name, *self.general_names(name)]
        return any(has_word(self.terms, each) for each in names)

    def shows(self, name):
        """For a function written with T, that of any of its types will do."""
        names = [name] + [
            each + general.removeprefix("T")
            for general in self.general_names(name)
            if has_word(self.terms, general)
            for each in self.types
        ]
        return any(re.search(rf"\b{n}\(", self.examples) for n in names)


def broken_links(page, pages):
    anchors = {each.path: each.anchors for each in pages}
    for file, anchor in LINK.findall(page.text):
        target = (page.path.parent / file).resolve() if file else page.path
        if not target.exists() or anchor and anchor not in anchors[target]:
            yield f"{page.path.name}: {file}#{anchor}"


def main():
    objects = catalog()
    public = [each for each in objects if each["name"]]
    types = [each["name"] for each in public if each["kind"] == "type"]
    pages = [Page(path, types) for path in PAGES]
    # The index is generated from the catalog, so it explains nothing.
    written = [page for page in pages if page.path != INDEX]
    [index] = [page for page in pages if page.path == INDEX]

    report(
        f"each of {len(objects)} objects has a comment",
        [each["title"] for each in objects if not each["comment"]],
    )
    report(
        f"each of {len(public)} public objects is in the manual",
        [
            each["title"] for each in public
            if not any(page.describes(each) for page in written)
        ],
    )
    functions = {each["name"] for each in public if each["kind"] == "function"}
    report(
        f"each of {len(functions)} functions has an example",
        sorted(f for f in functions if not any(p.shows(f) for p in pages)),
    )
    report(
        f"each of {len(functions)} functions is in the index by its own name",
        sorted(f for f in functions if f"[`{f}`](" not in index.text),
    )
    report(
        "each link leads somewhere",
        [link for page in pages for link in broken_links(page, pages)],
    )


if __name__ == "__main__":
    main()
