//go:build peer && !js

package fast

// Under the build tag `peer` the properties have more cases, and all run again as WebAssembly.
func init() {
	cases *= 12
	translatedTests = "Agree"
}
