package load

import (
	"path"
	"slices"
	"strings"

	"lazuli/engine/internal/diag"
	"lazuli/engine/internal/prelude"
	"lazuli/engine/internal/syntax"
	"lazuli/engine/internal/term"
)

// load reads the file that a `load`, `in` or `require` names.
func (l *loader) load(item *syntax.Load) {
	const costOfFile = 500 // in declarations, so that files which load each other twice over come to an end
	stem := strings.TrimSuffix(path.Base(item.Name), ".maude")
	if strings.HasPrefix(stem, "full-maude") || stem == "prelude" || slices.Contains(l.provided, item.Feature) {
		return
	}
	within := l.spend(costOfFile, item.Span)
	if !within {
		return
	}
	if l.source.Open == nil {
		l.reportUnread(item, stem, "no other file can be read here")
		return
	}
	file, text, err := l.source.Open(l.reading[len(l.reading)-1], item.Name)
	_, wasRead := l.program.Texts[file]
	isBeingRead := slices.Contains(l.reading, file)
	switch {
	case err != nil:
		l.reportUnread(item, stem, "cannot read `"+item.Name+"`: "+err.Error())
	case item.Once && (wasRead || isBeingRead):
	case isBeingRead:
		l.report(diag.Errorf(item.Span, "the files load each other in a cycle: %s, then %s again", strings.Join(l.reading, ", "), file))
	default:
		l.spend(len(text)/100, item.Span)
		l.read(file, text)
	}
}

// reportUnread says why a file was not read, unless it is one that comes with Maude or CafeOBJ.
func (l *loader) reportUnread(item *syntax.Load, stem, why string) {
	if feature := prelude.UnsupportedFile(stem); feature != "" {
		l.report(diag.Warningf(item.Span, "this file is skipped: Lazuli does not support %s", feature))
		return
	}
	if l.program.Dialect == term.CafeOBJ && prelude.Module(term.CafeOBJ, strings.ToUpper(stem)) != nil {
		return
	}
	l.report(diag.Errorf(item.Span, "%s", why))
}
