// Package eval is a reference interpreter: it says what a tree means. It is an
// oracle for rewriters and conformance suites, not a database, so it has no
// planner and no storage, and keeps every value in memory.
//
// [Evaluate] runs a query, [Equal] compares two results and [Format] writes
// one as query text. [Constants] serves constant folding, and package evaltest
// checks that a rewrite kept a query's result.
//
// Values go in and out as Ion. The types that Ion lacks are annotated, as in
// the PartiQL conformance suite:
//
//	$missing::null
//	$bag::[1, 2]
//	$date::{year: 2031, month: 3, day: 9}
//	$time::{hour: 8, minute: 15, second: 42.5, offset: null}
//	$timestamp::{year: 2031, month: 3, day: 9, hour: 8, minute: 15, second: 0., offset: 60}
//	$interval_ym::{sign: "+", years: 1, months: 6}
//	$interval_dt::{sign: "-", days: 1, hours: 2, minutes: 3, seconds: 4, nanos: 5}
package eval
