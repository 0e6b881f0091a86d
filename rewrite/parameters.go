package rewrite

import (
	"slices"
	"strconv"
	"strings"

	"github.com/ionql/ionql/ast"
	"github.com/ionql/ionql/internal/catalog"
	"github.com/ionql/ionql/internal/scope"
	"github.com/ionql/ionql/internal/subst"
	"github.com/ionql/ionql/internal/syntax"
	"github.com/ionql/ionql/ion"
	"github.com/ionql/ionql/visitor"
)

// RenumberParameters numbers each ? by its place in the text, as the printer requires.
// Call it after a rewrite that adds, drops, copies or reorders them. It also returns the
// number that each had, from 1, so that newValues[i] is oldValues[former[i]-1].
// A parameter such as $1 keeps its number, and is not in that list.
func RenumberParameters[N ast.Node](root N) (result N, former []int, err error) {
	if err := ast.Validate(root); err != nil {
		return result, nil, err
	}
	result, former = subst.Renumber(root)
	return result, former, nil
}

// openTag marks the number of a parameter, in place of its value.
const openTag = "$parameter"

func openIndex(value ion.Value) (int, bool) {
	index, ok := value.Int64()
	return int(index), ok && index > 0 && slices.Equal(value.Annotations(), []string{openTag})
}

// mostNumbered bounds the n of a $n, since there is a value for each number up to it.
const mostNumbered = 1 << 20

// parameterList adds parameters to those of a statement, in the same style.
type parameterList struct {
	config
	rules    scope.Rules
	given    int         // the highest number of a positional one; new ones come after it
	numbered bool        // some are written as $1
	added    []ion.Value // the values of the new ones
}

func newParameterList(root ast.Node, c config) (l parameterList, err error) {
	l.config = c
	if l.rules, err = c.rules(); err != nil {
		return l, err
	}
	for parameter := range visitor.All[*ast.Parameter](root) {
		switch {
		case c.prefix != "":
			return l, unsafeAt(parameter, "cannot add named parameters to a statement that has positional ones")
		case parameter.Numbered() && parameter.Index() > mostNumbered:
			return l, unsafeAt(parameter, "cannot list the values of %d parameters", parameter.Index())
		}
		l.given, l.numbered = max(l.given, parameter.Index()), l.numbered || parameter.Numbered()
	}
	if c.hasValues && len(c.values) != l.given {
		return l, errorf("got %d values, and the statement takes %d", len(c.values), l.given)
	}
	if c.prefix != "" {
		err = l.checkPrefix(root)
	}
	return l, err
}

func (l *parameterList) checkPrefix(root ast.Node) error {
	if !l.rules.Has(syntax.AtParameters) && !l.rules.Has(syntax.DollarParameters) {
		return errorf("%s has no named parameters", l.rules.Title)
	}
	if !l.rules.IsBareName(l.prefix + "1") {
		return errorf("%q cannot start the name of a parameter", l.prefix)
	}
	for parameter := range visitor.All[*ast.NamedParameter](root) {
		number, ok := strings.CutPrefix(scope.Fold(parameter.Name()), scope.Fold(l.prefix))
		if ok && number != "" && strings.Trim(number, "0123456789") == "" {
			return unsafeAt(parameter, "the statement has a parameter %s already; give another prefix", parameter.Name())
		}
	}
	return nil
}

// canAdd reports whether engines take one more parameter in a statement.
func (l *parameterList) canAdd(root ast.Node) bool {
	return l.prefix != "" || l.numbered ||
		l.rules.Has(syntax.QuestionParameters) && l.rules.Catalog.Binding() != catalog.BindsNothing && first[*ast.NamedParameter](root) == nil
}

// add returns a parameter for a value. Its number holds until finish.
func (l *parameterList) add(value ion.Value) ast.Expr {
	l.added = append(l.added, value)
	return ast.NewParameter(l.given + len(l.added)).WithNumbered(l.numbered)
}

// finish gives the parameters of a statement their last numbers or names, and returns their values.
func (l *parameterList) finish(root ast.Node) (_ ast.Node, values []ion.Value) {
	if l.numbered {
		for index := range l.given + len(l.added) {
			values = append(values, l.value(index+1))
		}
		return root, values
	}
	root, former := subst.Renumber(root)
	for _, index := range former {
		values = append(values, l.value(index))
	}
	if l.prefix != "" {
		root = copyTree(root, func(n ast.Node) ast.Node {
			if parameter, ok := n.(*ast.Parameter); ok {
				return ast.InPlaceOf(ast.NewNamedParameter(l.prefix+strconv.Itoa(parameter.Index())), parameter)
			}
			return n
		})
	}
	return root, values
}

func (l *parameterList) value(index int) ion.Value {
	switch {
	case index > l.given:
		return l.added[index-l.given-1]
	case l.hasValues:
		return l.values[index-1]
	}
	return ion.Int(int64(index)).WithAnnotations(openTag)
}
