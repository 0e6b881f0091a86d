version: "2"

run:
  timeout: 20m

linters:
  default: standard
  enable:
    - copyloopvar
    - depguard
    - errorlint
    - exhaustive
    - gochecksumtype
    - gocognit
    - gocritic
    - intrange
    - misspell
    - nolintlint
    - revive
    - unconvert
    - unparam
    - usetesting
  settings:
    errcheck:
      exclude-functions:
        - fmt.Fprint
        - fmt.Fprintf
        - fmt.Fprintln
    exhaustive:
      default-signifies-exhaustive: true
      # Switches over these pick a few of a hundred or more values.
      ignore-types: '/internal/(tree\.Kind|syntax\.Token)$'
    gochecksumtype:
      default-signifies-exhaustive: true
    gocognit:
      min-complexity: 35
    nolintlint:
      require-explanation: true
      require-specific: true
    revive:
      rules:
        - name: context-as-argument
        - name: error-naming
        - name: error-return
        - name: error-strings
        - name: exported
          arguments: [disableStutteringCheck]
        - name: indent-error-flow
        - name: package-comments
        - name: receiver-naming
        - name: unreachable-code
        - name: unused-parameter
        - name: var-naming
    # Each package may import only those below it; see docs/architecture.md.
    depguard:
      rules:
        ion:
          list-mode: strict
          files: ["${base-path}/ion/*.go", "${base-path}/ion/**/*.go", "!$test"]
          allow:
            - $gostd
            - github.com/ionql/ionql/internal/
            - github.com/ionql/ionql/ion$
            - github.com/ionql/ionql/ion/
        ast:
          list-mode: strict
          files: ["${base-path}/ast/*.go", "${base-path}/ast/**/*.go", "!$test"]
          allow:
            - $gostd
            - github.com/ionql/ionql/internal/
            - github.com/ionql/ionql/ion$
            - github.com/ionql/ionql/ast$
            - github.com/ionql/ionql/ast/
        visitor:
          list-mode: strict
          files: ["${base-path}/visitor/*.go", "${base-path}/visitor/**/*.go", "!$test"]
          allow:
            - $gostd
            - github.com/ionql/ionql/internal/
            - github.com/ionql/ionql/ion$
            - github.com/ionql/ionql/ast$
            - github.com/ionql/ionql/visitor$
            - github.com/ionql/ionql/visitor/
        dialect:
          list-mode: strict
          files: ["${base-path}/dialect/*.go", "${base-path}/dialect/**/*.go", "!$test"]
          allow:
            - $gostd
            - github.com/ionql/ionql/internal/
            - github.com/ionql/ionql/ion$
            - github.com/ionql/ionql/ast$
            - github.com/ionql/ionql/visitor$
            - github.com/ionql/ionql/dialect$
            - github.com/ionql/ionql/dialect/
        parser:
          list-mode: strict
          files: ["${base-path}/parser/*.go", "${base-path}/parser/**/*.go", "!$test"]
          allow:
            - $gostd
            - github.com/ionql/ionql/internal/
            - github.com/ionql/ionql/ion$
            - github.com/ionql/ionql/ast$
            - github.com/ionql/ionql/visitor$
            - github.com/ionql/ionql/dialect$
            - github.com/ionql/ionql/parser$
            - github.com/ionql/ionql/parser/
        printer:
          list-mode: strict
          files: ["${base-path}/printer/*.go", "${base-path}/printer/**/*.go", "!$test"]
          allow:
            - $gostd
            - github.com/ionql/ionql/internal/
            - github.com/ionql/ionql/ion$
            - github.com/ionql/ionql/ast$
            - github.com/ionql/ionql/visitor$
            - github.com/ionql/ionql/dialect$
            - github.com/ionql/ionql/printer$
            - github.com/ionql/ionql/printer/
        sexp:
          list-mode: strict
          files: ["${base-path}/sexp/*.go", "${base-path}/sexp/**/*.go", "!$test"]
          allow:
            - $gostd
            - github.com/ionql/ionql/internal/
            - github.com/ionql/ionql/ion$
            - github.com/ionql/ionql/ast$
            - github.com/ionql/ionql/visitor$
            - github.com/ionql/ionql/dialect$
            - github.com/ionql/ionql/parser$
            - github.com/ionql/ionql/printer$
            - github.com/ionql/ionql/sexp$
            - github.com/ionql/ionql/sexp/
        ionio:
          list-mode: strict
          files: ["${base-path}/ionio/*.go", "${base-path}/ionio/**/*.go", "!$test"]
          allow:
            - $gostd
            - github.com/ionql/ionql/internal/
            - github.com/ionql/ionql/ion$
            - github.com/ionql/ionql/ast$
            - github.com/ionql/ionql/visitor$
            - github.com/ionql/ionql/dialect$
            - github.com/ionql/ionql/parser$
            - github.com/ionql/ionql/printer$
            - github.com/ionql/ionql/sexp$
            - github.com/ionql/ionql/ionio$
            - github.com/ionql/ionql/ionio/
        analysis:
          list-mode: strict
          files: ["${base-path}/analysis/*.go", "${base-path}/analysis/**/*.go", "!$test"]
          allow:
            - $gostd
            - github.com/ionql/ionql/internal/
            - github.com/ionql/ionql/ion$
            - github.com/ionql/ionql/ast$
            - github.com/ionql/ionql/visitor$
            - github.com/ionql/ionql/dialect$
            - github.com/ionql/ionql/parser$
            - github.com/ionql/ionql/printer$
            - github.com/ionql/ionql/sexp$
            - github.com/ionql/ionql/ionio$
            - github.com/ionql/ionql/analysis$
            - github.com/ionql/ionql/analysis/
        rewrite:
          list-mode: strict
          files: ["${base-path}/rewrite/*.go", "${base-path}/rewrite/**/*.go", "!$test"]
          allow:
            - $gostd
            - github.com/ionql/ionql/internal/
            - github.com/ionql/ionql/ion$
            - github.com/ionql/ionql/ast$
            - github.com/ionql/ionql/visitor$
            - github.com/ionql/ionql/dialect$
            - github.com/ionql/ionql/parser$
            - github.com/ionql/ionql/printer$
            - github.com/ionql/ionql/sexp$
            - github.com/ionql/ionql/ionio$
            - github.com/ionql/ionql/analysis$
            - github.com/ionql/ionql/rewrite$
            - github.com/ionql/ionql/rewrite/
        eval:
          list-mode: strict
          files: ["${base-path}/eval/*.go", "${base-path}/eval/**/*.go", "!$test"]
          allow:
            - $gostd
            - github.com/ionql/ionql/internal/
            - github.com/ionql/ionql/ion$
            - github.com/ionql/ionql/ast$
            - github.com/ionql/ionql/visitor$
            - github.com/ionql/ionql/dialect$
            - github.com/ionql/ionql/parser$
            - github.com/ionql/ionql/printer$
            - github.com/ionql/ionql/sexp$
            - github.com/ionql/ionql/ionio$
            - github.com/ionql/ionql/analysis$
            - github.com/ionql/ionql/rewrite$
            - github.com/ionql/ionql/eval$
            - github.com/ionql/ionql/eval/
            - github.com/cockroachdb/apd/v3
            - golang.org/x/text
        conformance:
          list-mode: strict
          files: ["${base-path}/conformance/*.go", "${base-path}/conformance/**/*.go", "!$test"]
          allow:
            - $gostd
            - github.com/ionql/ionql/internal/
            - github.com/ionql/ionql/ion$
            - github.com/ionql/ionql/ast$
            - github.com/ionql/ionql/visitor$
            - github.com/ionql/ionql/dialect$
            - github.com/ionql/ionql/parser$
            - github.com/ionql/ionql/printer$
            - github.com/ionql/ionql/sexp$
            - github.com/ionql/ionql/ionio$
            - github.com/ionql/ionql/analysis$
            - github.com/ionql/ionql/rewrite$
            - github.com/ionql/ionql/eval$
            - github.com/ionql/ionql/conformance$
            - github.com/ionql/ionql/conformance/
            - github.com/cockroachdb/apd/v3
            - golang.org/x/text

issues:
  max-issues-per-linter: 0
  max-same-issues: 0
