// Command protocol writes web/src/engine/protocol.ts, the page's types for the bridge's messages.
// Run it from the project's root after a change to an operation or to a type that one uses.
//
// It starts from the bridge's tables of operations, and follows the parameters and answers through
// the Go source. Three conventions say what Go's types cannot:
//
//   - A block of string constants whose comment has the line `//protocol:union Region` becomes the
//     TypeScript union Region.
//   - A field's tag `ts:"Region"` gives it that type in place of its Go type.
//   - A pointer or slice without `omitempty` is taken never to be null.
package main

import (
	"fmt"
	"os"
)

const output = "web/src/engine/protocol.ts"

func main() {
	if err := write(); err != nil {
		fmt.Fprintln(os.Stderr, "protocol:", err)
		os.Exit(1)
	}
}

func write() error {
	text, err := generate(".")
	if err != nil {
		return err
	}
	return os.WriteFile(output, []byte(text), 0o644)
}
