package markdown

import (
	"strings"

	"github.com/yuin/goldmark/ast"
	"github.com/yuin/goldmark/util"
)

// A Section is a heading and the plain text up to the next one.
type Section struct {
	// Level is 0 for what comes before the first heading.
	Level             int
	ID, Heading, Text string
}

// Sections splits the document at its headings. It leaves out blocks of code.
func (d *Document) Sections() []Section {
	sections := []Section{{}}
	for node := d.root.FirstChild(); node != nil; node = node.NextSibling() {
		if heading, ok := node.(*ast.Heading); ok {
			id, _ := heading.AttributeString("id")
			sections = append(sections, Section{Level: heading.Level, ID: string(id.([]byte)), Heading: d.plain(node)})
			continue
		}
		last := &sections[len(sections)-1]
		last.Text = strings.TrimSpace(last.Text + " " + d.plain(node))
	}
	return sections
}

// BoldCode returns each piece of code that is set in bold.
func (d *Document) BoldCode() []string {
	var pieces []string
	for _, code := range all[*ast.CodeSpan](d.root) {
		if around, ok := code.Parent().(*ast.Emphasis); ok && around.Level == 2 {
			pieces = append(pieces, d.plain(code))
		}
	}
	return pieces
}

// plain returns the words under a node, with no markup and with single spaces between them.
func (d *Document) plain(node ast.Node) string {
	var plain strings.Builder
	for _, inner := range all[ast.Node](node) {
		if inner.Type() == ast.TypeBlock {
			plain.WriteByte(' ')
		}
		// What only looked like HTML. A string that is code is the HTML of a replaced fence.
		if literal, ok := inner.(*ast.String); ok && !literal.IsCode() {
			plain.Write(literal.Value)
		}
		if piece, ok := inner.(*ast.Text); ok {
			plain.Write(util.UnescapePunctuations(piece.Value(d.source)))
			if piece.SoftLineBreak() {
				plain.WriteByte(' ')
			}
		}
	}
	return strings.Join(strings.Fields(plain.String()), " ")
}
