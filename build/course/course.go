// Package course reads the tutorials, and holds all that they claim to what the engine does.
//
// A tutorial is Markdown with fenced blocks of YAML, as docs/tutorials.md describes. Each kind of block
// is a type with a check method, which runs the engine, compares, and fills in what the page needs.
// Faults are collected, so that one build reports them all.
package course

import (
	"bytes"
	"errors"
	"fmt"
	"io"
	"io/fs"
	"path"
	"slices"
	"strings"

	"go.yaml.in/yaml/v3"

	"lazuli/build/markdown"
)

// The course's files, from the project's root.
const (
	FrontFile    = "tutorials/index.md"
	PapersFile   = "tutorials/papers.yaml"
	tutorialGlob = "tutorials/[0-9]*.md"
	programs     = "tutorials/programs"
)

// A Course is the front page, the tutorials in their order, and the papers. All its claims have been checked.
type Course struct {
	Front     *Tutorial
	Tutorials []*Tutorial
	Papers    []*Paper
}

// A Tutorial is one page.
type Tutorial struct {
	Title, Part, Summary string
	// Covers lists the ids of the papers' examples that the page shows.
	Covers   []string
	Document *markdown.Document `yaml:"-"`
	Blocks   []Placed           `yaml:"-"`
}

// Placed is a block and the fence that it was written in.
type Placed struct {
	Block Block
	Fence markdown.Fence
}

// A Paper lists the examples that the course must cover.
type Paper struct {
	Short, Authors, Title, Published string
	Examples                         []*Citation
}

// A Citation is an example as its paper knows it, and where the course shows it.
type Citation struct {
	ID, Name string
	Paper    *Paper    `yaml:"-"`
	Tutorial *Tutorial `yaml:"-"`
	Example  *Example  `yaml:"-"`
}

// Read reads and checks the course of a project. The error lists every fault that it finds.
func Read(project fs.FS) (*Course, error) {
	files, err := fs.Glob(project, tutorialGlob)
	if err != nil {
		return nil, err
	}
	c := &Course{}
	err = c.readPapers(project)
	faults := []error{err}
	for _, file := range files {
		t, err := readTutorial(project, file)
		c.Tutorials = append(c.Tutorials, t)
		faults = append(faults, err)
	}
	c.Front, err = readTutorial(project, FrontFile)
	faults = append(faults, err)
	err = errors.Join(faults...)
	if err != nil {
		return nil, err
	}
	return c, c.cite()
}

func (c *Course) readPapers(project fs.FS) error {
	text, err := fs.ReadFile(project, PapersFile)
	if err == nil {
		err = decode(text, &c.Papers)
	}
	return at(PapersFile, err)
}

func readTutorial(project fs.FS, file string) (*Tutorial, error) {
	source, err := fs.ReadFile(project, file)
	if err != nil {
		return nil, err
	}
	t := &Tutorial{Document: markdown.Parse(file, source)}
	err = decode(t.Document.Front, t)
	if err != nil {
		return nil, at(file, err)
	}
	if t.Title == "" || t.Summary == "" {
		return nil, fmt.Errorf("%s: the front matter needs a title and a summary", file)
	}
	err = t.readBlocks(project)
	if err != nil {
		return nil, err
	}
	for _, exercise := range BlocksOf[*Exercise](t) {
		exercise.Stage.Exercise.ID = t.Name() + "#" + exercise.Stage.ID
	}
	return t, at(file, t.checkProse())
}

// readBlocks decodes and checks each fence that is a block.
func (t *Tutorial) readBlocks(project fs.FS) error {
	var faults []error
	for _, fence := range t.Document.Fences() {
		block := newBlock(fence.Language)
		if block == nil {
			continue
		}
		err := decode([]byte(fence.Text), block)
		if err == nil {
			err = block.check(project)
		}
		faults = append(faults, at(fmt.Sprintf("%s:%d", t.Document.File, fence.Line), err))
		t.Blocks = append(t.Blocks, Placed{block, fence})
	}
	return errors.Join(faults...)
}

// Name returns "tour" for tutorials/01-tour.md. It leaves out the file's number, so that the page's address
// and the reader's record of solved exercises survive a change of order.
func (t *Tutorial) Name() string {
	name := strings.TrimSuffix(path.Base(t.Document.File), ".md")
	return strings.TrimPrefix(strings.TrimLeft(name, "0123456789"), "-")
}

// cite joins the papers' examples to the tutorials that cover them.
func (c *Course) cite() error {
	citations := map[string]*Citation{}
	for _, paper := range c.Papers {
		for _, citation := range paper.Examples {
			citation.Paper = paper
			citations[citation.ID] = citation
		}
	}
	var faults []error
	for _, t := range c.Tutorials {
		for _, id := range t.Covers {
			err := t.cover(id, citations[id])
			faults = append(faults, at(t.Document.File, err))
		}
	}
	for _, paper := range c.Papers {
		for _, citation := range paper.Examples {
			if citation.Tutorial == nil {
				faults = append(faults, fmt.Errorf("%s: no tutorial covers %s", PapersFile, citation.ID))
			}
		}
	}
	return errors.Join(faults...)
}

// cover joins a citation to the tutorial's example with that id. The citation is nil if no paper has the id.
func (t *Tutorial) cover(id string, citation *Citation) error {
	if citation == nil {
		return fmt.Errorf("covers %s, which is not in %s", id, path.Base(PapersFile))
	}
	if citation.Tutorial != nil {
		return fmt.Errorf("covers %s, and so does %s", id, citation.Tutorial.Document.File)
	}
	citation.Tutorial = t
	examples := BlocksOf[*Example](t)
	found := slices.IndexFunc(examples, func(e *Example) bool { return e.ID == id })
	if found < 0 {
		return fmt.Errorf("covers %s, but has no example with that id", id)
	}
	citation.Example = examples[found]
	examples[found].Citation = citation
	return nil
}

// BlocksOf returns a tutorial's blocks of one kind.
func BlocksOf[T Block](t *Tutorial) []T {
	var blocks []T
	for _, placed := range t.Blocks {
		block, ok := placed.Block.(T)
		if ok {
			blocks = append(blocks, block)
		}
	}
	return blocks
}

// decode refuses a key that it does not know, since a misspelt claim would go unchecked.
func decode(text []byte, into any) error {
	decoder := yaml.NewDecoder(bytes.NewReader(text))
	decoder.KnownFields(true)
	err := decoder.Decode(into)
	if errors.Is(err, io.EOF) {
		return nil
	}
	return err
}

// at says where a fault is. It returns nil for no fault.
func at(place string, err error) error {
	if err == nil {
		return nil
	}
	return fmt.Errorf("%s: %w", place, err)
}
