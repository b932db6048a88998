package pages

// Listings are coloured here, and not by the editor, so that they read well without a script. Both go by
// the engine's list of keywords, and neither parses: a keyword is a word of that list that begins a line.

import (
	"html/template"
	"regexp"
	"strings"

	"lazuli/engine"
)

var (
	// Each group is named as the class of what it matches.
	lexeme = regexp.MustCompile(`(?m)(?P<comment>(?:\*\*\*|---?)(?: .*)?$)|(?P<strat>strat:? *\([^)]*\))|` +
		`^ *(?P<keyword>` + anyOf(engine.Keywords().Statements) + `)(?:[ (]|$)`)
	annotationEntry = regexp.MustCompile(`[^\s()]+`)
	argumentIndex   = regexp.MustCompile(`^-?[1-9]\d*$`)
)

func anyOf(words []string) string {
	quoted := make([]string, len(words))
	for i, word := range words {
		quoted[i] = regexp.QuoteMeta(word)
	}
	return strings.Join(quoted, "|")
}

func highlight(program string) template.HTML {
	var html strings.Builder
	done := 0
	for _, found := range lexeme.FindAllStringSubmatchIndex(program, -1) {
		group := 1 // the one that has matched
		for found[2*group] < 0 {
			group++
		}
		from := found[2*group]
		to := found[2*group+1]
		class := lexeme.SubexpNames()[group]
		inner := template.HTMLEscapeString(program[from:to])
		if class == "strat" {
			inner = annotationEntry.ReplaceAllStringFunc(program[from:to], colourEntry)
		}
		html.WriteString(template.HTMLEscapeString(program[done:from]))
		html.WriteString(span(class, inner))
		done = to
	}
	html.WriteString(template.HTMLEscapeString(program[done:]))
	return template.HTML(`<pre class="listing" tabindex="0"><code>` + html.String() + `</code></pre>`)
}

// colourEntry gives an index the colour of the region that it makes.
func colourEntry(entry string) string {
	switch {
	case !argumentIndex.MatchString(entry):
		return template.HTMLEscapeString(entry)
	case entry[0] == '-':
		return span("negative", entry)
	}
	return span("eager", entry)
}

func span(class, html string) string {
	return `<span class="` + class + `">` + html + `</span>`
}
