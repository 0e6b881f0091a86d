package patch

import (
	"testing"

	"github.com/stretchr/testify/assert"

	"github.com/ionql/ionql/ast"
)

func TestExampleOfTheOverview(t *testing.T) {
	const src = "f( x  *  b ,c )"
	call := parse[*ast.Call](t, src)
	quotient := call.Args().At(0).(*ast.Binary).WithLeft(parse[ast.Expr](t, "1+2")).WithOp(ast.Divide)
	assert.Equal(t, "f( (1 + 2)  /  b ,c ,n )", patched(t, src, call, call.WithArgs(quotient, call.Args().At(1), ast.NewID("n"))))
}

func TestMergeOfLists(t *testing.T) {
	checkLists(t, []listCase{
		{"[ a ,b,  c ]", "0n2", "[ a ,n,  c ]"},
		{"[ a ,b,  c ]", "210", "[ c ,b,  a ]"},
		{"[ a ,b,  c ]", "12", "[ b,  c ]"},
		{"[ a ,b,  c ]", "01", "[ a ,b ]"},
		{"[ a ,b,  c ]", "0n12", "[ a ,n ,b,  c ]"},
		{"[a]", "0n", "[a, n]"},
		{"[a]", "", "[]"},
		{"[a,\r\n\tb]", "01n", "[a,\r\n\tb,\r\n\tn]"},
		{"[( a ), b]", "10", "[b, ( a )]"},
	})
}

func TestRespell(t *testing.T) {
	for _, c := range []struct {
		src  string
		op   ast.BinaryOp
		want string
	}{
		{"a  *\n b", ast.Divide, "a  /\n b"},
		{"a*b", ast.Divide, "a/b"},
		{"a*b", ast.Or, "a OR b"},
		{"a /* 1 */ * -- 2\nb", ast.Or, "a /* 1 */ OR -- 2\nb"},
		{"a*-1", ast.Subtract, "a- -1"},
		{"a  or  b", ast.Or, "a  or  b"},
	} {
		binary := parse[*ast.Binary](t, c.src)
		assert.Equal(t, c.want, patched(t, c.src, binary, binary.WithOp(c.op)))
	}
}

func TestParens(t *testing.T) {
	sum := ast.NewBinary(ast.Add, ast.NewID("m"), ast.NewID("n"))
	for src, want := range map[string]string{"x * b": "(m + n) * b", "( x ) * b": "( m + n ) * b", "((x)) * b": "((m + n)) * b"} {
		product := parse[*ast.Binary](t, src)
		assert.Equal(t, want, patched(t, src, product, product.WithLeft(sum)))
	}

	// Parentheses that the source omits stay out until the operator beside them changes.
	const src = "a+b - c"
	difference := parse[*ast.Binary](t, src)
	assert.Equal(t, "a+b - n", patched(t, src, difference, difference.WithRight(ast.NewID("n"))))
	assert.Equal(t, "(a+b) * c", patched(t, src, difference, difference.WithOp(ast.Multiply)))
}

func TestOtherBracketsStayOrGoTogether(t *testing.T) {
	const src = "bag( a )"
	bag, n := parse[*ast.Bag](t, src), ast.NewID("n")
	assert.Equal(t, "bag( n )", patched(t, src, bag, bag.WithItems(n)))
	assert.Equal(t, "<<a, n>>", patched(t, src, bag, bag.WithItems(bag.Items().At(0), n)))
}

func TestChildrenInAnotherOrderGetFreshGaps(t *testing.T) {
	const src = "[ a*b ,c ]"
	list := parse[*ast.List](t, src)
	reversed := func(node ast.Node) *Outline { return (&outliner{reversed: true}).finish(node) }
	text, _ := Apply(sourceOf(src), reversed(list), reversed(withItems(list, "0n")))
	assert.Equal(t, "[n, a*b]", text)
}

func TestOperatorsAreKnownByTheirForm(t *testing.T) {
	a := ast.NewID("a")
	assert.True(t, isOperator(outlineOf(ast.NewBinary(ast.Or, a, a)).parts(0)))
	assert.True(t, isOperator(outlineOf(ast.NewSexp(a, a)).parts(0)), "it has no brackets here")
	assert.False(t, isOperator(outlineOf(ast.NewList(a, a)).parts(0)))
	assert.False(t, isOperator(outlineOf(a).parts(0)))
}
