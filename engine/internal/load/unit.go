package load

import (
	"maps"
	"slices"
	"strconv"
	"strings"

	"lazuli/engine/internal/diag"
	"lazuli/engine/internal/module"
	"lazuli/engine/internal/syntax"
	"lazuli/engine/internal/term"
)

// unit is a module with its imports flattened. It refers to sorts and operators by name, so that it can
// be renamed, instantiated and merged. Its declarations are shared with other units, and never change
// once it is built. Each has a key, so that one which arrives by two imports is taken once.
type unit struct {
	name       string
	span       diag.Span
	dialect    term.Dialect
	theory     bool
	principal  string      // the sort that a default view maps to
	parameters []parameter // those still free
	serial     int         // counts the modules as they are declared

	sorts     []*sortDecl
	subsorts  []*subsortDecl
	ops       []*opDecl
	rules     []*ruleDecl    // in the order of their numbers
	layers    []layer        // the rules of its imports, for the order of trying
	own       layer          // its own rules
	variables []variableDecl // its own, which importers do not see
	inherited

	has          map[string]bool     // the keys of its declarations
	layered      map[string]bool     // the keys in its layers
	byStem       map[string][]string // the sorts that have a stem
	dependencies dependencies
	// fingerprint is that of its declarations, or 0 if the load has no Memory or it is not one of the user's modules.
	fingerprint fingerprint
	signature   *signature
	compiled    *Module
}

// inherited is what holds of any unit that contains this one.
type inherited struct {
	basics        []string // the built-in modules of values that it imports
	renamesBasics bool
	aliases       map[string]string // other names of sorts
	lets          abbreviations

	faults   []*diag.Diagnostic
	lost     map[string]bool // the tokens of names whose declarations are faulty
	partial  bool            // an import is missing, so any name may be lost
	tooLarge bool            // it is beyond a limit, and cannot be run
}

// origin is where a declaration comes from.
type origin struct {
	key      string // the same for two declarations that say the same
	owner    string // the module that it is written in
	library  bool
	basic    bool // see prelude.IsBasic
	inTheory bool
	// role is set if the declaration stands for one of a parameter's theory. innerRole is set if in
	// that theory it stood for one of the theory's own parameter.
	role, innerRole role
}

// role names a parameter, and a sort or an operator of its theory.
type role struct{ parameter, formal string }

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
	tested string // the sort that a sort test asks for
}

type opDecl struct {
	origin
	opRef
	syntax.Attributes
	identity postfix
	keyword  syntax.Token
	source   term.DeclSource
	dialect  term.Dialect
	obj3     bool // it is loaded with OBJ3's built-in modules
}

type ruleDecl struct {
	origin
	span diag.Span
	// written gives the rule as it is written, in the signature of writtenIn. A mapping changes only terms and sorts.
	written   func() *module.Rule
	writtenIn *unit
	searches  bool      // it has a condition with `=>`
	mapped    bool      // it has been through a mapping
	terms     []postfix // see encodedTerms
	sorts     []string  // of the membership, then of each condition
	content   string    // what says has answered
}

type variableDecl struct {
	name, sort string
	at         int // the byte where it is declared, or -1 if it comes from another module
}

func (u *unit) size() int { return len(u.sorts) + len(u.subsorts) + len(u.ops) + len(u.rules) }

// usualDeclarations is about what a module with numbers has, and spares its maps their growing.
const usualDeclarations = 128

// admit notes the key of a declaration, and reports whether it is new to the unit.
func (u *unit) admit(key string) bool {
	if u.has == nil {
		u.has = make(map[string]bool, usualDeclarations)
	}
	isNew := !u.has[key]
	u.has[key] = true
	return isNew
}

func addNew[D any](u *unit, list []D, d D, key string) []D {
	isNew := u.admit(key)
	if !isNew {
		return list
	}
	return append(list, d)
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

func spanKey(span diag.Span) string { return span.File + "@" + strconv.Itoa(span.From) + " " }

func (r *opRef) String() string {
	return r.name + r.tested + " : " + strings.Join(r.domain, " ") + " -> " + r.result
}

// include merges another unit into u.
func (u *unit) include(other *unit) {
	if u.has == nil && u.layered == nil {
		u.copyDeclarations(other)
	} else {
		u.addDeclarations(other)
	}
	u.addLayers([]layer{other.own})
	for _, p := range other.parameters {
		if u.parameter(p.name) == nil {
			u.parameters = append(u.parameters, p)
		}
	}
	u.inherit(other)
}

// copyDeclarations is addDeclarations for a unit that has none yet. It is several times quicker, and each
// `open` of a proof score begins with it.
func (u *unit) copyDeclarations(other *unit) {
	u.sorts = slices.Clone(other.sorts)
	u.subsorts = slices.Clone(other.subsorts)
	u.ops = slices.Clone(other.ops)
	u.rules = slices.Clone(other.rules)
	u.layers = slices.Clone(other.layers)
	u.has = maps.Clone(other.has)
	u.layered = maps.Clone(other.layered)
	u.byStem = maps.Clone(other.byStem)
	for stem, names := range u.byStem {
		u.byStem[stem] = slices.Clone(names)
	}
}

// addDeclarations adds those that u lacks, and the layers of the other's imports.
func (u *unit) addDeclarations(other *unit) {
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
	u.addLayers(other.layers)
}

func (u *unit) inherit(other *unit) {
	for _, name := range other.basics {
		if !slices.Contains(u.basics, name) {
			u.basics = append(u.basics, name)
		}
	}
	for alias, sort := range other.aliases {
		u.addAlias(alias, sort)
	}
	u.renamesBasics = u.renamesBasics || other.renamesBasics
	u.lets = u.lets.merged(other.lets)
	u.addFaults(other.faults)
	u.lose(slices.Collect(maps.Keys(other.lost))...)
	u.partial = u.partial || other.partial
	u.tooLarge = u.tooLarge || other.tooLarge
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

// merge is include, within the limit on all the work of loading.
func (l *loader) merge(into, other *unit, at diag.Span) {
	within := l.spend(other.size(), at)
	if within {
		into.include(other)
	} else {
		into.tooLarge = true
		into.partial = true
	}
}
