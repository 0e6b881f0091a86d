// Package release holds the tests that cross every package: the public API
// against api.txt, the promises of each release, the README's examples, the
// layout, and the fuzz target of each dialect.
package release
