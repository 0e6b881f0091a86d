package interp

import (
	"slices"

	"github.com/ionql/ionql/ast"
	"github.com/ionql/ionql/eval/internal/fault"
	"github.com/ionql/ionql/eval/internal/value"
	"github.com/ionql/ionql/internal/scope"
)

// key is a key of GROUP BY.
type key struct {
	expr    ast.Expr
	name    string
	isNamed bool           // it is written as an alias or a position, or has an alias
	star    ast.SelectItem // in place of expr, for GROUP BY ALL: its columns are the key
}

func (m *machine) planNames(p *plan) {
	list := scope.ListIn(p.node.Projection())
	if list == nil {
		return
	}
	unnamed, stars := 0, 0
	p.aliases = map[string][]int{}
	for i, item := range list.Items().All() {
		column, ok := item.(*ast.Column)
		if !ok {
			stars++
			p.names, p.items = append(p.names, m.numbered(stars)), append(p.items, nil)
			continue
		}
		p.items = append(p.items, column.Value())
		if stars == 0 {
			p.beforeStar++
		}
		if m.naming.NumbersAllItems {
			unnamed = i
		}
		name := m.nameOf(column.As(), column.Value(), func() int { unnamed++; return unnamed })
		if p.names = append(p.names, name); column.As() != nil || !m.naming.LacksAliases {
			p.aliases[scope.Fold(name)] = append(p.aliases[scope.Fold(name)], i)
		}
	}
	if stars == 0 {
		p.columns = p.names
	}
	for item := range list.Items().Values() {
		if star, ok := item.(*ast.ModifiedStar); ok {
			for column := range star.Replace().Values() {
				name := column.As().Text()
				p.aliases[scope.Fold(name)] = append(p.aliases[scope.Fold(name)], len(p.items))
				p.names, p.items = append(p.names, name), append(p.items, column.Value())
			}
		}
	}
}

// item returns the expression of a column of the SELECT list, from 0.
func (p *plan) item(i int) ast.Expr { return p.items[i] }

// ordinal returns the position, from 1, that a key of GROUP BY or ORDER BY
// stands for, or 0. It is checked against the columns, if they are known.
func (m *machine) ordinal(expr ast.Expr, columns []string) int {
	lit, ok := expr.(*ast.Lit)
	if !ok || !m.rules.SQLQueries {
		return 0
	}
	n, ok := lit.Value().Int64()
	if ok && (n < 1 || columns != nil && n > int64(len(columns))) {
		m.fail(lit, fault.InvalidQuery, "the query has no column %d", n)
	}
	return int(n)
}

func (x *extractor) planKeys() {
	p := x.plan
	if p.sets = []keySet{nil}; p.node.GroupBy() == nil {
		return
	}
	if p.node.GroupBy().Inferred() {
		x.inferKeys()
		return
	}
	// A name that the SELECT list itself reads is a column, not an alias.
	read := map[string]bool{}
	x.inspect(p.node.Projection(), func(node ast.Node) bool {
		if id, ok := node.(*ast.ID); ok {
			read[scope.Fold(id.Name())] = true
		}
		if c, ok := x.column(node); ok && x.hasColumns() && len(c.fields) > 0 {
			read[scope.Fold(c.fields[0].Text)] = true
		}
		return true
	})
	keys := p.node.GroupBy().Keys().Slice()
	hasSets := slices.ContainsFunc(keys, func(k *ast.GroupKey) bool { return x.standsForSets(k.Value()) })
	p.sets = x.setsOfAll(keys, func(written *ast.GroupKey) int {
		k := x.planKey(written, read)
		if hasSets {
			isSame := func(old key) bool { return (written.As() == nil || old.name == k.name) && x.same(old.expr, k.expr) }
			if i := slices.IndexFunc(p.keys, isSame); i >= 0 {
				return i
			}
		}
		p.keys = append(p.keys, k)
		return len(p.keys) - 1
	})
	x.checkSets()
}

func (x *planner) planKey(k *ast.GroupKey, read map[string]bool) key {
	p, expr, namesake := x.plan, k.Value(), k.Value()
	if !p.hasPlainKeys {
		if expr = x.groupedItem(expr, read); p.names != nil && x.ordinal(k.Value(), nil) > p.beforeStar {
			x.fail(k, fault.NotEvaluated, "GROUP BY is not evaluated with the number of a column that is in or after a star")
		}
	}
	if x.hasColumns() { // an alias does not hide a column from the SELECT list
		namesake = expr
	}
	c, _ := x.column(expr)
	endsInField := x.hasColumns() && len(c.fields) > 1 || !x.naming.NamesRows && scope.Is[*ast.Path](expr)
	if endsInField || c.apart { // its last name is no column, or means that of USING
		namesake = nil
	}
	name := x.nameOf(k.As(), namesake, func() int { return len(p.keys) + 1 })
	return key{expr: expr, name: name, isNamed: k.As() != nil || expr != k.Value()}
}

// variable returns the index of the FROM or LET variable that a name is, or -1.
func (p *plan) variable(id *ast.ID) int { return slices.IndexFunc(p.variables, nameOfID(id).Matches) }

// namesKey reports whether a name is that of a group key or of GROUP AS.
func (p *plan) namesKey(id *ast.ID) bool {
	name := nameOfID(id)
	if groupBy := p.node.GroupBy(); groupBy != nil && groupBy.As() != nil && name.Matches(groupBy.As().Text()) {
		return true
	}
	return slices.ContainsFunc(p.keys, func(k key) bool { return name.Matches(k.name) })
}

// declaresNames reports whether a node starts a scope of its own.
func declaresNames(node ast.Node) bool {
	_, isQuantified := node.(*ast.Quantified)
	return isQuantified || ast.IsQuery(node)
}

// sortKey is a key of ORDER BY.
type sortKey struct {
	expr       ast.Expr
	descending bool
	order      value.Order
	isOrdinal  bool // the key was a number, and a star hides its column until there is a row
}

func (m *machine) sortKeys(orderBy *ast.OrderBy, resolve func(ast.Expr) ast.Expr) []sortKey {
	if orderBy == nil {
		return nil
	}
	var keys []sortKey
	for k := range orderBy.Keys().Values() {
		order := m.rules.Order
		if k.Nulls() != ast.DefaultNulls {
			order.AbsentFirst = (k.Nulls() == ast.NullsFirst) != k.Descending()
		}
		keys = append(keys, sortKey{expr: resolve(k.Value()), descending: k.Descending(), order: order})
	}
	return keys
}

func (k sortKey) compare(a, b value.Value) int { return k.direct(k.order.Compare(a, b)) }

// direct turns an ascending order into the key's.
func (k sortKey) direct(order int) int {
	if k.descending {
		return -order
	}
	return order
}
