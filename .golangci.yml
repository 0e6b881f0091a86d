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
    # What each package may import outside its tests, lowest first; see docs/architecture.md.
    # A path that ends in $ is one package, and one that ends in / is all below it.
    depguard:
      rules:
        ionraw:
          list-mode: strict
          files: ["${base-path}/internal/codec/ionraw/*.go", "!$test"]
          allow:
            - $gostd
        ion:
          list-mode: strict
          files: ["${base-path}/ion/*.go", "${base-path}/ion/**/*.go", "!$test"]
          allow:
            - $gostd
            - github.com/ionql/ionql/internal/codec/ionraw$
            - github.com/ionql/ionql/ion/
        dialect:
          list-mode: strict
          files: ["${base-path}/dialect/*.go", "!$test"]
          allow:
            - $gostd
        tree:
          list-mode: strict
          files: ["${base-path}/internal/tree/*.go", "!$test"]
          allow:
            - $gostd
            - github.com/ionql/ionql/ion$
        astgen:
          list-mode: strict
          files: ["${base-path}/internal/tree/astgen/*.go", "${base-path}/internal/tree/astgen/**/*.go", "!$test"]
          allow:
            - $gostd
            - github.com/ionql/ionql/ion$
        treejson:
          list-mode: strict
          files: ["${base-path}/internal/tree/treejson/*.go", "!$test"]
          allow:
            - $gostd
            - github.com/ionql/ionql/internal/tree$
            - github.com/ionql/ionql/ion$
        ast:
          list-mode: strict
          files: ["${base-path}/ast/*.go", "!$test"]
          allow:
            - $gostd
            - github.com/ionql/ionql/internal/tree$
            - github.com/ionql/ionql/internal/tree/treejson$
            - github.com/ionql/ionql/ion$
        bridge:
          list-mode: strict
          files: ["${base-path}/internal/tree/bridge/*.go", "!$test"]
          allow:
            - $gostd
            - github.com/ionql/ionql/ast$
            - github.com/ionql/ionql/internal/tree$
        visitor:
          list-mode: strict
          files: ["${base-path}/visitor/*.go", "!$test"]
          allow:
            - $gostd
            - github.com/ionql/ionql/ast$
            - github.com/ionql/ionql/internal/tree$
            - github.com/ionql/ionql/internal/tree/bridge$
        catalog:
          list-mode: strict
          files: ["${base-path}/internal/catalog/*.go", "${base-path}/internal/catalog/**/*.go", "!$test"]
          allow:
            - $gostd
            - github.com/ionql/ionql/ast$
            - github.com/ionql/ionql/dialect$
            - github.com/ionql/ionql/internal/catalog/
            - github.com/ionql/ionql/ion$
        syntax:
          list-mode: strict
          files: ["${base-path}/internal/syntax/*.go", "${base-path}/internal/syntax/**/*.go", "!$test"]
          allow:
            - $gostd
            - github.com/ionql/ionql/ast$
            - github.com/ionql/ionql/dialect$
            - github.com/ionql/ionql/internal/catalog$
            - github.com/ionql/ionql/internal/catalog/
            - github.com/ionql/ionql/internal/syntax$
            - github.com/ionql/ionql/internal/syntax/
            - github.com/ionql/ionql/internal/tree$
        service:
          list-mode: strict
          files: ["${base-path}/internal/service/*.go", "!$test"]
          allow:
            - $gostd
            - github.com/ionql/ionql/ast$
            - github.com/ionql/ionql/dialect$
            - github.com/ionql/ionql/internal/catalog$
            - github.com/ionql/ionql/internal/syntax$
            - github.com/ionql/ionql/ion$
            - github.com/ionql/ionql/visitor$
        parser:
          list-mode: strict
          files: ["${base-path}/parser/*.go", "!$test"]
          allow:
            - $gostd
            - github.com/ionql/ionql/ast$
            - github.com/ionql/ionql/dialect$
            - github.com/ionql/ionql/internal/catalog$
            - github.com/ionql/ionql/internal/catalog/
            - github.com/ionql/ionql/internal/syntax$
            - github.com/ionql/ionql/internal/syntax/
            - github.com/ionql/ionql/internal/tree$
            - github.com/ionql/ionql/internal/tree/bridge$
            - github.com/ionql/ionql/ion$
        printer:
          list-mode: strict
          files: ["${base-path}/printer/*.go", "${base-path}/printer/**/*.go", "!$test"]
          allow:
            - $gostd
            - github.com/ionql/ionql/ast$
            - github.com/ionql/ionql/dialect$
            - github.com/ionql/ionql/internal/catalog$
            - github.com/ionql/ionql/internal/catalog/
            - github.com/ionql/ionql/internal/service$
            - github.com/ionql/ionql/internal/syntax$
            - github.com/ionql/ionql/internal/syntax/
            - github.com/ionql/ionql/internal/tree$
            - github.com/ionql/ionql/internal/tree/bridge$
            - github.com/ionql/ionql/ion$
            - github.com/ionql/ionql/parser$
            - github.com/ionql/ionql/printer/
        codec:
          list-mode: strict
          files: ["${base-path}/internal/codec/*.go", "!$test"]
          allow:
            - $gostd
            - github.com/ionql/ionql/ast$
            - github.com/ionql/ionql/internal/catalog$
            - github.com/ionql/ionql/internal/catalog/
            - github.com/ionql/ionql/internal/codec/ionraw$
            - github.com/ionql/ionql/internal/syntax$
            - github.com/ionql/ionql/internal/tree$
            - github.com/ionql/ionql/internal/tree/bridge$
            - github.com/ionql/ionql/ion$
        sexp:
          list-mode: strict
          files: ["${base-path}/sexp/*.go", "!$test"]
          allow:
            - $gostd
            - github.com/ionql/ionql/ast$
            - github.com/ionql/ionql/internal/codec$
            - github.com/ionql/ionql/internal/tree$
            - github.com/ionql/ionql/ion$
        ionio:
          list-mode: strict
          files: ["${base-path}/ionio/*.go", "!$test"]
          allow:
            - $gostd
            - github.com/ionql/ionql/ast$
            - github.com/ionql/ionql/internal/codec$
            - github.com/ionql/ionql/ion$
            - github.com/ionql/ionql/sexp$
        scratch:
          list-mode: strict
          files: ["${base-path}/internal/scratch/*.go", "!$test"]
          allow:
            - $gostd
        scope:
          list-mode: strict
          files: ["${base-path}/internal/scope/*.go", "!$test"]
          allow:
            - $gostd
            - github.com/ionql/ionql/ast$
            - github.com/ionql/ionql/dialect$
            - github.com/ionql/ionql/internal/catalog$
            - github.com/ionql/ionql/internal/catalog/
            - github.com/ionql/ionql/internal/scratch$
            - github.com/ionql/ionql/internal/syntax$
            - github.com/ionql/ionql/ion$
            - github.com/ionql/ionql/visitor$
        shape:
          list-mode: strict
          files: ["${base-path}/internal/shape/*.go", "!$test"]
          allow:
            - $gostd
            - github.com/ionql/ionql/ast$
            - github.com/ionql/ionql/internal/scope$
            - github.com/ionql/ionql/internal/scratch$
            - github.com/ionql/ionql/internal/service$
            - github.com/ionql/ionql/visitor$
        analysis:
          list-mode: strict
          files: ["${base-path}/analysis/*.go", "${base-path}/analysis/**/*.go", "!$test"]
          allow:
            - $gostd
            - github.com/ionql/ionql/analysis/
            - github.com/ionql/ionql/ast$
            - github.com/ionql/ionql/dialect$
            - github.com/ionql/ionql/internal/catalog$
            - github.com/ionql/ionql/internal/catalog/
            - github.com/ionql/ionql/internal/scope$
            - github.com/ionql/ionql/internal/scratch$
            - github.com/ionql/ionql/internal/service$
            - github.com/ionql/ionql/internal/shape$
            - github.com/ionql/ionql/internal/syntax$
            - github.com/ionql/ionql/ion$
            - github.com/ionql/ionql/parser$
            - github.com/ionql/ionql/printer$
            - github.com/ionql/ionql/visitor$
        translate:
          list-mode: strict
          files: ["${base-path}/translate/*.go", "!$test"]
          allow:
            - $gostd
            - github.com/ionql/ionql/ast$
            - github.com/ionql/ionql/dialect$
            - github.com/ionql/ionql/internal/catalog$
            - github.com/ionql/ionql/internal/scope$
            - github.com/ionql/ionql/internal/service$
            - github.com/ionql/ionql/internal/syntax$
            - github.com/ionql/ionql/ion$
            - github.com/ionql/ionql/visitor$
        subst:
          list-mode: strict
          files: ["${base-path}/internal/subst/*.go", "!$test"]
          allow:
            - $gostd
            - github.com/ionql/ionql/ast$
            - github.com/ionql/ionql/dialect$
            - github.com/ionql/ionql/internal/catalog$
            - github.com/ionql/ionql/internal/catalog/datetime$
            - github.com/ionql/ionql/internal/scope$
            - github.com/ionql/ionql/internal/syntax$
            - github.com/ionql/ionql/ion$
            - github.com/ionql/ionql/printer$
        build:
          list-mode: strict
          files: ["${base-path}/build/*.go", "!$test"]
          allow:
            - $gostd
            - github.com/ionql/ionql/ast$
            - github.com/ionql/ionql/dialect$
            - github.com/ionql/ionql/internal/scope$
            - github.com/ionql/ionql/internal/subst$
            - github.com/ionql/ionql/internal/syntax$
            - github.com/ionql/ionql/ion$
            - github.com/ionql/ionql/parser$
            - github.com/ionql/ionql/visitor$
        diff:
          list-mode: strict
          files: ["${base-path}/diff/*.go", "!$test"]
          allow:
            - $gostd
            - github.com/ionql/ionql/ast$
            - github.com/ionql/ionql/ion$
            - github.com/ionql/ionql/visitor$
        rewrite:
          list-mode: strict
          files: ["${base-path}/rewrite/*.go", "${base-path}/rewrite/**/*.go", "!$test"]
          allow:
            - $gostd
            - github.com/ionql/ionql/analysis$
            - github.com/ionql/ionql/ast$
            - github.com/ionql/ionql/build$
            - github.com/ionql/ionql/dialect$
            - github.com/ionql/ionql/internal/catalog$
            - github.com/ionql/ionql/internal/catalog/
            - github.com/ionql/ionql/internal/scope$
            - github.com/ionql/ionql/internal/scratch$
            - github.com/ionql/ionql/internal/subst$
            - github.com/ionql/ionql/internal/service$
            - github.com/ionql/ionql/internal/shape$
            - github.com/ionql/ionql/internal/syntax$
            - github.com/ionql/ionql/ion$
            - github.com/ionql/ionql/parser$
            - github.com/ionql/ionql/printer$
            - github.com/ionql/ionql/rewrite/
            - github.com/ionql/ionql/visitor$
        eval:
          list-mode: strict
          files: ["${base-path}/eval/*.go", "${base-path}/eval/**/*.go", "!$test"]
          allow:
            - $gostd
            - github.com/ionql/ionql/ast$
            - github.com/ionql/ionql/dialect$
            - github.com/ionql/ionql/eval$
            - github.com/ionql/ionql/eval/
            - github.com/ionql/ionql/internal/catalog$
            - github.com/ionql/ionql/internal/catalog/
            - github.com/ionql/ionql/internal/scope$
            - github.com/ionql/ionql/internal/syntax$
            - github.com/ionql/ionql/ion$
            - github.com/ionql/ionql/printer$
            - github.com/ionql/ionql/visitor$
            - github.com/cockroachdb/apd/v3
            - golang.org/x/text/
        conformance:
          list-mode: strict
          files: ["${base-path}/conformance/*.go", "${base-path}/conformance/**/*.go", "!$test"]
          allow:
            - $gostd
            - github.com/ionql/ionql/analysis$
            - github.com/ionql/ionql/ast$
            - github.com/ionql/ionql/conformance/
            - github.com/ionql/ionql/dialect$
            - github.com/ionql/ionql/eval$
            - github.com/ionql/ionql/ion$
            - github.com/ionql/ionql/ionio$
            - github.com/ionql/ionql/parser$
            - github.com/ionql/ionql/sexp$
            - github.com/ionql/ionql/visitor$
        cmd:
          list-mode: strict
          files: ["${base-path}/cmd/*.go", "${base-path}/cmd/**/*.go", "!$test"]
          allow:
            - $gostd
            - github.com/ionql/ionql/analysis$
            - github.com/ionql/ionql/ast$
            - github.com/ionql/ionql/cmd/
            - github.com/ionql/ionql/conformance$
            - github.com/ionql/ionql/dialect$
            - github.com/ionql/ionql/diff$
            - github.com/ionql/ionql/eval$
            - github.com/ionql/ionql/internal/tree/bridge$
            - github.com/ionql/ionql/internal/tree/treejson$
            - github.com/ionql/ionql/ion$
            - github.com/ionql/ionql/ionio$
            - github.com/ionql/ionql/parser$
            - github.com/ionql/ionql/printer$
            - github.com/ionql/ionql/rewrite$
            - github.com/ionql/ionql/sexp$
            - github.com/ionql/ionql/translate$
            - github.com/ionql/ionql/visitor$
            - github.com/BurntSushi/toml$
            - github.com/aymanbagabas/go-udiff$
            - github.com/spf13/cobra
            - go.lsp.dev/
            - golang.org/x/term
            - golang.org/x/text/
        testkit:
          list-mode: strict
          files: ["${base-path}/internal/testkit/*.go", "${base-path}/internal/testkit/**/*.go", "!$test"]
          allow:
            - $gostd
            - github.com/ionql/ionql/ast$
            - github.com/ionql/ionql/dialect$
            - github.com/ionql/ionql/internal/testkit/
            - github.com/ionql/ionql/internal/tree$
            - github.com/ionql/ionql/internal/tree/bridge$
            - github.com/ionql/ionql/ion$
            - github.com/ionql/ionql/parser$

issues:
  max-issues-per-linter: 0
  max-same-issues: 0
