// Package limits holds the bounds that keep a run within memory, and the reasons a run stops.
// docs/limits.md states them for users.
package limits

const (
	// SourceBytes bounds one source text.
	SourceBytes = 16 << 20
	// ParseSteps, and ParseStepsPerToken for each token, bound the work of parsing one term.
	ParseSteps         = 20_000_000
	ParseStepsPerToken = 100
	// Sorts bounds the sorts of one module, and Declarations all that its imports and instances add up to.
	Sorts        = 2_000
	Declarations = 1_000_000
	// Nodes bounds the live nodes of a step machine.
	Nodes = 4_000_000
	// ConditionDepth bounds conditions that are open inside one another.
	ConditionDepth = 500_000
	// MatchSteps bounds the search of one match modulo axioms.
	MatchSteps = 10_000_000
	// MatchesTried bounds the matches of one rule, at one place, whose conditions fail.
	MatchesTried = 200_000
	// LiteralBytes bounds one number or string.
	LiteralBytes = 1 << 19
	// DefaultRewrites and DefaultSeconds apply where the user gives no limit.
	DefaultRewrites = 100_000_000
	DefaultSeconds  = 15
	// SoftMemoryBytes is where the collector starts to work harder rather than let the heap double,
	// under the full memory budget.
	SoftMemoryBytes = 1400 << 20
)

// Stop says why a run ended. It is empty while the run goes on.
type Stop string

// The reasons to stop.
const (
	Done         Stop = "done"
	RewriteLimit Stop = "rewrite-limit"
	SizeLimit    Stop = "size-limit"
	Loop         Stop = "loop"
)

// Exceeded is the error of a step that would pass a bound. It ends a run with SizeLimit.
type Exceeded string

func (e Exceeded) Error() string { return string(e) }
