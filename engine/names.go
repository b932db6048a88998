package engine

// The fields that hold these names are plain strings, so the constants have no type of their own.

// The ids of the strategies, for Job.Strategy. Strategies lists and describes them.
const (
	StrategyOnDemand          = "on-demand"
	StrategyPositive          = "positive"
	StrategyNakamuraOgata     = "nakamura-ogata"
	StrategyOgataFutatsugi    = "ogata-futatsugi"
	StrategyJustInTime        = "jit"
	StrategyInnermost         = "innermost"
	StrategyOutermost         = "outermost"
	StrategyLazy              = "lazy"
	StrategyThunk             = "thunk"
	StrategyContextSensitive  = "context-sensitive"
	StrategyOnDemandRewriting = "on-demand-rewriting"
)

// The modes of sharing, for Job.Share.
//
//protocol:union Sharing
const (
	ShareNone      = "none"      // each copy of a subterm is evaluated apart
	ShareVariables = "variables" // what a variable is bound to is evaluated once
	ShareSubterms  = "subterms"  // so are the equal subterms of a right side or of the start term
)

// The reasons for which a run stops, in Outcome.Stop.
//
//protocol:union Stop
const (
	StopDone         = "done"          // the strategy has nothing more to do
	StopRewriteLimit = "rewrite-limit" // one more rewrite was due
	StopSizeLimit    = "size-limit"    // a term, or the run's memory, grew too large
	StopLoop         = "loop"          // the run is proved never to end
)

// The regions of a term, in TreeNode.Region and for Session.Annotate.
//
//protocol:union Region
const (
	RegionPositive = "positive"
	RegionOnDemand = "on-demand"
	RegionLazy     = "lazy"
)

// The rewrite relations, for Job.ByHand.
//
//protocol:union Relation
const (
	RelationPlain             = "plain"
	RelationContextSensitive  = "context-sensitive"
	RelationOnDemandRewriting = "on-demand-rewriting"
	RelationLazy              = "lazy"
	RelationRules             = "rules" // one `rl` rule, and then evaluation under Job.Strategy
)

// The languages that a source can be in, in Outline.Dialect.
//
//protocol:union Dialect
const (
	DialectMaude   = "maude"
	DialectOBJ     = "obj"
	DialectCafeOBJ = "cafeobj"
	DialectARI     = "ari"
)

// The severities of a Diagnostic.
//
//protocol:union Severity
const (
	SeverityError   = "error"
	SeverityWarning = "warning"
)

// What a Report can guarantee of a result.
//
//protocol:union Guarantee
const (
	GuaranteeNormalForm     = "normal-form"
	GuaranteeHeadNormalForm = "head-normal-form"
	GuaranteeNone           = "none"
)

// The answers of Program.Prove, in Termination.Termination.
//
//protocol:union TerminationAnswer
const (
	TerminationProved  = "proved"
	TerminationLoops   = "loops"
	TerminationUnknown = "unknown"
)

// The transformations, for Program.Transform.
//
//protocol:union TransformName
const (
	TransformAnnotateEager      = "annotate-eager"
	TransformAnnotateCanonical  = "annotate-canonical"
	TransformAnnotateOnDemand   = "annotate-on-demand"
	TransformAnnotateJustInTime = "annotate-jit"
	TransformRemoveDemand       = "remove-demand"
	TransformZantema            = "zantema"
	TransformPreliminary        = "preliminary"
	TransformThunkify           = "thunkify"
)

// The formats, for Program.Export.
//
//protocol:union ExportFormat
const (
	ExportARI     = "ari"
	ExportMaude   = "maude"
	ExportCafeOBJ = "cafeobj"
	ExportTRS     = "trs"
)

// What the learner may change, in Exercise.MayChange.
//
//protocol:union Changeable
const (
	ChangeAnnotations = "annotations"
	ChangeEquations   = "equations"
	ChangeTerm        = "term"
	ChangeStrategy    = "strategy"
	ChangeOptions     = "options"
)
