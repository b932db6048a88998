package load

// A unit knows a sort by one name, and users may write it in several ways.
//
//	the unit's name   its stem   what it is
//	Nat                          an ordinary sort
//	X$Elt                        the sort Elt of Maude's parameter X
//	Elt.X             Elt        the same in CafeOBJ and OBJ3
//	List@Nat          List       the sort List of their LIST(NAT)
//
// The last makes the instances of a module differ, as `List{Nat}` does in Maude. A sort may be written,
// and is shown, as its stem if no other sort of the unit has that stem or name.

import (
	"slices"
	"strings"

	"lazuli/engine/internal/diag"
	"lazuli/engine/internal/prelude"
	"lazuli/engine/internal/syntax"
	"lazuli/engine/internal/term"
)

type sortDecl struct {
	origin
	name   string
	stem   string
	over   []string // the sorts that stand for the parameters of its module, which its name ends with
	hidden bool
}

// nameOver names a sort of a parameterised module.
func nameOver(stem string, over []string) string { return stem + "@" + strings.Join(over, "@") }

// short is the sort's stem, or else its name.
func (d *sortDecl) short() string {
	if d.stem != "" {
		return d.stem
	}
	return d.name
}

func (u *unit) addSort(d *sortDecl) {
	if d.key == "" {
		d.key = "sort " + d.name
	}
	isNew := u.admit(d.key)
	if !isNew {
		return
	}
	u.sorts = append(u.sorts, d)
	if d.stem == "" {
		return
	}
	if u.byStem == nil {
		u.byStem = map[string][]string{}
	}
	u.byStem[d.stem] = append(u.byStem[d.stem], d.name)
}

func (u *unit) addAlias(alias, sort string) {
	if u.aliases == nil {
		u.aliases = map[string]string{}
	}
	u.aliases[alias] = sort
}

func (u *unit) hasSort(name string) bool { return u.has["sort "+name] }

// sortDecl returns nil if the unit has no sort with this name.
func (u *unit) sortDecl(name string) *sortDecl {
	at := slices.IndexFunc(u.sorts, func(d *sortDecl) bool { return d.name == name })
	if at < 0 {
		return nil
	}
	return u.sorts[at]
}

// shownName is the shortest name that means the sort.
func (u *unit) shownName(d *sortDecl) string {
	if d.stem != "" && u.sortNamed(d.stem) == d.name {
		return d.stem
	}
	return d.name
}

// hasNamesakes reports whether the sort of an instance has to be told from another with its stem.
func (u *unit) hasNamesakes() bool {
	return slices.ContainsFunc(u.sorts, func(d *sortDecl) bool { return d.over != nil && u.shownName(d) != d.stem })
}

// sortNamed returns the unit's name for a sort or kind as the user wrote it, or "". A sort may be
// qualified by its module, as in `Nat.NAT`.
func (u *unit) sortNamed(written string) string {
	isKind := len(written) > 1 && (written[0] == '[' || written[0] == '?' && !u.hasSort(written))
	if isKind {
		return u.kindNamed(strings.TrimSuffix(strings.TrimLeft(written, "[?"), "]"))
	}
	for name := written; name != ""; name = withoutQualifier(name) {
		switch namesakes := u.byStem[name]; {
		case u.hasSort(name):
			return name
		case u.hasSort(u.aliases[name]):
			return u.aliases[name]
		case len(namesakes) == 1:
			return namesakes[0]
		case len(namesakes) > 1:
			return u.declaredBy(strings.TrimPrefix(written, name+"."), namesakes)
		}
	}
	return ""
}

// kindNamed takes what stands between a kind's brackets: one sort, or several with commas between them.
func (u *unit) kindNamed(inside string) string {
	sort := u.sortNamed(inside)
	if first, _, several := strings.Cut(inside, ","); sort == "" && several {
		sort = u.sortNamed(first)
	}
	if sort == "" {
		return ""
	}
	return "[" + sort + "]"
}

func withoutQualifier(name string) string { return name[:max(strings.LastIndex(name, "."), 0)] }

// declaredBy returns the one of these sorts that a module declares, or "".
func (u *unit) declaredBy(owner string, sorts []string) string {
	own := slices.DeleteFunc(slices.Clone(sorts), func(name string) bool { return u.sortDecl(name).owner != owner })
	if len(own) != 1 {
		return ""
	}
	return own[0]
}

// needSort is sortNamed, and reports a sort that the unit lacks.
func (l *loader) needSort(u *unit, t syntax.Token) string {
	name := u.sortNamed(t.Text)
	if name == "" {
		l.report(l.missingSort(u, t))
	}
	return name
}

func (l *loader) missingSort(u *unit, t syntax.Token) *diag.Diagnostic {
	if namesakes := u.byStem[t.Text]; len(namesakes) > 1 {
		return diag.Errorf(t.Span, "%s is ambiguous: write `%s`", t.Quoted(), strings.Join(namesakes, "` or `"))
	}
	if prelude.IsUniversal(t.Text) {
		return diag.Errorf(t.Span, "Lazuli does not support operators on every sort, which %s stands for", t.Quoted())
	}
	problem := diag.Errorf(t.Span, "there is no sort %s", t.Quoted())
	if library := l.libraryWithSort(t.Text, u.dialect); library != "" {
		problem.Message += ": declare it, or import " + library
		return problem
	}
	var names []string
	for _, d := range u.sorts {
		names = append(names, u.shownName(d))
	}
	return syntax.DidYouMean(problem, t, names)
}

// libraryWithSort names the built-in module of values that declares a sort, or returns "".
func (l *loader) libraryWithSort(sort string, dialect term.Dialect) string {
	isSort := func(t syntax.Token) bool { return t.Text == sort }
	for _, text := range prelude.Modules(l.library(dialect).dialect) {
		if prelude.IsBasic(text.Name.Text) && slices.ContainsFunc(text.Sorts, isSort) {
			return text.Name.Text
		}
	}
	return ""
}
