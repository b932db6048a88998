package pages

import (
	"encoding/json"
	"html/template"
	"os"
	"strings"
	"testing"
	"testing/fstest"

	"lazuli/engine"
)

// smallProject has one tutorial: the manual's own example of one, with a block of each other kind.
func smallProject(t *testing.T) fstest.MapFS {
	t.Helper()
	read := func(file string) string {
		text, err := os.ReadFile("../../" + file)
		if err != nil {
			t.Fatal(err)
		}
		return string(text)
	}
	_, tutorial, _ := strings.Cut(read("docs/tutorials.md"), "````markdown\n")
	tutorial, _, _ = strings.Cut(tutorial, "````")
	project := fstest.MapFS{}
	for file, text := range map[string]string{
		"tutorials/01-cells.md":         strings.Replace(tutorial, "part:", "covers: [two-cells]\npart:", 1) + read("build/pages/testdata/blocks.md"),
		"tutorials/programs/second.obj": read("tutorials/programs/second.obj"),
		"tutorials/index.md":            "---\ntitle: Course\nsummary: A small one.\n---\nBegin [here](01-cells.md#two-cells).\n",
		"tutorials/papers.yaml":         "- short: Author\n  title: Paper\n  examples:\n    - {id: two-cells, name: Example 1}\n",
		"docs/guide.md":                 "# Guide\n\nRead [the source](../go.mod). ![A tree](tree.png)\n\n## More\n",
		"docs/tree.png":                 "picture",
		"go.mod":                        "module small\n",
		"README.md":                     "# Small\n\nSee [the guide](docs/guide.md#more) and [elsewhere](https://example.org/).\n",
	} {
		project[file] = &fstest.MapFile{Data: []byte(text)}
	}
	return project
}

func bundledSite() map[string][]byte {
	return map[string][]byte{
		"index.html": {}, "icon.svg": {}, "LICENSE.txt": {}, "NOTICES.txt": {},
		"assets/gate.js": {}, "assets/course.js": {}, "assets/course.css": {},
	}
}

func TestPages(t *testing.T) {
	t.Parallel()
	site := bundledSite()
	if err := Add(smallProject(t), site); err != nil {
		t.Fatal(err)
	}
	for file, pieces := range map[string][]string{
		"learn/cells.html": {
			"Ends with <code>s(0)</code> after 3 rewrites.", "<td>from</td><td>1.2</td>", "Never ends.", "Author, Example 1",
			`<span class="negative">-2</span>`, `rel="next" href="../learn/papers.html"`, "Content-Security-Policy",
			`id="recorded-answers"`, `"move":{"to":"event","index":`, `<span class="keyword">endo</span>`,
		},
		"learn/index.html":  {`href="../learn/cells.html#two-cells"`},
		"learn/papers.html": {`href="../learn/cells.html#two-cells"`},
		"docs/guide.html":   {"Read the source.", `src="../docs/tree.png"`},
		"docs/index.html":   {"<strong>Guide</strong> Read the source."},
		"docs/tree.png":     {"picture"},
		"search.json":       {`"docs/guide.html#more"`, "How much of the list does 2nd need?"},
	} {
		for _, piece := range pieces {
			if !strings.Contains(string(site[file]), piece) {
				t.Errorf("%s lacks %s", file, piece)
			}
		}
	}
	if site[readmeAddress] != nil {
		t.Error("the README was published")
	}

	var examples []galleryEntry
	if err := json.Unmarshal(site["examples.json"], &examples); err != nil || len(examples) != 2 {
		t.Fatalf("the gallery has %d examples (%v), want 2", len(examples), err)
	}
	if e := examples[1]; e.Tutorial != "learn/cells.html#demand" || e.Group != "Lists" || e.Event == 0 || !e.Events {
		t.Errorf("the example that opens at a demand is %+v", e)
	}
}

func TestFaultsFailTheBuild(t *testing.T) {
	t.Parallel()
	const tutorial = "tutorials/01-cells.md"
	for _, c := range []struct{ fault, file, old, changed, message string }{
		{"result", tutorial, "result: s(0)\nrewrites", "result: 0\nrewrites", "01-cells.md:10: it claims the result 0, but the engine gives s(0)"},
		{"count", tutorial, "rewrites: 3", "rewrites: 4", "count of rewrites 4, but the engine gives 3"},
		{"trace", tutorial, "from@1.2 2nd@root", "from@1.1 2nd@root", "claims the trace"},
		{"short trace", tutorial, "from@1.2 2nd@root", "from@1.2", "claims the trace"},
		{"demand", tutorial, `demands: "1.2"`, "demands: none", "demands none, but the engine gives 1.2"},
		{"region", tutorial, `"1.2": on-demand`, `"1.2": lazy`, "region of 1.2 to be lazy"},
		{"choice", tutorial, "choices: from@1", "choices: none", "choices none"},
		{"guarantee", tutorial, "guarantee: head-normal-form", "guarantee: normal-form", "guarantee normal-form"},
		{"termination", tutorial, "termination: proved", "termination: loops", "termination loops"},
		{"endless", tutorial, "{cons: (1 2)}", "{cons: (1)}", "row 1: it claims an endless run"},
		{"no claim", tutorial, ", endless: true", "", "claims nothing"},
		{"published count", tutorial, "[3, 3]", "[3, 2]", "sharing variables: it claims the count"},
		{"misspelt claim", tutorial, "rewrites: 3", "rewrite: 3", "field rewrite not found"},
		{"opening", tutorial, "open: demand", "open: demand 2", `opens at "demand 2"`},
		{"result in prose", tutorial, "**`s(0)`**", "**`s(s(0))`**", "the text gives the result s(s(0))"},
		{"count in prose", tutorial, "in 3 rewrites", "in 5 rewrites", `the text says "5 rewrites"`},
		{"wrong solution", tutorial, "  strat: {cons: (1 -2)}", "  strat: {cons: (0)}", "the solution does not pass"},
		{"exercise that passes", tutorial, "strat: {cons: (1)}\n", "", "the start already passes"},
		{"unknown operator", tutorial, "{cons: (1 2)}", "{snoc: (1 2)}", "op snoc"},
		{"broken program", "tutorials/programs/second.obj", "= Y .", "= W .", "of the program"},
		{"uncovered id", "tutorials/papers.yaml", "examples:\n", "examples:\n    - {id: other}\n", "no tutorial covers other"},
		{"unknown id", tutorial, "[two-cells]", "[two-cells, other]", "covers other, which is not in papers.yaml"},
		{"id with no example", tutorial, "id: two-cells", "id: cells", "has no example with that id"},
		{"anchor used twice", tutorial, "id: demand", "id: exercise", "two parts have the id exercise"},
		{"link to no file", "tutorials/index.md", "01-cells.md", "02-cells.md", "leads to no file"},
		{"link to no anchor", "tutorials/index.md", "#two-cells", "#three-cells", "#three-cells leads nowhere"},
		{"image in the manual", "docs/guide.md", "tree.png", "bush.png", "docs/guide.md: the link to bush.png"},
		{"HTML", "docs/guide.md", "## More", "<div>More</div>\n\n## More", "docs/guide.md:5: this HTML cannot be shown"},
		{"open fold", "tutorials/index.md", "Begin", "<details>\n\nBegin", "index.md:5: this <details> has no </details>"},
		{"link in the README", "README.md", "#more", "#less", "#less leads nowhere"},
	} {
		t.Run(c.fault, func(t *testing.T) {
			t.Parallel()
			project := smallProject(t)
			project[c.file].Data = []byte(strings.Replace(string(project[c.file].Data), c.old, c.changed, 1))
			if err := Add(project, bundledSite()); err == nil || !strings.Contains(err.Error(), c.message) {
				t.Errorf("got %v, want an error with %q", err, c.message)
			}
		})
	}
}

func TestEveryKeywordOfTheEngineIsColoured(t *testing.T) {
	t.Parallel()
	for _, word := range engine.Keywords().Statements {
		want := span("keyword", template.HTMLEscapeString(word))
		if got := highlight("  " + word + " x ."); !strings.Contains(string(got), want) {
			t.Errorf("got %s, want %s in it", got, want)
		}
	}
}

func TestEachPageOfTheManualHasItsPlace(t *testing.T) {
	t.Parallel()
	manual, err := readManual(os.DirFS("../.."))
	if err != nil || len(manual) == 0 {
		t.Fatalf("got %d pages and %v", len(manual), err)
	}
	for _, d := range manual {
		group, place := placeInManual(d)
		if place == len(readingOrder[group].pages) {
			t.Errorf("%s is not in readingOrder", d.File)
		}
	}
}
