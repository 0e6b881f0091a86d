// Package rewrite holds ready-made transforms of syntax trees.
//
//   - [FilterTable] restricts a statement to some rows of a table.
//   - [RenameTable] points a statement at another table.
//   - [ReplaceTable] puts a query in place of a table, which masks columns.
//   - [RenameColumn] follows a column to its new name.
//   - [ExpandStars] and [Qualify] write out which columns a statement means.
//   - [Redact] takes the data out of a statement, and [Bind] puts values in.
//   - [Parameterize] makes parameters of literals, and [RenumberParameters] puts each ? in order.
//   - [ParsePattern] makes a rule from a text such as "$x = NULL -> $x IS NULL".
//   - [ExplicitAliases], [FoldConstants] and [StripMetas] normalize a tree.
//
// Each returns a new tree that shares what it did not touch with the old one,
// in time that is linear in the size of the tree. The nodes that stay keep
// their locations, so package printer can patch the result into the source.
// Where scoping matters, give [WithDialect] for a statement that is not PartiQL.
//
// To write a transform of your own, use package visitor.
package rewrite
