package load

import (
	"slices"
	"strconv"
	"strings"

	"lazuli/engine/internal/diag"
	"lazuli/engine/internal/module"
	"lazuli/engine/internal/syntax"
	"lazuli/engine/internal/term"
)

// unit is a module with its imports flattened. It refers to sorts and operators by name, so that it can
// be renamed, instantiated and merged. Its declarations are shared and never change.
type unit struct {
	name          string
	span          diag.Span
	dialect       term.Dialect
	theory        bool
	principal     string
	parameters    []parameter // those still free
	sorts         []*sortDecl
	subsorts      []*subsortDecl
	ops           []*opDecl
	rules         []*ruleDecl
	variables     []variableDecl // its own, which importers do not see
	basics        []string
	broken        bool
	renamesBasics bool
	serial        int     // counts the modules as they are declared
	layers        []layer // of its imports: see order.go
	own           layer

	has       map[string]bool // the keys of its declarations
	layered   map[string]bool // the keys in its layers
	signature *signature
	compiled  *Module
}

type parameter struct {
	name   string
	theory *unit
	braced bool
}

// origin is where a declaration comes from.
type origin struct {
	key       string // the same for two declarations that say the same
	owner     string // the module that it is written in
	library   bool
	basic     bool // see prelude.IsBasic
	inTheory  bool
	parameter string // that it stands for a declaration of
	formal    string // for such a one: a sort's name, or an operator's key, in the parameter's theory
}

type sortDecl struct {
	origin
	name   string
	hidden bool
}

type subsortDecl struct {
	origin
	sub, super string
	span       diag.Span
}

// opRef names an operator. A kind is named by one of its sorts, in brackets.
type opRef struct {
	name   string
	domain []string
	result string
	tested string
}

type opDecl struct {
	origin
	opRef
	syntax.Attributes
	identity pattern
	source   term.DeclSource
	dialect  term.Dialect
}

type ruleDecl struct {
	origin
	shape *module.Rule // all but its terms and sorts
	terms []pattern    // in the order of Rule.Map
	sorts []string     // of the membership, then of each condition
}

type variableDecl struct {
	name, sort string
	at         int // the byte where it is declared
}

func (u *unit) size() int { return len(u.sorts) + len(u.subsorts) + len(u.ops) + len(u.rules) }

// admits reports whether a declaration is new to the unit, and notes it.
func (u *unit) admits(key string) bool {
	if u.has == nil {
		u.has = map[string]bool{}
	}
	fresh := !u.has[key]
	u.has[key] = true
	return fresh
}

func (u *unit) addSort(d *sortDecl) {
	if d.key == "" {
		d.key = "sort " + d.name
	}
	u.sorts = addNew(u, u.sorts, d, d.key)
}

func (u *unit) addSubsort(d *subsortDecl) {
	if d.key == "" {
		d.key = d.sub + " < " + d.super
	}
	u.subsorts = addNew(u, u.subsorts, d, d.key)
}

func (u *unit) addOp(d *opDecl) {
	if d.key == "" {
		d.key = spanKey(d.source.Name) + d.String()
	}
	u.ops = addNew(u, u.ops, d, d.key)
}

func (u *unit) addRule(d *ruleDecl) { u.rules = addNew(u, u.rules, d, d.key) }

func addNew[D any](u *unit, list []D, d D, key string) []D {
	if u.admits(key) {
		return append(list, d)
	}
	return list
}

func spanKey(span diag.Span) string { return span.File + "@" + strconv.Itoa(span.From) + " " }

func (r *opRef) String() string {
	return r.name + r.tested + " : " + strings.Join(r.domain, " ") + " -> " + r.result
}

// include merges another unit into u.
func (u *unit) include(other *unit) {
	for _, d := range other.sorts {
		u.addSort(d)
	}
	for _, d := range other.subsorts {
		u.addSubsort(d)
	}
	for _, d := range other.ops {
		u.addOp(d)
	}
	for _, d := range other.rules {
		u.addRule(d)
	}
	for _, p := range other.parameters {
		if u.parameter(p.name) == nil {
			u.parameters = append(u.parameters, p)
		}
	}
	u.addLayers(other.allLayers())
	u.inherit(other)
}

// clone returns a unit with the same declarations, which more can be added to.
func (u *unit) clone() *unit {
	c := &unit{
		name: u.name, span: u.span, dialect: u.dialect, theory: u.theory, principal: u.principal,
		variables: slices.Clone(u.variables), serial: u.serial, own: u.own,
	}
	c.include(u)
	return c
}

// inherit takes over what holds of any module that contains the other.
func (u *unit) inherit(other *unit) {
	for _, name := range other.basics {
		if !slices.Contains(u.basics, name) {
			u.basics = append(u.basics, name)
		}
	}
	u.renamesBasics = u.renamesBasics || other.renamesBasics
	u.broken = u.broken || other.broken
}

func (u *unit) parameter(name string) *parameter {
	if i := slices.IndexFunc(u.parameters, func(p parameter) bool { return p.name == name }); i >= 0 {
		return &u.parameters[i]
	}
	return nil
}

// sortNamed returns the unit's name for a sort or kind as the user wrote it, or "". A sort may be
// qualified by its module, and a parameter's sort may go without its qualifier if that is plain.
func (u *unit) sortNamed(written string) string {
	if len(written) > 1 && (written[0] == '[' || written[0] == '?' && !u.has["sort "+written]) {
		if inner := u.sortNamed(strings.TrimSuffix(strings.TrimLeft(written, "[?"), "]")); inner != "" {
			return "[" + inner + "]"
		}
		first, _, several := strings.Cut(written[1:], ",")
		if several {
			return u.sortNamed("[" + first + "]")
		}
		return ""
	}
	for name := written; name != ""; name = name[:max(strings.LastIndex(name, "."), 0)] {
		if u.has["sort "+name] {
			return name
		}
		if qualified := u.qualified(name); len(qualified) == 1 {
			return qualified[0]
		}
	}
	return ""
}

func (u *unit) qualified(short string) (names []string) {
	for _, p := range u.parameters {
		if name := short + "." + p.name; u.has["sort "+name] {
			names = append(names, name)
		}
	}
	return names
}

// needSort reports a sort that the unit lacks.
func (l *loader) needSort(u *unit, t syntax.Token) string {
	name := u.sortNamed(t.Text)
	if name != "" {
		return name
	}
	problem := diag.Errorf(t.Span, "there is no sort %s", t.Quoted())
	if choices := u.qualified(t.Text); len(choices) > 1 {
		problem.Message = t.Quoted() + " is ambiguous: write `" + strings.Join(choices, "` or `") + "`"
	} else if library := libraryWithSort(t.Text, u.dialect); library != "" {
		problem.Message += ": declare it, or import " + library
	} else {
		names := make([]string, len(u.sorts))
		for i, d := range u.sorts {
			names[i] = d.name
		}
		syntax.DidYouMean(problem, t, names)
	}
	l.report(problem)
	return ""
}
