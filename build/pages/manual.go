package pages

import (
	"cmp"
	"fmt"
	"io/fs"
	"path"
	"slices"
	"strings"

	"lazuli/build/markdown"
)

// readingOrder puts the manual's pages in groups. A page that it does not name joins the last.
var readingOrder = []struct {
	title string
	pages []string
}{
	{"Using Lazuli", []string{"playground", "map", "command-line", "links"}},
	{"Reference", []string{"language", "rewrite-systems", "built-ins", "strategies", "analyses", "transformations", "limits"}},
	{"Teaching", []string{"hosting", "tutorials"}},
	{"Going further", []string{"interfaces", "performance", "architecture"}},
}

// placeInManual returns the index of a page's group in readingOrder, and its index in that group.
func placeInManual(d *markdown.Document) (group, place int) {
	for group, g := range readingOrder {
		if place := slices.Index(g.pages, strings.TrimSuffix(path.Base(d.File), ".md")); place >= 0 {
			return group, place
		}
	}
	last := len(readingOrder) - 1
	return last, len(readingOrder[last].pages)
}

func readManual(project fs.FS) ([]*markdown.Document, error) {
	files, err := fs.Glob(project, "docs/*.md")
	if err != nil {
		return nil, err
	}
	var manual []*markdown.Document
	for _, file := range files {
		source, err := fs.ReadFile(project, file)
		if err != nil {
			return nil, err
		}
		d := markdown.Parse(file, source)
		if sections := d.Sections(); len(sections) < 2 || sections[1].Level != 1 {
			return nil, fmt.Errorf("%s: a page of the manual begins with its title, after one #", file)
		}
		manual = append(manual, d)
	}
	slices.SortStableFunc(manual, func(a, b *markdown.Document) int {
		groupA, placeA := placeInManual(a)
		groupB, placeB := placeInManual(b)
		return cmp.Or(groupA-groupB, placeA-placeB)
	})
	return manual, nil
}

func manualPageAddress(d *markdown.Document) string {
	return strings.TrimSuffix(d.File, ".md") + ".html"
}

// manualEntry sums a page up by its first sentence.
func manualEntry(d *markdown.Document) entry {
	opening := d.Sections()[1]
	summary, _, cut := strings.Cut(opening.Text, ". ")
	if cut {
		summary += "."
	}
	return entry{Address: manualPageAddress(d), Title: opening.Heading, Summary: summary}
}

func (b *builder) addManual(manual []*markdown.Document) {
	var contents []group
	for _, d := range manual {
		part, _ := placeInManual(d)
		contents = appendEntry(contents, readingOrder[part].title, manualEntry(d))
	}
	for _, d := range manual {
		e := manualEntry(d)
		b.indexSections(e, d.Sections()[1:])
		p := page{Address: e.Address, Title: e.Title, Summary: e.Summary, Section: "Manual", Contents: contents}
		p.Body = b.render(d)
		b.addPage(p)
	}
	front := page{Address: manualAddress, Title: "Manual", Summary: "How to use Lazuli, and what it does exactly.", Section: "Manual", Contents: contents}
	front.Body = b.execute("heading", front) + b.execute("overview", front)
	b.addPage(front)
}

// appendEntry adds to the last group if it has this title, and otherwise starts one.
func appendEntry(groups []group, title string, e entry) []group {
	if len(groups) == 0 || groups[len(groups)-1].Title != title {
		groups = append(groups, group{Title: title})
	}
	last := &groups[len(groups)-1]
	last.Entries = append(last.Entries, e)
	return groups
}
