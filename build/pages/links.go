package pages

import (
	"errors"
	"fmt"
	"html"
	"io/fs"
	"maps"
	"net/url"
	"path"
	"regexp"
	"slices"
	"strings"

	"lazuli/build/markdown"
)

// relink turns a document's links to files of the project into links within the site. A link to a
// file that is not on the site, such as source code, becomes plain text.
func (b *builder) relink(d *markdown.Document) {
	d.Relink(func(address string, image bool) string {
		return b.addressOnSite(d, address, image)
	})
}

// addressOnSite is empty for a file that is not on the site. It copies an image there.
func (b *builder) addressOnSite(d *markdown.Document, address string, image bool) string {
	file, fragment, local := follow(d.File, address)
	if !local {
		return address
	}
	if _, err := fs.Stat(b.project, file); err != nil {
		b.fail(fmt.Errorf("%s: the link to %s leads to no file", d.File, address))
		return ""
	}
	page := b.addresses[d.File]
	inReadme := page == readmeAddress
	target, isPage := b.addresses[file]
	// The README is not published, so only its own links may lead to it.
	if isPage && (target != readmeAddress || inReadme) {
		return rootOf(page) + withFragment(target, fragment)
	}
	if !image || inReadme {
		return ""
	}
	content, err := fs.ReadFile(b.project, file)
	b.fail(err)
	b.site[file] = content
	return rootOf(page) + file
}

// follow gives the file that an address in another file means, unless it is on another host.
func follow(from, address string) (file, fragment string, local bool) {
	link, err := url.Parse(address)
	switch {
	case err != nil:
		return address, "", true
	case link.Scheme != "" || link.Host != "":
		return "", "", false
	case link.Path == "":
		return from, link.Fragment, true
	case path.IsAbs(link.Path):
		return link.Path, link.Fragment, true
	}
	return path.Join(path.Dir(from), link.Path), link.Fragment, true
}

func rootOf(page string) string {
	return strings.Repeat("../", strings.Count(page, "/"))
}

func withFragment(address, fragment string) string {
	return strings.TrimSuffix(address+"#"+fragment, "#")
}

// The pages are the build's own output, in which text never holds a bare quotation mark.
var (
	linkAttribute = regexp.MustCompile(`<[^<>]*\s(?:href|src)="([^"]+)"`)
	idAttribute   = regexp.MustCompile(`<[^<>]*\sid="([^"]+)"`)
)

// checkLinks follows every link of every page to its file and anchor.
func checkLinks(site map[string][]byte) error {
	var pages []string
	for _, name := range slices.Sorted(maps.Keys(site)) {
		if path.Ext(name) == ".html" {
			pages = append(pages, name)
		}
	}
	anchors, faults := collectAnchors(site, pages)
	for _, page := range pages {
		for _, link := range linkAttribute.FindAllSubmatch(site[page], -1) {
			file, fragment, local := follow(page, html.UnescapeString(string(link[1])))
			_, exists := site[file]
			// The playground's fragments are its own business: they hold programs.
			anchored := fragment == "" || file == playgroundAddress || anchors[withFragment(file, fragment)]
			if local && (!exists || !anchored) {
				faults = append(faults, fmt.Errorf("%s: the link to %s leads nowhere", page, link[1]))
			}
		}
	}
	return errors.Join(faults...)
}

// collectAnchors gives the set of addresses such as learn/tour.html#exercise.
func collectAnchors(site map[string][]byte, pages []string) (anchors map[string]bool, faults []error) {
	anchors = map[string]bool{}
	for _, page := range pages {
		for _, id := range idAttribute.FindAllSubmatch(site[page], -1) {
			anchor := withFragment(page, string(id[1]))
			if anchors[anchor] {
				faults = append(faults, fmt.Errorf("%s: two parts have the id %s", page, id[1]))
			}
			anchors[anchor] = true
		}
	}
	return anchors, faults
}
