package pages

import (
	"cmp"

	"lazuli/build/course"
	"lazuli/build/markdown"
)

// A searchEntry is a place that the search box can lead to.
type searchEntry struct {
	Address string `json:"address"`
	Title   string `json:"title"`
	Page    string `json:"page"`
	Text    string `json:"text"`
}

// indexSections takes the first section for the page's opening.
func (b *builder) indexSections(page entry, sections []markdown.Section) {
	sections[0].ID = ""
	for _, s := range sections {
		address := withFragment(page.Address, s.ID)
		title := cmp.Or(s.Heading, page.Title)
		b.search = append(b.search, searchEntry{Address: address, Title: title, Page: page.Title, Text: s.Text})
	}
}

func (b *builder) indexExamples(t *course.Tutorial) {
	for _, e := range course.BlocksOf[*course.Example](t) {
		address := withFragment(tutorialAddress(t), e.ID)
		b.search = append(b.search, searchEntry{Address: address, Title: citedTitle(e), Page: t.Title, Text: e.Term})
	}
}
