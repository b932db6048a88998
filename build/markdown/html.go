package markdown

// The project's Markdown has no HTML of its own, so that `List<Nat>` in a sentence stays as it is written.
// There are two exceptions: a comment is left out, and <details> folds some Markdown away.
//
//	<details>
//	<summary>Why `from` stops</summary>
//
//	Any Markdown.
//
//	</details>
//
// Any other block of HTML is a fault of the document.

import (
	"bytes"
	"fmt"
	"regexp"

	"github.com/yuin/goldmark/ast"
	"github.com/yuin/goldmark/parser"
	"github.com/yuin/goldmark/renderer"
	"github.com/yuin/goldmark/text"
	"github.com/yuin/goldmark/util"
)

// A foldLine is a line with some of the tags of <details>. Its children are the summary's text.
type foldLine struct {
	ast.BaseBlock
	// before and after are the HTML around the children.
	before, after string
	// depth is 1 for a line that opens a fold, and -1 for one that closes it.
	depth int
	// offset is where the line begins in the source.
	offset int
}

var foldLineKind = ast.NewNodeKind("FoldLine")

func (*foldLine) Kind() ast.NodeKind { return foldLineKind }

func (f *foldLine) Dump(source []byte, level int) { ast.DumpHelper(f, source, level, nil, nil) }

// folds is goldmark's parser and renderer of those lines.
type folds struct{}

var (
	foldOpening = regexp.MustCompile(`^\s*(<details(?: open)?>)?\s*(?:<summary>(.*)</summary>)?\s*$`)
	foldClosing = regexp.MustCompile(`^\s*</details>\s*$`)
)

func (folds) Trigger() []byte { return []byte{'<'} }

func (folds) Open(_ ast.Node, reader text.Reader, _ parser.Context) (ast.Node, parser.State) {
	line, segment := reader.PeekLine()
	fold := readFoldLine(line, segment.Start-segment.Padding)
	if fold == nil {
		return nil, parser.NoChildren
	}
	reader.AdvanceToEOL()
	return fold, parser.NoChildren
}

// readFoldLine gives nil for any other line. The offset is the line's in the source.
func readFoldLine(line []byte, offset int) *foldLine {
	if foldClosing.Match(line) {
		return &foldLine{before: "</details>", depth: -1, offset: offset}
	}
	found := foldOpening.FindSubmatchIndex(line)
	if found == nil {
		return nil
	}
	// Each group of the pattern has a start and an end, which are negative if it is absent.
	fold := &foldLine{offset: offset}
	if details := found[2:4]; details[0] >= 0 {
		fold.before = string(line[details[0]:details[1]])
		fold.depth = 1
	}
	if summary := found[4:6]; summary[0] >= 0 {
		fold.before += "<summary>"
		fold.after = "</summary>"
		fold.Lines().Append(text.NewSegment(offset+summary[0], offset+summary[1]))
	}
	return fold
}

func (folds) Continue(ast.Node, text.Reader, parser.Context) parser.State { return parser.Close }
func (folds) Close(ast.Node, text.Reader, parser.Context)                 {}
func (folds) CanInterruptParagraph() bool                                 { return true }
func (folds) CanAcceptIndentedLine() bool                                 { return false }

func (folds) RegisterFuncs(functions renderer.NodeRendererFuncRegisterer) {
	functions.Register(foldLineKind, func(w util.BufWriter, _ []byte, node ast.Node, entering bool) (ast.WalkStatus, error) {
		fold := node.(*foldLine)
		html := fold.after + "\n"
		if entering {
			html = fold.before
		}
		_, err := w.WriteString(html)
		return ast.WalkContinue, err
	})
}

// checkFolds finds the tags that have no partner.
func (d *Document) checkFolds() {
	var open []*foldLine
	for _, fold := range all[*foldLine](d.root) {
		inFold := len(open) > 0 && open[len(open)-1].Parent() == fold.Parent()
		switch {
		case fold.depth > 0:
			open = append(open, fold)
		case !inFold:
			d.fault(fold.offset, "no <details> is open here")
		case fold.depth < 0:
			open = open[:len(open)-1]
		}
	}
	for _, fold := range open {
		d.fault(fold.offset, "this <details> has no </details> on a line of its own")
	}
}

var (
	comments   = regexp.MustCompile(`(?s)<!--.*?-->`)
	webAddress = regexp.MustCompile(`^(?i)(https?://|mailto:)`)
)

func isOnlyComments(html []byte) bool {
	return len(bytes.TrimSpace(comments.ReplaceAll(html, nil))) == 0
}

// keepAsText finds all that goldmark took for HTML, and would leave out, and shows it as it was written.
// Comments are dropped, and any other block of HTML is also a fault.
func (d *Document) keepAsText() {
	for _, tag := range all[*ast.RawHTML](d.root) {
		written := tag.Segments.Value(d.source)
		replaceWithText(tag, comments.ReplaceAll(written, nil))
	}
	// To Markdown, the parameter in `List<XS:Nat>` is an address with the scheme XS.
	for _, link := range all[*ast.AutoLink](d.root) {
		label := link.Label(d.source)
		if link.AutoLinkType == ast.AutoLinkURL && !webAddress.Match(label) {
			replaceWithText(link, fmt.Appendf(nil, "<%s>", label))
		}
	}
	for _, block := range all[*ast.HTMLBlock](d.root) {
		written := block.Lines().Value(d.source)
		if block.HasClosure() {
			written = append(written, block.ClosureLine.Value(d.source)...)
		}
		if isOnlyComments(written) {
			replaceWithText(block, nil)
			continue
		}
		d.fault(block.Lines().At(0).Start, "this HTML cannot be shown: only a comment can, and <details>, "+
			"<summary>…</summary> and </details> on lines of their own. Put other text that begins with < between backticks")
		replaceWithText(block, written)
	}
}

func replaceWithText(node ast.Node, written []byte) {
	literal := ast.NewString(written)
	// A raw string is escaped for HTML, and otherwise left alone.
	literal.SetRaw(true)
	node.Parent().ReplaceChild(node.Parent(), node, literal)
}
