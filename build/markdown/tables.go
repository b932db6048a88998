package markdown

import (
	"bytes"

	"github.com/yuin/goldmark/ast"
	extension "github.com/yuin/goldmark/extension/ast"
)

// checkTables finds the rows with more cells than their header, since Markdown drops those cells. The usual
// cause is a bar in a piece of code, such as `_|_`.
func (d *Document) checkTables() {
	for _, row := range all[*extension.TableRow](d.root) {
		offset, found := startOf(row)
		if !found {
			continue
		}
		start := bytes.LastIndexByte(d.source[:offset], '\n') + 1
		line, _, _ := bytes.Cut(d.source[start:], []byte("\n"))
		if countCells(line) > row.ChildCount() {
			d.fault(offset, `this row has more cells than the table's header: write a bar inside a cell as \|`)
		}
	}
}

// startOf gives the offset of the first of a row's cells that has a text.
func startOf(row ast.Node) (offset int, found bool) {
	for _, cell := range all[*extension.TableCell](row) {
		if cell.Lines().Len() > 0 {
			return cell.Lines().At(0).Start, true
		}
	}
	return 0, false
}

// countCells counts the cells of a row as it is written, in which an escaped bar divides nothing and the
// bars at the ends are optional. The row may stand in a quotation.
func countCells(row []byte) int {
	row = bytes.ReplaceAll(row, []byte(`\|`), []byte("!"))
	row = bytes.Trim(row, "> \t")
	row = bytes.TrimPrefix(row, []byte("|"))
	row = bytes.TrimSuffix(row, []byte("|"))
	return bytes.Count(row, []byte("|")) + 1
}
