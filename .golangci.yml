version: "2"
linters:
  default: standard
  enable:
    - copyloopvar
    - errorlint
    - gocritic
    - gocyclo
    - lll
    - misspell
    - nilerr
    - nolintlint
    - revive
    - unconvert
    - unparam
    - usestdlibvars
  settings:
    errcheck:
      exclude-functions: [fmt.Fprint, fmt.Fprintf, fmt.Fprintln, (*os.File).Close]
    gocritic:
      disabled-checks: [appendAssign] # appending to a shared prefix is how the searches keep their stacks
    gocyclo:
      min-complexity: 25
    lll:
      line-length: 120
      tab-width: 4
    revive:
      rules:
        - name: exported
        - name: package-comments
        - name: context-as-argument
        - name: empty-block
        - name: error-return
        - name: error-strings
        - name: receiver-naming
        - name: unused-parameter
        - name: var-naming
    staticcheck:
      dot-import-whitelist: [github.com/smartystreets/goconvey/convey]
  exclusions:
    rules:
      - path: _test\.go$ # a table of cases reads best with one on each line
        linters: [lll]
issues:
  max-issues-per-linter: 0
  max-same-issues: 0
