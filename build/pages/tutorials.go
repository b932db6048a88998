package pages

import (
	"cmp"
	"fmt"
	"html/template"

	"lazuli/build/course"
	"lazuli/build/opening"
	"lazuli/engine"
)

// tutorialAddress leaves out the file's number, so that links survive a change of order.
func tutorialAddress(t *course.Tutorial) string {
	return "learn/" + t.Name() + ".html"
}

func (b *builder) addCourse(c *course.Course) {
	var contents []group
	entries := make([]entry, len(c.Tutorials))
	for i, t := range c.Tutorials {
		entries[i] = entry{Address: tutorialAddress(t), Title: t.Title, Summary: t.Summary, Number: i + 1}
		contents = appendEntry(contents, t.Part, entries[i])
	}
	papers := entry{Address: papersAddress, Title: "Examples by paper", Summary: "Every example of the papers, by its number there."}
	contents = appendEntry(contents, "Index", papers)
	withHeading := func(e entry) page {
		p := page{Address: e.Address, Title: e.Title, Summary: e.Summary, Section: "Learn", Contents: contents}
		p.Body = b.execute("heading", p)
		return p
	}

	for i, t := range c.Tutorials {
		b.indexSections(entries[i], t.Document.Sections())
		b.indexExamples(t)
		p := withHeading(entries[i])
		p.Body += b.renderTutorial(t)
		p.Recorded = b.recordFirstFrames(t)
		b.addPage(p)
	}
	front := withHeading(entry{Address: courseAddress, Title: c.Front.Title, Summary: c.Front.Summary})
	front.Body += b.renderTutorial(c.Front) + b.execute("overview", front)
	b.addPage(front)
	index := withHeading(papers)
	index.Section = "Papers"
	index.Body += b.execute("papers", c.Papers)
	b.addPage(index)
}

func (b *builder) renderTutorial(t *course.Tutorial) template.HTML {
	for _, placed := range t.Blocks {
		placed.Fence.Replace(b.execute(placed.Fence.Language, placed.Block))
	}
	return b.render(t.Document)
}

func (b *builder) recordFirstFrames(t *course.Tutorial) template.HTML {
	var stages []opening.Stage
	for _, e := range course.BlocksOf[*course.Example](t) {
		stages = append(stages, openingOf(e.Stage))
	}
	for _, e := range course.BlocksOf[*course.Exercise](t) {
		stages = append(stages, openingOf(e.Stage))
	}
	recorded, err := opening.Record(stages)
	if err != nil {
		b.fail(fmt.Errorf("%s: recording the first frames: %w", t.Document.File, err))
	}
	return recorded
}

func openingOf(s course.Stage) opening.Stage {
	stage := opening.Stage{Job: s.Job, Step: cmp.Or(s.Event, s.Step), Events: s.Events, Numerals: s.Numerals}
	if s.Map != nil {
		view := engine.MapView{Size: s.Map.Size, Paths: s.Map.Paths, Numerals: s.Numerals}
		stage.Map = &opening.Map{Relation: s.Map.Relation, View: view}
	}
	return stage
}

// A galleryEntry is the page's GalleryExample.
type galleryEntry struct {
	course.Stage
	Group    string `json:"group"`
	Tutorial string `json:"tutorial"`
}

func gallery(c *course.Course) []galleryEntry {
	entries := []galleryEntry{}
	for _, t := range c.Tutorials {
		for _, e := range course.BlocksOf[*course.Example](t) {
			stage := e.Stage
			stage.Title = citedTitle(e)
			entries = append(entries, galleryEntry{stage, t.Part, withFragment(tutorialAddress(t), e.ID)})
		}
	}
	return entries
}

func citedTitle(e *course.Example) string {
	if e.Citation == nil {
		return e.Title
	}
	return e.Title + " (" + e.Citation.Paper.Short + ", " + e.Citation.Name + ")"
}
