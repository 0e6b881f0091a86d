// Package conformance runs a test suite against an implementation of PartiQL,
// and reports the results.
//
// [Load] reads files in the format of the public suite, partiql-tests, and
// [Builtin] returns the small suite that comes with this package. [Suite.Run]
// gives a [Report] with one [Result] for each assertion and mode, and [Test]
// runs the same cases as subtests of go test. [LoadIon] reads the public Ion
// test vectors, which test package ion.
//
// The implementation under test is this module's, unless [WithImplementation]
// names another. An [Implementation] need only parse. What it cannot do is
// skipped, with a reason, and a panic or a hang fails that one case.
//
// [Known] lists the failures that are expected, so that a run can guard
// against change in either direction.
package conformance
