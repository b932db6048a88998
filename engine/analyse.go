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

// Report says which conditions of the papers' theorems a module meets, and what follows.
type Report struct {
	Module            string `json:"module"`
	LeftLinear        bool   `json:"left_linear"`
	ConstructorSystem bool   `json:"constructor_system"`
	Canonical         bool   `json:"canonical"`
	// Guarantee is "normal-form", "head-normal-form" or "none".
	Guarantee      string        `json:"guarantee" ts:"Guarantee"`
	Sentence       string        `json:"sentence"`
	Conditions     []Condition   `json:"conditions"`
	ReplacementMap []Replacement `json:"replacement_map"`
}

// Condition is a property of a module, with the places at which it fails.
type Condition struct {
	ID       string    `json:"id"`
	Title    string    `json:"title"`
	Holds    bool      `json:"holds"`
	Findings []Failing `json:"findings"`
}

// Failing is a rule or an operator at which a condition fails.
type Failing struct {
	Message string `json:"message"`
	Range   *Range `json:"range,omitempty"`
	Fix     *Fix   `json:"fix,omitempty"`
}

// Replacement compares an operator's annotation with the canonical replacement map.
type Replacement struct {
	Operator   string `json:"operator"`
	Canonical  []int  `json:"canonical"`
	Annotation string `json:"annotation"`
	Covered    bool   `json:"covered"`
}

// Termination is "proved", "loops" or "unknown", with the argument.
type Termination struct {
	Termination string      `json:"termination" ts:"TerminationAnswer"`
	Summary     string      `json:"summary"`
	Proof       []ProofStep `json:"proof"`
	Loop        *Loop       `json:"loop,omitempty"`
}

// ProofStep has prose, and then rules, pairs or interpretations a line each.
type ProofStep struct {
	Title string   `json:"title"`
	Text  string   `json:"text"`
	Lines []string `json:"lines"`
}

// Loop is a start term whose run never ends, and how many rewrites show it.
type Loop struct {
	Term     string `json:"term"`
	Rewrites int    `json:"rewrites"`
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

// Check says what a strategy's results are known to be.
func (p *Program) Check(module, strategy string) (Report, error) {
	m, id, err := p.subject(module, strategy)
	if err != nil {
		return Report{}, err
	}
	found := analysis.Check(m, id)
	report := Report{
		Module: m.Name, Guarantee: string(found.Guarantee), Sentence: found.Sentence, ReplacementMap: []Replacement{},
		LeftLinear: found.Holds(analysis.LeftLinear), ConstructorSystem: found.Holds(analysis.ConstructorSystem),
		Canonical: found.Holds(analysis.Canonical),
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

// Prove looks, for about so long, for a proof that a strategy always ends, or for a term on which it does not.
func (p *Program) Prove(module, strategy string, budget time.Duration) (Termination, error) {
	m, id, err := p.subject(module, strategy)
	if err != nil {
		return Termination{}, err
	}
	found := termination.Decide(m, id, budget)
	result := Termination{Termination: string(found.Verdict), Summary: found.Summary, Proof: []ProofStep{}}
	for _, step := range found.Steps {
		result.Proof = append(result.Proof, ProofStep{step.Title, step.Text, append([]string{}, step.Lines...)})
	}
	if found.Start != nil {
		result.Loop = &Loop{printer.Term(found.Start), found.Rewrites}
	}
	return result, nil
}
