// Package analysis answers questions about a statement without running it.
//
// [Resolve] says what each name refers to. [Tables], [Columns] and
// [Parameters] list what a statement reads, writes and needs. [Outputs] says
// where the columns of its result come from. [Fingerprint]
// identifies statements that differ only in their literals and their layout.
// [Check] finds the faults that no data could put right. For DynamoDB,
// [Request] checks a batch or a transaction, and [AccessOf] says how a statement reads.
//
// # For editors
//
// These take the text of a script, which need not be valid, in place of a tree.
// Their offsets count bytes of UTF-8 from 0.
//
//   - [Diagnose] lists its syntax errors and the findings of Check.
//   - [Fixes] turns the advice of a diagnostic into edits.
//   - [Complete] suggests what can be typed at an offset.
//   - [SymbolAt] says what a name means, and where it is declared.
//   - [Rename] gives a variable a new name, or says why that is not safe.
//
// # Scopes
//
// A FROM source declares its AS, AT and BY variables, which the sources to its
// right and the rest of the query see, subqueries too; LIMIT and OFFSET do not.
// LET, WITH, GROUP BY, GROUP AS, SOME, EVERY and MATCH declare more, and ORDER
// BY sees the names of the SELECT list. The innermost variable wins. A name
// that is not case-sensitive matches in any case.
//
// A name that no variable explains is a table where a table's name belongs, or
// where no rows are in scope. Elsewhere it counts as a column. Date parts and
// words such as CURRENT_DATE are neither.
//
// Dialects differ in FROM. In PartiQL a table wins there over a variable,
// other than one of WITH, unless the name is written @name; SQL++ prefers the
// variable; the others never take a row for a table. Give [WithDialect] for a
// statement that is not PartiQL, and [WithSchema] to settle the names that
// could be either.
//
// # What a name may be
//
// Without a schema, some names have more than one reading. [Tables] and
// [Columns] list the others too, marked as possible:
//
//   - a column of a subquery may be one of a query around it;
//   - a variable or an alias may be hidden by a column, or be a table to some engines;
//   - in PartiQL and SQL++, a column may be a table, and in PartiQL's FROM the reverse.
//
// Two readings would apply to most names, and are listed only on evidence. In
// PartiQL and SQL++, a column counts as a possible table if it is used as a
// collection, no source has it, or the statement or the schema has such a table.
// In PartiQL's FROM t AS x, x.a counts as a possible table a of a schema x if it
// is joined on a condition, or the statement or the schema shows such a schema.
// Where a missed table would matter, give a schema that names all tables.
package analysis
