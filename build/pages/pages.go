// Package pages renders the course and the manual as static HTML.
//
// A page is made in three steps. Its fenced blocks are replaced with HTML from the templates, its links to
// the project's files become links within the site, and the result is put into the layout. When all pages
// are there, every link is followed. A fault does not stop the work, so that one build reports them all.
package pages

import (
	"bytes"
	"embed"
	"encoding/json"
	"errors"
	"html/template"
	"io/fs"
	"slices"

	"lazuli/build/course"
	"lazuli/build/markdown"
)

const (
	playgroundAddress = "index.html"
	courseAddress     = "learn/index.html"
	papersAddress     = "learn/papers.html"
	manualAddress     = "docs/index.html"
	// The README is rendered only to have its links checked.
	readmeAddress = "README.html"
)

//go:embed templates
var templateFiles embed.FS

var templates = template.Must(template.New("").Funcs(template.FuncMap{
	"inline": markdown.Inline, "highlight": highlight, "json": toJSON, "sentences": sentences, "address": tutorialAddress,
}).ParseFS(templateFiles, "templates/*.html"))

// A builder adds pages to a site.
type builder struct {
	project fs.FS
	site    map[string][]byte
	// addresses gives the page that each source file becomes.
	addresses map[string]string
	search    []searchEntry
	faults    []error
}

// A page is what the layout needs.
type page struct {
	Address, Title, Summary string
	// Section is the name of the header's link that is current.
	Section        string
	Body           template.HTML
	Contents       []group
	Previous, Next *entry
	// Recorded is the element with the first frames of the page's stages.
	Recorded template.HTML
}

// A group is a part of a table of contents.
type group struct {
	Title   string
	Entries []entry
}

// An entry is a line of a table of contents.
type entry struct {
	Address, Title, Summary string
	// Number is a tutorial's place in the course.
	Number int
}

// Root is the way from the page to the top of the site, such as "../".
func (p page) Root() string { return rootOf(p.Address) }

// Add puts the course, the manual, the gallery and the search index into site, which holds the rest
// of the site's files by their paths. It fails on a false claim or a broken link.
func Add(project fs.FS, site map[string][]byte) error {
	c, err := course.Read(project)
	if err != nil {
		return err
	}
	manual, err := readManual(project)
	if err != nil {
		return err
	}
	b := &builder{project: project, site: site, addresses: addresses(c, manual)}
	b.addCourse(c)
	b.addManual(manual)
	b.site["examples.json"] = b.encode(gallery(c))
	b.site["search.json"] = b.encode(b.search)

	b.addReadme()
	b.fail(checkLinks(site))
	delete(site, readmeAddress)
	return errors.Join(b.faults...)
}

func addresses(c *course.Course, manual []*markdown.Document) map[string]string {
	found := map[string]string{
		"web/index.html": playgroundAddress, "README.md": readmeAddress, "LICENSE": "LICENSE.txt",
		course.FrontFile: courseAddress, course.PapersFile: papersAddress,
	}
	for _, t := range c.Tutorials {
		found[t.Document.File] = tutorialAddress(t)
	}
	for _, d := range manual {
		found[d.File] = manualPageAddress(d)
	}
	return found
}

func (b *builder) addReadme() {
	source, err := fs.ReadFile(b.project, "README.md")
	if err != nil {
		// Someone's own course need not have one.
		return
	}
	readme := markdown.Parse("README.md", source)
	b.site[readmeAddress] = []byte(b.render(readme))
}

// render colours a document's programs, mends its links and gives its HTML.
func (b *builder) render(d *markdown.Document) template.HTML {
	for _, fence := range d.Fences() {
		if slices.Contains([]string{"obj", "maude", "cafeobj"}, fence.Language) {
			fence.Replace(highlight(fence.Text))
		}
	}
	b.fail(d.Faults())
	b.relink(d)
	return d.HTML()
}

// addPage finds the page's neighbours in its table of contents, and lays it out.
func (b *builder) addPage(p page) {
	var entries []entry
	for _, g := range p.Contents {
		entries = append(entries, g.Entries...)
	}
	place := slices.IndexFunc(entries, func(e entry) bool { return e.Address == p.Address })
	if place > 0 {
		p.Previous = &entries[place-1]
	}
	if place+1 < len(entries) {
		p.Next = &entries[place+1]
	}
	b.site[p.Address] = []byte(b.execute("layout", p))
}

func (b *builder) execute(name string, data any) template.HTML {
	var html bytes.Buffer
	b.fail(templates.ExecuteTemplate(&html, name, data))
	return template.HTML(html.String())
}

func (b *builder) encode(value any) []byte {
	text, err := json.Marshal(value)
	b.fail(err)
	return text
}

// fail notes a fault. Nil is none.
func (b *builder) fail(err error) {
	b.faults = append(b.faults, err)
}

func toJSON(value any) (string, error) {
	text, err := json.Marshal(value)
	return string(text), err
}
