package main

// The styles give a colour for each theme with light-dark(), which Safari has only from 17.5, and which
// esbuild does not rewrite. So it is rewritten here, with the technique known as the space toggle:
//
//	light-dark(white, black)  becomes  var(--if-light, white) var(--if-dark, black)
//
// web/src/styles/base.css sets the present theme's variable to `initial`, which selects its fallback, and
// the other to nothing. One colour and some white space are left.

import (
	"errors"
	"os"
	"strings"

	"github.com/evanw/esbuild/pkg/api"
)

var lightDarkPlugin = api.Plugin{
	Name: "light-dark",
	Setup: func(build api.PluginBuild) {
		build.OnLoad(api.OnLoadOptions{Filter: `\.css$`}, loadStyles)
	},
}

func loadStyles(file api.OnLoadArgs) (api.OnLoadResult, error) {
	source, err := os.ReadFile(file.Path)
	if err != nil {
		return api.OnLoadResult{}, err
	}
	lowered, err := lowerLightDark(string(source))
	return api.OnLoadResult{Contents: &lowered, Loader: api.LoaderCSS}, err
}

func lowerLightDark(styles string) (string, error) {
	const function = "light-dark("
	var lowered strings.Builder
	for {
		before, call, found := strings.Cut(styles, function)
		lowered.WriteString(before)
		if !found {
			return lowered.String(), nil
		}
		arguments, rest := splitArguments(call)
		styles = rest
		switch {
		case len(arguments) == 2:
			lowered.WriteString("var(--if-light, " + arguments[0] + ") var(--if-dark," + arguments[1] + ")")
		case len(arguments) == 1 && arguments[0] == "":
			// A comment speaks of the function.
			lowered.WriteString(function + ")")
		default:
			return "", errors.New("light-dark() takes two colours")
		}
	}
}

// splitArguments reads from just after an opening parenthesis to the one that closes it. It gives no
// arguments if none does.
func splitArguments(text string) (arguments []string, rest string) {
	depth := 0
	start := 0
	for i, char := range text {
		switch {
		case char == '(':
			depth++
		case char == ')' && depth > 0:
			depth--
		case char == ')':
			return append(arguments, text[start:i]), text[i+1:]
		case char == ',' && depth == 0:
			arguments = append(arguments, text[start:i])
			start = i + 1
		}
	}
	return nil, ""
}
