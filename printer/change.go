package printer

import (
	"cmp"

	"github.com/ionql/ionql/ast"
	"github.com/ionql/ionql/internal/syntax"
	"github.com/ionql/ionql/internal/syntax/layout"
	"github.com/ionql/ionql/internal/tree"
	"github.com/ionql/ionql/printer/internal/patch"
)

func (p *printer) change(n *tree.Node) { p.changeOf(n, false) }

func (p *printer) changeOf(n *tree.Node, nested bool) {
	p.inChange = true
	p.doc.Open()
	if p.has(syntax.TableChanges) {
		p.tableChange(n, nested)
	} else {
		p.require(syntax.Changes, "a statement that changes data")
		p.sourceChange(n)
	}
	orderBy, limit, offset := n.Child(tree.DMLOrderBy), n.Child(tree.DMLLimit), n.Child(tree.DMLOffset)
	if cut := cmp.Or(orderBy, limit, offset); cut != nil && (!p.has(syntax.OrderedDeletes) || n.List()[0].Kind() != tree.Delete) {
		p.refuseAt(cut, "ORDER BY, LIMIT or OFFSET in this change")
	}
	p.tail(orderBy, limit, offset)
	p.requireFor(n.Child(tree.DMLAssertRows), syntax.RowAssertions, "ASSERT_ROWS_MODIFIED")
	p.clause("ASSERT_ROWS_MODIFIED", n.Child(tree.DMLAssertRows), (*printer).expr)
	p.clause("", n.Child(tree.DMLReturning), (*printer).node)
	p.doc.Close()
}

// sourceChange writes PartiQL's DML, which applies any operations to any source.
func (p *printer) sourceChange(n *tree.Node) {
	from, where, ops := n.Child(tree.DMLFrom), n.Child(tree.DMLWhere), n.List()
	switch {
	case ops[0].Kind() == tree.Delete:
		p.node(ops[0])
		p.after("FROM", from, (*printer).source)
		p.using(n)
		p.clause("WHERE", where, (*printer).expr)
	case from == nil:
		p.operations(ops, false)
	case n.Child(tree.DMLUsing) == nil && goesFromFirst(n):
		p.prefix("FROM")
		p.source(from)
		p.clause("WHERE", where, (*printer).expr)
		p.doc.Gap(layout.Clause)
		p.operations(ops, false)
	default:
		p.prefix("UPDATE")
		p.source(from)
		p.doc.Gap(layout.Clause)
		p.operations(ops, where != nil)
		p.using(n)
		p.clause("WHERE", where, (*printer).expr)
	}
}

// using writes the rows that an UPDATE or a DELETE only reads.
func (p *printer) using(n *tree.Node) {
	using, ops := n.Child(tree.DMLUsing), n.List()
	switch last := ops[len(ops)-1].Kind(); {
	case using == nil:
	case n.Child(tree.DMLFrom).Kind() != tree.Scan:
		p.refuseAt(using, "a change of joined rows that reads others")
	case last == tree.Delete:
		p.requireFor(using, syntax.DeleteUsing, "DELETE … USING")
		p.clause("USING", using, (*printer).source)
	case p.has(syntax.UpdateFrom) && (last == tree.Assignment || last == tree.DML):
		p.clause("FROM", using, (*printer).source)
	default:
		p.refuseAt(using, "UPDATE … FROM")
	}
}

// goesFromFirst reports whether the condition is written before the operations.
// Positional parameters decide that before the hint does.
func goesFromFirst(n *tree.Node) bool {
	where, ops := n.Child(tree.DMLWhere), n.List()
	if where == nil {
		return n.Flag(tree.DMLFromFirst)
	}
	// An action that can take a condition would take the statement's.
	if conflict := conflictOf(ops[len(ops)-1]); conflict != nil && conflict.Child(tree.OnConflictWhere) == nil &&
		enum[ast.ConflictAction](conflict, tree.OnConflictAction) != ast.DoNothing {
		return true
	}
	if inWhere := anyParameter(where); inWhere > 0 {
		if inOps := anyParameter(ops...); inOps > 0 {
			return inWhere < inOps
		}
	}
	return n.Flag(tree.DMLFromFirst)
}

func conflictOf(op *tree.Node) *tree.Node {
	switch op.Kind() {
	case tree.Insert:
		return op.Child(tree.InsertOnConflict)
	case tree.InsertValue:
		return op.Child(tree.InsertValueOnConflict)
	}
	return nil
}

// anyParameter returns the index of some positional parameter of the trees, or 0.
func anyParameter(nodes ...*tree.Node) int {
	for _, n := range nodes {
		switch {
		case n == nil:
		case n.Kind() == tree.Parameter:
			return n.Int()
		default:
			if index := anyParameter(n.Children()...); index > 0 {
				return index
			}
		}
	}
	return 0
}

// operations writes SET, REMOVE and INSERT clauses.
func (p *printer) operations(ops []*tree.Node, beforeWhere bool) {
	for first := true; len(ops) > 0; first = false {
		if !first {
			p.doc.Gap(layout.Clause)
		}
		count := 1
		for count < len(ops) && followsComma(ops[count], ops[count-1]) {
			count++
		}
		switch op := ops[0]; {
		case op.Kind() == tree.Assignment:
			p.listClause("SET", ops[:count], (*printer).node)
		case op.Kind() == tree.Remove:
			p.removals(ops[:count])
		case op.Kind() == tree.DML:
			p.refuseAt(op, "a change within a change")
		case op.Kind() == tree.Insert && len(ops) == 1 && beforeWhere:
			p.put(op, patch.Never, func(p *printer, op *tree.Node) { p.insertWith(op, (*printer).expr) })
		default:
			p.node(op)
		}
		ops = ops[count:]
	}
}

func followsComma(op, previous *tree.Node) bool {
	return op.Kind() == previous.Kind() &&
		(op.Kind() == tree.Assignment && !op.Flag(tree.AssignmentRepeatedSet) || op.Kind() == tree.Remove && op.Flag(tree.RemoveAfterComma))
}

func (p *printer) assignment(n *tree.Node) {
	p.target(n.Child(tree.AssignmentTarget))
	p.after("=", n.Child(tree.AssignmentValue), (*printer).expr)
}

func (p *printer) removals(ops []*tree.Node) {
	p.node(ops[0])
	p.doc.Indent()
	for _, op := range ops[1:] {
		p.doc.Comma()
		p.doc.Gap(layout.Fill)
		p.put(op, patch.Never, func(p *printer, op *tree.Node) { p.target(op.Child(tree.RemoveTarget)) })
	}
	p.doc.Dedent()
}

func (p *printer) remove(n *tree.Node) {
	if p.has(syntax.Unsets) {
		p.prefix("UNSET")
	} else {
		p.prefix("REMOVE")
	}
	p.target(n.Child(tree.RemoveTarget))
}

var (
	insertModes = [...]string{ast.PlainInsert: "INSERT INTO", ast.Upsert: "UPSERT INTO", ast.Replace: "REPLACE INTO"}
	// Names in parentheses would be read as the columns.
	beforeColumns = []syntax.Token{syntax.LParen, syntax.Comma}
)

// insertTarget writes a target that no comment splits, since a bracket after a
// space would start the values.
func (p *printer) insertTarget(n *tree.Node) {
	p.inTarget = true
	p.put(n, patch.Never, func(p *printer, n *tree.Node) {
		p.unbroken = true
		p.targetName(n)
		p.unbroken = false
	})
	p.inTarget = false
}

func (p *printer) insert(n *tree.Node) {
	if p.has(syntax.TableChanges) {
		p.tableInsert(n, n.Child(tree.InsertAt) != nil) // on its own, it may be either
	} else {
		p.insertWith(n, (*printer).query)
	}
}

func (p *printer) insertWith(n *tree.Node, writeValues form) {
	if at := n.Child(tree.InsertAt); at != nil {
		p.refuseAt(at, "INSERT … AT with several values")
	}
	p.prefix(p.insertWords(n, false))
	p.insertTarget(n.Child(tree.InsertTarget))
	p.spaced(n.Child(tree.InsertHints))
	p.after("AS", n.Child(tree.InsertAs), (*printer).node)
	p.spaced(n.Child(tree.InsertColumns))
	values := n.Child(tree.InsertValues)
	if p.space(); p.level(values) == enclosedOnly {
		p.doc.Gap(layout.Clause)
	}
	switch {
	case values.Kind() == tree.Default:
		p.put(values, patch.Never, token("DEFAULT VALUES"))
	case p.isValues(values):
		p.query(values)
	case n.Child(tree.InsertColumns) == nil && values.Kind() != tree.List && !leftmost(values).IsQuery():
		p.avoid(beforeColumns)
		writeValues(p, values)
	default:
		writeValues(p, values)
	}
	p.conflictClause(n.Child(tree.InsertOnConflict))
}

func (p *printer) insertValue(n *tree.Node) {
	p.prefix("INSERT INTO")
	p.insertTarget(n.Child(tree.InsertValueTarget))
	p.after("VALUE", n.Child(tree.InsertValueValue), (*printer).expr)
	p.after("AT", n.Child(tree.InsertValueAt), (*printer).expr)
	p.clause("", n.Child(tree.InsertValueOnConflict), (*printer).node)
}

// conflictClause writes any ON CONFLICT after a query, whose last join must not take the ON.
func (p *printer) conflictClause(n *tree.Node) {
	if n != nil && p.bareJoinEnd == p.doc.Len() {
		p.suffix("ON TRUE")
	}
	p.clause("", n, (*printer).node)
}

var conflictActions = [...]string{ast.DoNothing: "DO NOTHING", ast.DoReplace: "DO REPLACE", ast.DoUpdate: "DO UPDATE"}

func (p *printer) onConflict(n *tree.Node) {
	p.checkConflict(n)
	p.doc.Open()
	p.words("ON CONFLICT")
	p.spaced(n.Child(tree.OnConflictColumns))
	if constraint := n.Child(tree.OnConflictConstraint); p.has(syntax.ConflictUpdates) {
		p.after("ON UNIQUE CONSTRAINT", constraint, (*printer).node)
	} else {
		p.after("ON CONSTRAINT", constraint, (*printer).node)
	}
	p.after("WHERE", n.Child(tree.OnConflictWhen), (*printer).expr)
	action := enum[ast.ConflictAction](n, tree.OnConflictAction)
	p.suffix(conflictActions[action])
	p.doc.Indent()
	switch value := n.Child(tree.OnConflictValue); {
	case len(n.List()) > 0:
		p.doc.Gap(layout.Clause)
		p.listClause("SET", n.List(), (*printer).node)
	case value != nil:
		p.clause("VALUE", value, (*printer).expr)
	case action != ast.DoNothing && !p.has(syntax.ConflictReplaces):
		p.suffix("EXCLUDED")
	}
	p.clause("WHERE", n.Child(tree.OnConflictWhere), (*printer).expr)
	p.doc.Dedent()
	p.doc.Close()
}

func (p *printer) returning(n *tree.Node) {
	if n.Child(tree.ReturningProjection) != nil {
		p.returnedRows(n)
		return
	}
	p.require(syntax.Changes, "RETURNING with OLD or NEW")
	p.listClause("RETURNING", n.List(), (*printer).node)
}

var rowImages = [...]string{
	ast.AllOld: "ALL OLD", ast.AllNew: "ALL NEW", ast.ModifiedOld: "MODIFIED OLD", ast.ModifiedNew: "MODIFIED NEW",
}

func (p *printer) returned(n *tree.Node) {
	p.prefix(rowImages[n.Enum(tree.ReturnedImage)])
	if value := n.Child(tree.ReturnedValue); value != nil {
		p.expr(value)
	} else {
		p.text("*")
	}
}
