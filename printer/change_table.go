package printer

import (
	"slices"

	"github.com/ionql/ionql/ast"
	"github.com/ionql/ionql/internal/syntax"
	"github.com/ionql/ionql/internal/syntax/layout"
	"github.com/ionql/ionql/internal/tree"
	"github.com/ionql/ionql/printer/internal/patch"
)

// This file has the INSERT, UPDATE and DELETE of the dialects in which each
// changes one named table or, nested in an UPDATE, one array.

func (p *printer) tableChange(n *tree.Node, nested bool) {
	from, ops := n.Child(tree.DMLFrom), n.List()
	switch kind := ops[0].Kind(); {
	case kind == tree.Delete:
		p.node(ops[0])
		p.infix("FROM")
		p.changedRows(from, nested)
	case from != nil:
		p.prefix("UPDATE")
		p.changedRows(from, nested)
		p.updates(ops)
	case kind == tree.Insert && len(ops) == 1:
		p.put(ops[0], patch.Never, func(p *printer, op *tree.Node) { p.tableInsert(op, nested) })
	case kind == tree.InsertValue:
		p.refuse("INSERT … VALUE")
	default:
		p.refuse("a change that is not one INSERT, UPDATE or DELETE of a table")
	}
	if nested && (n.Child(tree.DMLUsing) != nil || n.Child(tree.DMLReturning) != nil) {
		p.refuse("a nested change with FROM or RETURNING")
	}
	p.using(n)
	p.clause("WHERE", n.Child(tree.DMLWhere), (*printer).expr)
}

// nestedChange writes a change of an array, in parentheses.
func (p *printer) nestedChange(n *tree.Node) {
	p.requireFor(n, syntax.NestedChanges, "a change within a change")
	p.put(n, patch.Required, func(p *printer, n *tree.Node) { p.changeOf(n, true) })
}

// changedRows writes the table or the array of an UPDATE, a DELETE or a MERGE.
func (p *printer) changedRows(n *tree.Node, nested bool) {
	switch {
	case n.Kind() != tree.Scan || n.Flag(tree.ScanUnpivot) || !isTableName(n.Child(tree.ScanValue)) || n.Flag(tree.ScanUnnest) != nested:
		p.refuseAt(n, "a change of what is not one table, or one array of its rows")
	case !nested:
		p.node(n)
	case !n.HasOnly(tree.ScanValue, tree.ScanAs, tree.ScanAt):
		p.refuseAt(n, "a nested change with more than an alias and a position")
	default:
		p.put(n, patch.Never, func(p *printer, n *tree.Node) {
			p.insertTarget(n.Child(tree.ScanValue))
			p.alias(n.Child(tree.ScanAs))
			if at := n.Child(tree.ScanAt); at != nil && p.has(syntax.ScanUnnest) {
				p.withOffset(at)
			} else {
				p.after("AT", at, (*printer).node)
			}
		})
	}
}

// updates writes the clauses after the table of an UPDATE.
func (p *printer) updates(ops []*tree.Node) {
	switch p.doc.Gap(layout.Clause); {
	case p.has(syntax.Unsets) && !slices.ContainsFunc(ops, func(op *tree.Node) bool { return op.Kind() != tree.Remove }):
		p.removals(ops)
	case p.has(syntax.ChangeSequences):
		p.updateSequence(ops)
	default:
		p.listClause("SET", ops, (*printer).setItem)
	}
}

// updateSequence writes SET clauses and nested changes, one after another.
func (p *printer) updateSequence(ops []*tree.Node) {
	for len(ops) > 0 {
		count := 1
		for ops[0].Kind() == tree.Assignment && count < len(ops) && followsComma(ops[count], ops[count-1]) {
			count++
		}
		run, rest := ops[:count], ops[count:]
		if p.doc.Gap(layout.Clause); run[0].Kind() == tree.DML {
			p.nestedChange(run[0])
		} else {
			p.listClause("SET", run, func(p *printer, op *tree.Node) {
				if op != run[count-1] || op.Kind() != tree.Assignment || len(rest) == 0 || rest[0].Kind() != tree.DML {
					p.setItem(op)
					return
				}
				p.put(op, patch.Never, func(p *printer, op *tree.Node) {
					p.target(op.Child(tree.AssignmentTarget))
					p.after("=", op.Child(tree.AssignmentValue), (*printer).beforeParen)
				})
			})
		}
		ops = rest
	}
}

// beforeParen writes an expression that a parenthesis follows, which would call a name at its end.
func (p *printer) beforeParen(n *tree.Node) {
	last := n
	for last.Kind() == tree.Binary {
		last = last.Child(tree.BinaryRight)
	}
	switch last.Kind() {
	case tree.Lit, tree.Missing, tree.Struct, tree.List, tree.Call:
		p.expr(n)
	default:
		p.parenthesized(n)
	}
}

func (p *printer) setItem(op *tree.Node) {
	switch op.Kind() {
	case tree.Assignment:
		p.node(op)
	case tree.DML:
		p.nestedChange(op)
	default:
		p.refuseAt(op, "an UPDATE that does more than SET")
	}
}

// insertWords returns the keywords that start an insertion.
func (p *printer) insertWords(n *tree.Node, nested bool) string {
	switch mode := enum[ast.InsertMode](n, tree.InsertMode); {
	case n.Flag(tree.InsertOrIgnore):
		p.require(syntax.InsertOr, "INSERT OR IGNORE")
		return "INSERT OR IGNORE INTO"
	case mode == ast.PlainInsert:
	case p.has(syntax.InsertOr) && mode == ast.Upsert:
		return "INSERT OR UPDATE INTO"
	case p.has(syntax.InsertOr):
		return "INSERT OR REPLACE INTO"
	case !p.has(syntax.Changes) && (mode != ast.Upsert || nested || !p.has(syntax.InsertsAnyValue)):
		p.refuse(insertModes[mode])
	}
	return insertModes[n.Enum(tree.InsertMode)]
}

func (p *printer) tableInsert(n *tree.Node, nested bool) {
	p.prefix(p.insertWords(n, nested))
	p.insertTarget(n.Child(tree.InsertTarget))
	p.spaced(n.Child(tree.InsertHints))
	if as := n.Child(tree.InsertAs); as != nil && p.has(syntax.InsertsDocuments) {
		p.refuseAt(as, "an alias in INSERT")
	}
	p.after("AS", n.Child(tree.InsertAs), (*printer).node)
	at, columns, values := n.Child(tree.InsertAt), n.Child(tree.InsertColumns), n.Child(tree.InsertValues)
	switch anyValue := p.has(syntax.InsertsAnyValue); {
	case at != nil && (!nested || !anyValue):
		p.refuseAt(at, "INSERT … AT")
	case anyValue && (columns != nil || values.Kind() == tree.Bag && values.Flag(tree.BagValues)):
		p.refuse("INSERT with columns or VALUES")
	case at != nil:
		p.after("AT", at, (*printer).beforeParen)
		p.space()
		p.parenthesized(values)
	case anyValue && !values.IsQuery():
		p.space()
		p.parenthesized(values)
	case anyValue:
		p.clause("", values, (*printer).query)
	case values.Kind() == tree.Bag && len(values.List()) > 0:
		p.spaced(columns)
		p.doc.Gap(layout.Clause)
		p.put(values, patch.Never, func(p *printer, rows *tree.Node) { p.listClause("VALUES", rows.List(), (*printer).insertedItem) })
	default:
		p.spaced(columns)
		p.clause("", values, (*printer).onlyQuery)
	}
	p.conflictClause(n.Child(tree.InsertOnConflict))
}

func (p *printer) insertedItem(n *tree.Node) {
	if kind := n.Kind(); p.has(syntax.InsertsDocuments) && (kind == tree.Struct || kind == tree.Parameter || kind == tree.NamedParameter) {
		p.node(n)
	} else {
		p.insertedRow(n)
	}
}

func (p *printer) insertedRow(n *tree.Node) {
	if n.Kind() != tree.List || n.Child(tree.ListElementType) != nil || len(n.List()) == 0 {
		p.refuseAt(n, "an inserted row that is not a list of values")
		return
	}
	p.put(n, patch.Never, (*printer).parenList)
}

// checkConflict refuses the forms of ON CONFLICT that only PartiQL has.
func (p *printer) checkConflict(n *tree.Node) {
	switch action := enum[ast.ConflictAction](n, tree.OnConflictAction); {
	case p.has(syntax.Changes):
	case p.has(syntax.ConflictReplaces) && action != ast.DoUpdate && !slices.ContainsFunc(n.Children(), func(c *tree.Node) bool { return c != nil }):
	case p.has(syntax.ConflictUpdates) && n.Child(tree.OnConflictWhen) == nil && (action == ast.DoNothing || action == ast.DoUpdate && len(n.List()) > 0):
	default:
		p.refuse("this form of ON CONFLICT")
	}
}

// returnedRows writes a Returning that has a projection.
func (p *printer) returnedRows(n *tree.Node) {
	projection := n.Child(tree.ReturningProjection)
	p.doc.Open()
	switch isList := projection.Kind() == tree.SelectList; {
	case isList && p.has(syntax.ThenReturn):
		if p.words("THEN RETURN"); n.Flag(tree.ReturningWithAction) {
			p.suffix("WITH ACTION")
			p.after("AS", n.Child(tree.ReturningActionAs), (*printer).node)
		}
		p.spaced(projection)
	case n.Flag(tree.ReturningWithAction):
		p.refuse("WITH ACTION")
	case isList && p.has(syntax.ReturningList):
		p.text("RETURNING")
		p.spaced(projection)
	case projection.Kind() == tree.SelectValue && p.has(syntax.ReturningValue):
		p.prefix("RETURNING")
		p.put(projection, patch.Never, func(p *printer, n *tree.Node) { p.expr(n.Child(tree.SelectValueValue)) })
	default:
		p.refuse("this form of RETURNING")
	}
	p.doc.Close()
}
