package mixfix

import (
	"lazuli/engine/internal/diag"
	"lazuli/engine/internal/module"
	"lazuli/engine/internal/syntax"
	"lazuli/engine/internal/term"
)

// Query is what a search or a match asks: in which ways does Subject, or a term that it rewrites to,
// match Pattern so that the Conditions hold?
type Query struct {
	Subject, Pattern *term.Term
	Conditions       []module.Condition
	Arrow            syntax.Arrow // empty for a match
	SubjectSpan      diag.Span
}

// divider is the tokens between the two terms of a query.
type divider struct {
	stretch
	arrow syntax.Arrow
}

// Search parses the tokens as `subject =>* pattern such that condition`.
func (r *Reader) Search() (*Query, *diag.Diagnostic) {
	var dividers []divider
	for _, arrow := range syntax.Arrows {
		for _, at := range r.places(r.whole(), string(arrow)) {
			dividers = append(dividers, divider{stretch: stretch{at, at + 1}, arrow: arrow})
		}
	}
	if dividers == nil {
		return nil, r.missingArrow()
	}
	return r.query(r.whole(), dividers)
}

func (r *Reader) missingArrow() *diag.Diagnostic {
	const choices = "`=>1`, `=>+`, `=>*` or `=>!`"
	for _, at := range r.places(r.whole(), "=>") {
		span := r.all[at].Span
		return diag.Errorf(span, "the arrow of a search is %s", choices).Suggest("Change to =>*", span, "=>*")
	}
	return r.missing(r.whole(), choices+" between a term and a pattern, with a space on each side")()
}

// Match parses the tokens as `pattern <=? subject such that condition`.
func (r *Reader) Match() (*Query, *diag.Diagnostic) {
	var dividers []divider
	for _, at := range r.places(r.whole(), "<=?") {
		dividers = append(dividers, divider{stretch: stretch{at, at + 1}})
	}
	if dividers == nil {
		return nil, r.missing(r.whole(), "`<=?` between a pattern and a term, with a space on each side")()
	}
	return r.query(r.whole(), dividers)
}

// query takes the first way of dividing the tokens under which every part parses.
func (r *Reader) query(s stretch, dividers []divider) (*Query, *diag.Diagnostic) {
	var failed failure
	for _, d := range dividers {
		for _, keyword := range r.suchThats(stretch{d.to, s.to}) {
			sides, sidesFailed := r.pair(stretch{s.from, d.from}, stretch{d.to, keyword.from})
			var conditions []clause
			var conditionFailed failure
			if keyword.from < s.to {
				conditions, conditionFailed = r.conditions(stretch{keyword.to, s.to}, map[int]failure{})
			}
			if sidesFailed == nil && conditionFailed == nil {
				return r.buildQuery(d, sides, conditions)
			}
			failed = first(failed, sidesFailed, conditionFailed)
		}
	}
	return nil, failed()
}

// suchThats lists where a condition may start. The last is an empty stretch at the end, for none.
func (r *Reader) suchThats(s stretch) (keywords []stretch) {
	for _, at := range r.places(s, "such") {
		if at+1 < s.to && r.all[at+1].Text == "that" {
			keywords = append(keywords, stretch{at, at + 2})
		}
	}
	for _, at := range r.places(s, "s.t.") {
		keywords = append(keywords, stretch{at, at + 1})
	}
	return append(keywords, stretch{s.to, s.to})
}

func (r *Reader) buildQuery(d divider, sides clause, conditions []clause) (*Query, *diag.Diagnostic) {
	isMatch := d.arrow == ""
	if isMatch {
		sides.left, sides.right = sides.right, sides.left
	}
	built, problem := r.buildClauses(append([]clause{sides}, conditions...))
	if problem != nil {
		return nil, problem
	}
	return &Query{
		Subject: built[0].Left, Pattern: built[0].Right, Conditions: built[1:], SubjectSpan: syntax.SpanOf(sides.left.tokens),
		Arrow: d.arrow,
	}, nil
}
