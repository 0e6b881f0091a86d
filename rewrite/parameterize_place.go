package rewrite

import (
	"github.com/ionql/ionql/ast"
	"github.com/ionql/ionql/internal/catalog"
	"github.com/ionql/ionql/internal/scope"
	"github.com/ionql/ionql/internal/syntax"
	"github.com/ionql/ionql/ion"
	"github.com/ionql/ionql/visitor"
)

// valueFields lists the fields in or below which a parameter may stand. All that
// is in another field, or in another type of node, stays as it is.
var valueFields = map[string][]string{
	"Unary": {"Operand"}, "Binary": {"Left", "Right"}, "In": {"Value", "Collection"}, "Like": {"Value", "Pattern", "Escape"},
	"Between": {"Value", "Low", "High"}, "Is": {"Value"}, "IsTruth": {"Value"}, "Cast": {"Value"}, "Interval": {"Value"},
	"Case": {"Operand", "Whens", "Else"}, "When": {"Test", "Result"}, "Quantified": {"Ranges", "Condition"},

	"QuantifiedLike": {"Value", "Patterns"}, "WithValues": {"Bindings", "Result"}, "Lambda": {"Body"},

	"Modifiers": {"Where", "HavingMax", "HavingMin"}, "StarCall": {"Modifiers"},
	"Call": {"Args", "Modifiers"}, "Aggregate": {"Arg", "Modifiers"}, "Over": {"Func", "Window"}, "Window": {"PartitionBy", "OrderBy"}, "NamedWindow": {"Window"},

	"List": {"Items"}, "Bag": {"Items"}, "Sexp": {"Items"}, "Struct": {"Fields"}, "Field": {"Value"}, "Row": {"Columns"},
	"ArrayQuery": {"Query"}, "Path": {"Root", "Steps"}, "IndexStep": {"Index"},

	"Select":     {"Projection", "From", "Let", "Where", "GroupLet", "Having", "Qualify", "Windows", "OrderBy", "Limit", "Offset"},
	"SelectList": {"Items"}, "SelectValue": {"Value"}, "Pivot": {"Value"}, "Column": {"Value"}, "AllFields": {"Value"},
	"Let": {"Bindings"}, "Binding": {"Value"}, "OrderBy": {"Keys"}, "SortKey": {"Value"}, "Scan": {"Value"}, "Join": {"Left", "Right", "On"},
	"SetOp": {"Left", "Right"}, "Ordered": {"Query", "OrderBy", "Limit", "Offset"}, "With": {"Bindings", "Query"},

	"SelectAs": {"List"}, "ModifiedStar": {"Star", "Replace"}, "ForUpdate": {"Query"}, "Hinted": {"Target"},
	"Sample": {"Source"}, "PivotTable": {"Source"}, "UnpivotTable": {"Source"}, "MatchRecognize": {"Source"},

	"FromQuery": {"From"}, "Pipe": {"Query", "Steps"}, "PipeWhere": {"Condition"}, "PipeSelect": {"Projection"},
	"PipeExtend": {"Columns"}, "PipeSet": {"Columns"}, "PipeLimit": {"Limit", "Offset"}, "PipeSource": {"Source"},
	"PipeSetOp": {"Queries"}, "PipeWith": {"Bindings"}, "PipeAssert": {"Condition", "Payload"},

	"Match": {"Graph", "Patterns", "Where"}, "GraphPattern": {"Parts", "Where"}, "GraphNode": {"Where"}, "GraphEdge": {"Where"},

	"Merge": {"Using", "On", "Clauses"}, "MergeClause": {"Condition", "Ops", "Values"},
	"DML": {"From", "Ops", "Using", "Where"}, "Assignment": {"Value"}, "Insert": {"Values", "OnConflict"}, "InsertValue": {"Value", "OnConflict"},
	"OnConflict": {"When", "Assignments", "Value", "Where"}, "Explain": {"Target"}, "Exec": {"Args"},
}

// groupedFields are those of a Select that see its groups.
var groupedFields = []string{"Projection", "GroupLet", "Having", "Qualify", "Windows", "OrderBy"}

// isSyntax reports whether an argument is a word or a name, such as a date part, though it may be written as a string.
func (p *parameterizer) isSyntax(n ast.Node, at *visitor.Cursor) bool {
	call, ok := at.Parent().(*ast.Call)
	if !ok || at.Slot().Field != "Args" {
		return false
	}
	isCollation := scope.Fold(call.Name()) == p.rules.Catalog.Calls.Collates && at.Slot().Index == call.Args().Len()-1
	if isCollation || p.rules.ReadsTableByName(call) {
		return true
	}
	_, isString := scope.StringOf(n)
	return isString && paramOf(p.rules, call, at.Slot().Index).Role == catalog.DatePart || redactor{rules: p.rules}.isKnownWord(call, at.Slot().Index)
}

// takesParameter reports whether a parameter with a value does in a slot what its literal does.
func (p *parameterizer) takesParameter(value ion.Value, at *visitor.Cursor) bool {
	// Where a float literal can be an exact number, a float parameter would change a type.
	if value.Type() == ion.FloatType && p.rules.Catalog.Values.DecimalLiteralType != "" && !isCompared(at) {
		return false
	}
	switch parent := at.Parent().(type) {
	case *ast.IndexStep, *ast.SortKey, *ast.Join:
		return false
	case *ast.Interval:
		return p.rules.Has(syntax.IntervalOfAny) && value.Type() == ion.IntType
	case *ast.Is, *ast.IsTruth:
		return !p.bindsWholeValues()
	case *ast.Unary:
		return !p.bindsWholeValues() || parent.Op() == ast.Not
	default:
		return true
	}
}

func isCompared(at *visitor.Cursor) bool {
	switch parent := at.Parent().(type) {
	case *ast.Binary:
		return parent.Op() >= ast.Eq && parent.Op() <= ast.NotDistinct
	case *ast.List:
		return scope.Is[*ast.In](grandparent(at))
	default:
		return scope.Is[*ast.Between](parent) || scope.Is[*ast.In](parent)
	}
}

func grandparent(at *visitor.Cursor) ast.Node {
	isParent := true
	for ancestor := range at.Ancestors() {
		if !isParent {
			return ancestor
		}
		isParent = false
	}
	return nil
}

func (p *parameterizer) bindsWholeValues() bool {
	return p.rules.Catalog.Binding() == catalog.BindsWholeValues
}

func isCollection(n ast.Node) bool {
	return scope.Is[*ast.List](n) || scope.Is[*ast.Bag](n) || scope.Is[*ast.Struct](n)
}

// isWhole reports whether no parameter may stand within a node. The members of
// IN, and the attributes of the item of an INSERT, are values of their own.
func (p *parameterizer) isWhole(n ast.Node, at *visitor.Cursor) bool {
	if !p.bindsWholeValues() || !isCollection(n) {
		return p.bindsWholeValues() && scope.Is[*ast.Path](n)
	}
	return at.Slot().Field != "Collection" && !scope.Is[*ast.InsertValue](at.Parent())
}

// literalsOfKeys returns the texts of the literals that must stay literals after
// a query's grouping. An engine sees that a + 1 is the key a + 1, but not that
// a + ? is. With DISTINCT, the keys of ORDER BY must match the items in that way.
func literalsOfKeys(query *ast.Select) (texts map[string]bool) {
	keys := groupKeys(query)
	if query.Distinct() && query.OrderBy() != nil {
		for key := range query.OrderBy().Keys().Values() {
			if !scope.Is[*ast.Lit](key.Value()) {
				keys = append(keys, key)
			}
		}
	}
	if len(keys) > 0 {
		texts = map[string]bool{}
	}
	for _, key := range keys {
		for part := range visitor.All[ast.Expr](key) {
			if scope.Is[*ast.Lit](part) || scope.Is[*ast.TypedLit](part) {
				texts[part.String()] = true
			}
		}
	}
	return texts
}

// groupKeys returns the keys of GROUP BY, and the items that they may name by alias or by position.
func groupKeys(query *ast.Select) (keys []ast.Node) {
	if query.GroupBy() == nil {
		return nil
	}
	inSets := false // where positions may stand too
	names, positions := map[string]bool{}, map[int64]bool{}
	for key := range query.GroupBy().Keys().Values() {
		if lit, ok := key.Value().(*ast.Lit); ok && lit.Value().Type() == ion.IntType && key.As() == nil {
			position, _ := lit.Value().Int64()
			positions[position] = true
			continue
		}
		keys = append(keys, key)
		inSets = inSets || scope.IsKeySets(key.Value())
		for id := range visitor.All[*ast.ID](key) {
			names[scope.Fold(id.Name())] = true
		}
	}
	list, ok := listOf(query)
	if !ok {
		return keys
	}
	if inSets || len(positions) > 0 && scope.HasStar(list) || query.GroupBy().Keys().Len() == 0 { // any item may be a key
		return append(keys, list)
	}
	for i, item := range list.Items().All() {
		if column, ok := item.(*ast.Column); ok && (positions[int64(i+1)] || column.As() != nil && names[scope.Fold(column.As().Text())]) {
			keys = append(keys, column)
		}
	}
	return keys
}
