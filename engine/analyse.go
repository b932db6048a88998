package engine

import (
	"cmp"
	"time"

	"lazuli/engine/internal/analysis"
	"lazuli/engine/internal/module"
	"lazuli/engine/internal/printer"
	"lazuli/engine/internal/strategy"
	"lazuli/engine/internal/termination"
)

// Report says which conditions of the theorems a module meets, and what follows.
type Report struct {
	// Module is the name of the module.
	Module string `json:"module"`
	// LeftLinear, ConstructorSystem and Canonical repeat three of the Conditions.
	LeftLinear        bool `json:"left_linear"`
	ConstructorSystem bool `json:"constructor_system"`
	Canonical         bool `json:"canonical"`
	// Guarantee is "normal-form", "head-normal-form" or "none".
	Guarantee string `json:"guarantee" ts:"Guarantee"`
	// Sentence says what follows for the strategy, and why.
	Sentence   string      `json:"sentence"`
	Conditions []Condition `json:"conditions"`
	// ReplacementMap has a row for each annotation of an operator with arguments.
	ReplacementMap []Replacement `json:"replacement_map"`
}

// Condition is a property of a module, with the places at which it fails.
type Condition struct {
	// ID is a fixed name, such as "left-linear". Title is for a reader.
	ID    string `json:"id"`
	Title string `json:"title"`
	// Holds says that there are no Findings.
	Holds    bool      `json:"holds"`
	Findings []Failing `json:"findings"`
}

// Failing is a rule or an operator at which a condition fails.
type Failing struct {
	Message string `json:"message"`
	// Range is missing for a place in a built-in module.
	Range *Range `json:"range,omitempty"`
	// Fix, if there is one, changes an annotation so that the condition holds here.
	Fix *Fix `json:"fix,omitempty"`
}

// Replacement compares an operator's annotation with the canonical replacement map.
type Replacement struct {
	Operator string `json:"operator"`
	// Canonical lists the arguments, counted from 1, at which some left side has a pattern.
	Canonical  []int  `json:"canonical"`
	Annotation string `json:"annotation"`
	// Covered says that the annotation has an index, of either sign, for each of those arguments.
	Covered bool `json:"covered"`
}

// Termination says whether every run ends, with the argument.
type Termination struct {
	// Termination is "proved", "loops" or "unknown".
	Termination string `json:"termination" ts:"TerminationAnswer"`
	// Summary says in a sentence or two what has been shown, and for which terms.
	Summary string `json:"summary"`
	// Proof is the argument for the answer, or for "unknown" as much of one as was found.
	Proof []ProofStep `json:"proof"`
	// Loop is set if the answer is "loops".
	Loop *Loop `json:"loop,omitempty"`
	// WithSharing says that a proof also covers the runs that share variables or subterms.
	WithSharing bool `json:"with_sharing,omitempty"`
	// WithoutVariables says that a proof covers only terms made of values and the module's own operators.
	WithoutVariables bool `json:"without_variables,omitempty"`
}

// ProofStep is a paragraph of an argument.
type ProofStep struct {
	// Title and Text are prose, and can be followed without the Lines.
	Title string `json:"title"`
	Text  string `json:"text"`
	// Lines are the details: rules, calls or measures, one to a line.
	Lines []string `json:"lines"`
}

// Loop is a start term whose run never ends.
type Loop struct {
	Term string `json:"term"`
	// Rewrites is how many it takes for the run to repeat itself.
	Rewrites int `json:"rewrites"`
}

// subject looks up a module, the last if the name is empty, and a strategy, the default if the id is.
func (p *Program) subject(name, id string) (*module.Module, string, error) {
	info, err := strategy.Find(cmp.Or(id, strategy.Default))
	if err != nil {
		return nil, "", err
	}
	m, err := p.module(name)
	return m, info.ID, err
}

// Check says whether a strategy's results are sure to be normal forms or head-normal forms. An empty
// module means the last, and an empty strategy the default. A module with an error is refused.
func (p *Program) Check(module, strategy string) (Report, error) {
	m, id, err := p.subject(module, strategy)
	if err != nil {
		return Report{}, err
	}
	found := analysis.Check(m, id, func() bool { return termination.DecidesEveryTest(m, id) })
	report := Report{
		Module:            m.Name,
		LeftLinear:        found.Holds(analysis.LeftLinear),
		ConstructorSystem: found.Holds(analysis.ConstructorSystem),
		Canonical:         found.Holds(analysis.Canonical),
		Guarantee:         string(found.Guarantee),
		Sentence:          found.Sentence,
		ReplacementMap:    []Replacement{},
	}
	for _, c := range found.Conditions {
		condition := Condition{ID: c.ID, Title: c.Title, Holds: len(c.Findings) == 0, Findings: []Failing{}}
		for _, d := range c.Findings {
			condition.Findings = append(condition.Findings, Failing{d.Message, p.locator.written(d.Span), p.locator.fix(d.Fix)})
		}
		report.Conditions = append(report.Conditions, condition)
	}
	for _, row := range found.Map {
		report.ReplacementMap = append(report.ReplacementMap, Replacement{row.Operator, row.Canonical, row.Annotation.String(), row.Covered})
	}
	return report, nil
}

// Prove looks for a proof that a strategy always ends, or for a term on which it does not. It answers
// "unknown" once the budget is spent. The module and the strategy are as for Check.
func (p *Program) Prove(module, strategy string, budget time.Duration) (Termination, error) {
	m, id, err := p.subject(module, strategy)
	if err != nil {
		return Termination{}, err
	}
	found := termination.Decide(m, id, budget)
	result := Termination{
		Termination:      string(found.Verdict),
		Summary:          found.Summary,
		Proof:            []ProofStep{},
		WithSharing:      found.WithSharing,
		WithoutVariables: found.WithoutVariables,
	}
	for _, paragraph := range found.Paragraphs {
		result.Proof = append(result.Proof, ProofStep{paragraph.Title, paragraph.Text, append([]string{}, paragraph.Lines...)})
	}
	if found.Loop != nil {
		result.Loop = &Loop{printer.Term(found.Loop.Start), found.Loop.Again.Rewrites}
	}
	return result, nil
}
