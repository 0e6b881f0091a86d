// Package printer writes trees as query text, in any dialect.
//
// [Print] writes a whole tree, on one line or within a width. [Patch] carries a
// rewrite over to the text that was parsed, and leaves the rest of that text as
// it was. [Format] lays out a script, and keeps its tokens.
//
// The text of each parses to a tree that equals the one given. Names and
// strings are quoted as the dialect needs, whatever they hold, and comments
// never turn into code. Hints about spelling, such as the brackets of
// a IN [1, 2], are honoured wherever they fit.
//
// A tree may come from one dialect and be printed in another. Where only the
// syntax differs, the printer uses the target's; for a construct that the
// target lacks it returns an [*Error]. The few forms that are approximated are
// listed in docs/translation.md.
package printer
