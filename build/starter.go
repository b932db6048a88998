package main

import (
	"bytes"
	"encoding/json"
	"fmt"
	"os"
	"os/exec"

	"github.com/evanw/esbuild/pkg/api"

	"lazuli/build/opening"
)

// addStarter puts the first frame of the program that the playground opens on into its page.
func (s *site) addStarter() error {
	starter, err := readStarter()
	if err != nil {
		return err
	}
	element, err := opening.Record([]opening.Stage{starter})
	if err != nil {
		return fmt.Errorf("the playground's starter: %w", err)
	}
	s.files["index.html"] = bytes.Replace(s.files["index.html"], []byte("</body>"), []byte(element+"\n</body>"), 1)
	return nil
}

// readStarter has Node print the starter, whose one home is the page's source.
func readStarter() (opening.Stage, error) {
	var starter opening.Stage
	result := api.Build(api.BuildOptions{
		Bundle: true,
		Stdin: &api.StdinOptions{
			Contents:   `import { STARTER } from "./starter"; console.log(JSON.stringify(STARTER));`,
			ResolveDir: "web/src/app",
		},
	})
	if len(result.Errors) > 0 {
		return starter, bundlingError(result.Errors)
	}
	node := exec.Command("node", "-")
	node.Stdin = bytes.NewReader(result.OutputFiles[0].Contents)
	node.Stderr = os.Stderr
	printed, err := node.Output()
	if err != nil {
		return starter, fmt.Errorf("reading the starter with Node: %w", err)
	}
	err = json.Unmarshal(printed, &starter)
	return starter, err
}
