package syntax

import (
	"lazuli/engine/internal/diag"
	"lazuli/engine/internal/term"
)

// File is a source text, read.
type File struct {
	Dialect  term.Dialect
	Items    []Item
	Problems []*diag.Diagnostic
}

// Item is a *Module, *View, *Command, *Select, *Open, *Addition, *Close, *Let, *Load, *Include,
// *Provide, *AcceptEquivalence or *System.
type Item any

// Module is a module or a theory.
type Module struct {
	Keyword     string // such as "fmod"
	Name        Token
	Span        diag.Span
	Body        diag.Span // the empty span before its first declaration; zero for an Addition
	Dialect     term.Dialect
	Theory      bool
	Parameters  []Parameter
	Principal   Token // the sort that a default view maps to
	Imports     []Import
	Sorts       []Token
	Hidden      []Token // those of Sorts that are CafeOBJ's hidden sorts
	Subsorts    [][2]Token
	Operators   []*Operator
	Amendments  []*Amendment
	Variables   []Variable
	VariablesOf []*Expr // modules whose variables it takes over
	Lets        []*Let
	Statements  []*Statement

	// Faults are the errors in its text. Those that only repeat a feature's name are not among the
	// file's Problems.
	Faults []*diag.Diagnostic
	// Lost lists the tokens of the names whose declarations could not be read.
	Lost []string
	// Partial says that something was left out that may have declared any name, such as an import.
	Partial bool

	lacks map[string]bool // the unsupported features that have been reported
}

// Import brings in a module's declarations.
type Import struct {
	Module  *Expr
	Copied  bool  // by CafeOBJ's `using`, which makes the module's rules the importer's own
	Defines Token // the new name of the module's principal sort, after OBJ3's `define`
}

// Amendment is CafeOBJ's `attr`, which gives more attributes to the operators with a name.
type Amendment struct {
	Name string
	Span diag.Span
	// Attributes reads them for an operator with so many arguments.
	Attributes func(arity int) (Attributes, []*diag.Diagnostic)
}

// Parameter is `X :: THEORY`. Its sorts are written `X$Elt` if it stands in braces, and else `Elt.X`.
type Parameter struct {
	Name   Token
	Theory *Expr
	Braced bool
}

// Rank is the sorts of an operator. A kind is written as one token, `[Sort]`.
type Rank struct {
	Domain []Token
	Range  Token
}

// Operator is the declaration of one operator.
type Operator struct {
	Name    string
	Keyword Token
	Rank
	Attributes
	Source term.DeclSource
}

// Attributes are what stands in brackets after a declaration.
type Attributes struct {
	Assoc, Comm, Idem, Ctor, Memo, Iter, Ditto bool

	// Behavioural is set for CafeOBJ's `bop`, and for an operator that is `coherent`.
	Behavioural bool
	// These mark the parts of one of Maude's configurations.
	Object, Message, Config bool

	Identity        []Token
	LeftID, RightID bool
	IdentityRules   bool // `idr:` gives equations, and no matching modulo identity
	Prec            int  // -1 if none is given
	Gather          []term.Gather
	Strat           term.Strat
	StratItems      []Token
	Frozen          []int
	Builtin         string // in built-in modules only

	unsupported bool // it has `poly` or `special`, and so cannot be declared
}

// Variable is the declaration of one variable.
type Variable struct{ Name, Sort Token }

// StatementKind is the token that parts a statement's two sides.
type StatementKind string

// The kinds of statement.
const (
	Equation   StatementKind = "="
	Transition StatementKind = "=>"
	Membership StatementKind = ":"
)

// Noun names the kind in a message, with its article.
func (kind StatementKind) Noun() string {
	return map[StatementKind]string{Equation: "an equation", Transition: "a rule", Membership: "a membership"}[kind]
}

// Statement is an equation, a transition or a membership.
type Statement struct {
	Kind           StatementKind
	Keyword        Token
	First          Token // the keyword, or the bracket of a label before it
	Conditional    bool
	Label          string
	Tokens         []Token
	Owise, Nonexec bool
	Behavioural    bool // CafeOBJ's `beq` and `btrans`
	Span           diag.Span
}

// Expr is a module expression: a name, a sum, or Base with arguments, a renaming or an alias.
type Expr struct {
	Span      diag.Span
	Name      Token
	Sum       []*Expr
	Base      *Expr
	Arguments []Argument
	Renaming  []Mapping
	Alias     Token // the name that OBJ3's `NAME is …` gives it
}

// Argument is a view, a parameter or a module, which may come with mappings of its own.
type Argument struct {
	Parameter Token // empty if it is given by position
	Expr      *Expr
	Member    []Token // an operator or a sort of that module, which OBJ3 makes a view from
	Mappings  []Mapping
}

// Mapping takes a sort or an operator to another. In a view, From and To may be terms.
type Mapping struct {
	Sort       bool
	From, To   []Token
	Rank       *Rank
	Attributes Attributes
	Variables  []Variable
}

// View says how a module satisfies a theory.
type View struct {
	Name       Token
	Parameters []Parameter
	From, To   *Expr
	Mappings   []Mapping
	Broken     bool
}

// Select makes a module the current one.
type Select struct{ Module *Expr }

// Open starts a scratch module, which Close discards. Module is nil for the current one.
type Open struct {
	Module   *Expr
	Retained bool // by OBJ3's `openr`: Close keeps the additions
	Span     diag.Span
}

// Addition holds declarations that stand outside any module, as they may after Open.
type Addition struct{ *Module }

// Close ends an Open.
type Close struct{ Span diag.Span }

// Let names a term for the commands after it.
type Let struct {
	Name Token
	Term []Token
}

// Load reads another file.
type Load struct {
	Name    string
	Once    bool   // a file that has been read is not read again
	Feature string // what CafeOBJ's `require` asks for, which is also the file's name unless that follows
	Span    diag.Span
}

// Provide says that a feature is there, so that a later `require` of it reads no file.
type Provide struct{ Feature string }

// Include turns on or off a module's import into all later ones.
type Include struct {
	Module Token
	On     bool
}

// AcceptEquivalence is CafeOBJ's `set accept =*= proof`, which trusts the proofs about `=*=` that go by cases.
type AcceptEquivalence struct{ On bool }
