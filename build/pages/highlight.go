package pages

import (
	"html/template"
	"regexp"
	"strings"
)

// Listings are coloured here, and not by the editor, so that they read well without a script.
var (
	lexeme = regexp.MustCompile(`(?m)(?P<comment>(?:\*\*\*|---?)(?: .*)?$)|(?P<strat>strat:? *\([^)]*\))|` +
		`^ *(?P<keyword>obj|endo|fmod|endfm|mod[!*]?|endm|sorts?|subsorts?|ops?|vars?|c?eq|c?rl|` +
		`pr|ex|inc|protecting|extending|including|red|norm|rew)(?:[ (]|$)`)
	index = regexp.MustCompile(`-?[1-9]\d*`)
)

func highlight(program string) template.HTML {
	var html strings.Builder
	done := 0
	for _, found := range lexeme.FindAllStringSubmatchIndex(program, -1) {
		group := 1
		for found[2*group] < 0 {
			group++
		}
		from := found[2*group]
		to := found[2*group+1]
		class := lexeme.SubexpNames()[group]
		inner := template.HTMLEscapeString(program[from:to])
		if class == "strat" {
			inner = colourIndices(program[from:to])
		}
		html.WriteString(template.HTMLEscapeString(program[done:from]) + span(class, inner))
		done = to
	}
	html.WriteString(template.HTMLEscapeString(program[done:]))
	return template.HTML(`<pre class="listing" tabindex="0"><code>` + html.String() + `</code></pre>`)
}

func colourIndices(annotation string) string {
	return word.ReplaceAllStringFunc(annotation, func(entry string) string {
		switch {
		case index.FindString(entry) != entry:
			return template.HTMLEscapeString(entry)
		case entry[0] == '-':
			return span("negative", entry)
		}
		return span("eager", entry)
	})
}

var word = regexp.MustCompile(`[^\s()]+`)

func span(class, html string) string {
	return `<span class="` + class + `">` + html + `</span>`
}
