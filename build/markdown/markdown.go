// Package markdown reads the project's Markdown, and lets its callers replace blocks and links
// before it is rendered.
package markdown

import (
	"bytes"
	"errors"
	"fmt"
	"html/template"
	"strings"

	"github.com/yuin/goldmark"
	"github.com/yuin/goldmark/ast"
	"github.com/yuin/goldmark/extension"
	"github.com/yuin/goldmark/parser"
	"github.com/yuin/goldmark/renderer"
	"github.com/yuin/goldmark/text"
	"github.com/yuin/goldmark/util"
)

// foldPriority puts folds before goldmark's own blocks of HTML, which have 900.
const foldPriority = 850

// dialect is CommonMark with tables, strikethrough, anchors on headings, and the folds of html.go.
var dialect = goldmark.New(
	goldmark.WithExtensions(
		extension.NewTable(extension.WithTableCellAlignMethod(extension.TableCellAlignAttribute)),
		extension.Strikethrough,
	),
	goldmark.WithParserOptions(parser.WithAutoHeadingID(), parser.WithBlockParsers(util.Prioritized(folds{}, foldPriority))),
	goldmark.WithRendererOptions(renderer.WithNodeRenderers(util.Prioritized(folds{}, foldPriority))),
)

// A Document is a parsed file.
type Document struct {
	// File is the path from the project's root.
	File string
	// Front is the text between the two lines of dashes that open the file, if it has them.
	Front  []byte
	source []byte
	root   ast.Node
	faults []error
}

// Parse always gives a document, since any text is Markdown. Faults says what it cannot show.
func Parse(file string, source []byte) *Document {
	// Some editors on Windows begin a file with a byte order mark, which would hide the front matter.
	source = bytes.TrimPrefix(source, []byte("\uFEFF"))
	source = bytes.ReplaceAll(source, []byte("\r\n"), []byte("\n"))
	d := &Document{File: file, source: source}
	d.takeFrontMatter()
	d.root = dialect.Parser().Parse(text.NewReader(d.source))
	d.keepAsText()
	d.checkFolds()
	d.checkTables()
	return d
}

// takeFrontMatter leaves blank lines in its place, so that line numbers stay true.
func (d *Document) takeFrontMatter() {
	rest, opened := bytes.CutPrefix(d.source, []byte("---\n"))
	front, body, closed := bytes.Cut(rest, []byte("\n---\n"))
	if !opened || !closed {
		return
	}
	lines := bytes.Count(d.source[:len(d.source)-len(body)], []byte("\n"))
	d.Front = front
	d.source = append(bytes.Repeat([]byte("\n"), lines), body...)
}

// Faults names each line that would not be shown as its author meant it.
func (d *Document) Faults() error {
	return errors.Join(d.faults...)
}

func (d *Document) fault(offset int, message string) {
	d.faults = append(d.faults, fmt.Errorf("%s:%d: %s", d.File, d.line(offset), message))
}

// all returns the document's nodes of one type, in the order of the text.
func all[T ast.Node](root ast.Node) []T {
	var found []T
	_ = ast.Walk(root, func(node ast.Node, entering bool) (ast.WalkStatus, error) {
		if wanted, ok := node.(T); ok && entering {
			found = append(found, wanted)
		}
		return ast.WalkContinue, nil
	})
	return found
}

// A Fence is a fenced block of code.
type Fence struct {
	Language string
	Text     string
	// Line is that of the opening backticks.
	Line int
	node ast.Node
}

// Fences returns the fenced blocks that name a language and have not been replaced.
func (d *Document) Fences() []Fence {
	var fences []Fence
	for _, node := range all[*ast.FencedCodeBlock](d.root) {
		if node.Info != nil {
			language := string(node.Language(d.source))
			body := string(node.Lines().Value(d.source))
			fences = append(fences, Fence{Language: language, Text: body, Line: d.line(node.Info.Segment.Start), node: node})
		}
	}
	return fences
}

// Replace puts HTML in the block's place.
func (f Fence) Replace(html template.HTML) {
	raw := ast.NewString([]byte(html))
	// A string that is marked as code is written out with no escaping.
	raw.SetCode(true)
	f.node.Parent().ReplaceChild(f.node.Parent(), f.node, raw)
}

func (d *Document) line(offset int) int {
	return bytes.Count(d.source[:offset], []byte("\n")) + 1
}

// Relink passes the address of each link and image through change. A link whose new address is
// empty becomes plain text.
func (d *Document) Relink(change func(address string, image bool) string) {
	for _, image := range all[*ast.Image](d.root) {
		image.Destination = []byte(change(string(image.Destination), true))
	}
	for _, link := range all[*ast.Link](d.root) {
		link.Destination = []byte(change(string(link.Destination), false))
		if len(link.Destination) == 0 {
			unwrap(link)
		}
	}
}

// unwrap puts a node's children in its place.
func unwrap(node ast.Node) {
	parent := node.Parent()
	for node.HasChildren() {
		parent.InsertBefore(parent, node, node.FirstChild())
	}
	parent.RemoveChild(parent, node)
}

// HTML renders the document.
func (d *Document) HTML() template.HTML {
	var html strings.Builder
	// Rendering fails only if writing does, and a Builder's never does.
	_ = dialect.Renderer().Render(&html, d.source, d.root)
	return template.HTML(scrollable.Replace(html.String()))
}

// Code and tables may scroll sideways, which a keyboard can do only where it can put the focus.
// Tables that replaced a block have a class, and so are left alone.
var scrollable = strings.NewReplacer("<pre>", `<pre tabindex="0">`, "<table>", `<table tabindex="0">`)

// Inline renders one line of Markdown, with no paragraph around it.
func Inline(line string) template.HTML {
	html := strings.TrimSpace(string(Parse("", []byte(line)).HTML()))
	return template.HTML(strings.TrimSuffix(strings.TrimPrefix(html, "<p>"), "</p>"))
}
