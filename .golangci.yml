version: "2"
linters:
  default: standard
  enable:
    - copyloopvar
    - errorlint
    - gocritic
    - intrange
    - misspell
    - unconvert
    - unparam
  settings:
    errcheck:
      exclude-functions:
        - fmt.Fprint
        - fmt.Fprintf
        - fmt.Fprintln
        # These return the diagnostic that they were given, for chaining.
        - (*lazuli/engine/internal/diag.Diagnostic).Suggest
        - lazuli/engine/internal/syntax.DidYouMean
    gocritic:
      disabled-checks:
        - appendAssign
    misspell:
      ignore-rules:
        - strat
formatters:
  enable:
    - gofmt
