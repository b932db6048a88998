package strategy

// Traits are the facts about a strategy on which the analyses, the fast machine and the narration
// rely. They ask for a trait and never compare ids. The zero value of every trait promises nothing,
// so a new strategy runs on the step machine, is told in general words, and is given no theorem until
// its entry claims one.
type Traits struct {
	// Follows says what tells the strategy which arguments to evaluate.
	Follows Guide
	// Demands bounds what it evaluates besides, because a rule needs to see it.
	Demands Reach
	// Guarantee names the argument by which its results are known to be normal or head-normal forms.
	Guarantee Guarantee
	// Compiled names the scheme by which the fast machine compiles it.
	Compiled Scheme
	// Told names the words in which its steps are narrated.
	Told Style

	// Memoryless says that the term and the marks on its nodes decide every later step, so a run that
	// comes back to the same marked term never ends.
	Memoryless bool
	// Local says that it finishes a subterm before it looks at anything above that subterm again.
	Local bool
	// FirstRuleWins says that of two equations that match a term, it never applies the later one,
	// unless an annotation names rules or a condition fails.
	FirstRuleWins bool
	// RespectsClashes says that it demands nothing for a rule that a constructor elsewhere rules out.
	RespectsClashes bool
	// NeedsLeftLinear says that it refuses a module in which a left side repeats a variable.
	NeedsLeftLinear bool
	// Transforms says that it runs a transformed system innermost, which Options.Transformed shows.
	Transforms bool
}

// Guide says what tells a strategy which arguments to evaluate.
type Guide uint8

// The guides.
const (
	UnknownGuide Guide = iota // it may rewrite anywhere, in any order
	NoAnnotation              // it ignores annotations, and reaches every argument
	Entries                   // it takes an annotation entry by entry, and tries rules only at a 0 or a rule's name
	JITPlans                  // it takes module.JITPlan step by step
	Signs                     // it asks only whether an argument's index is positive, negative or missing
)

// Reach bounds the positions, other than those its Guide leads to, that a strategy may evaluate.
type Reach uint8

// The reaches.
const (
	DemandsUnknown  Reach = iota // any position at all
	DemandsPatterns              // any position at which a left side has a pattern, whatever its index
	DemandsFlagged               // the same, but only in a module that has a negative index
	DemandsNegative              // any position whose path has an index on every edge, below a pattern or not
	DemandsListed                // a position at which a left side has a pattern, if its path has an index on every edge
	DemandsNothing               // none: a negative index has no effect
)

// Guarantee names the theorem that says what a strategy's results are.
type Guarantee uint8

// The guarantees. Package analysis checks the conditions of each.
const (
	NoGuarantee Guarantee = iota
	// AlwaysNormalForm holds of a strategy that stops only when no redex is left.
	AlwaysNormalForm
	// ByFullAndInTime gives normal forms where annotations are full and in time (van de Pol, 2.3 and 2.5).
	ByFullAndInTime
	// ByPositiveIndices adds head-normal forms where the positive indices are canonical and the
	// annotations end in 0 (Alpuente, Theorem 2).
	ByPositiveIndices
	// ByAllIndices is the same, and lets negative indices count (Alpuente, Theorem 3).
	ByAllIndices
	// ByReplacementMap holds of a strategy that stops only when no redex is left at a positive position.
	ByReplacementMap
	// ByActivation adds to that head-normal forms in every left-linear constructor system (Nguyen, Section 3).
	ByActivation
)

// Scheme names a way in which the fast machine compiles the evaluation of an operator.
type Scheme uint8

// The schemes.
const (
	NotCompiled Scheme = iota
	CompiledOnDemand
	CompiledPositive
	CompiledJIT
	CompiledInnermost
)

// Style groups the strategies whose steps are told in the same words.
type Style uint8

// The styles.
const (
	ToldPlainly        Style = iota // what happens is told, and no reason for it
	ToldByAnnotation                // "the annotation says 1, so …"
	ToldByFlags                     // the same, with on-demand flags
	ToldByNeed                      // "the rules that are left need this argument"
	ToldArgumentsFirst              // "arguments come first"
	ToldByActivation                // "this argument is eager", "the rule activates …"
	ToldBySearch                    // "the search for a redex goes on into …"
)

// TraitsOf returns the traits of the strategy with this id, or of the default for an empty one. An id
// that is not in the table has the zero value.
func TraitsOf(id string) Traits {
	if id == "" {
		id = Default
	}
	info, err := Find(id)
	if err != nil {
		return Traits{}
	}
	return info.Traits
}

// ShownTraits returns the traits of the run that the options put on view: those of the strategy, or
// those of innermost rewriting where the run of a transformed system is asked for.
func (o Options) ShownTraits() Traits {
	traits := TraitsOf(o.ID)
	if traits.Transforms && o.Transformed {
		return innermostEntry.Traits
	}
	return traits
}
