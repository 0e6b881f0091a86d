package translate

import (
	"maps"
	"math"

	"github.com/ionql/ionql/ast"
	"github.com/ionql/ionql/internal/catalog"
	"github.com/ionql/ionql/internal/scope"
	"github.com/ionql/ionql/internal/syntax"
	"github.com/ionql/ionql/ion"
)

// A bridge says in the target what a call means, where the catalog alone cannot.
// It returns nil to leave the call to the catalog.
type bridge func(t *translator, s *site, meaning string, args arguments) ast.Expr

// bridges are by meaning, or by name for a function that has none.
var bridges = map[string]bridge{
	"position": bridgePosition, "position_or_negative": bridgePosition,

	"standard_substring": bridgeSubstring, "clamped_substring": bridgeSubstring, "signed_substring": bridgeSubstring,

	"trim": bridgeTrim, "ltrim": bridgeTrim, "rtrim": bridgeTrim, "trim_side": bridgeTrim,

	"pow": bridgePower, "if": bridgeIf, "div": bridgeDiv,

	"attribute_exists": bridgePresence, "attribute_not_exists": bridgePresence, "size": bridgeSize,
}

// notFound is what each kind of search gives for a part that is not there.
var notFound = map[string]int{"position": 0, "position_or_negative": -1}

func bridgePosition(t *translator, s *site, meaning string, args arguments) ast.Expr {
	for other, absent := range notFound {
		call, ok := t.callMeaning(other, args)
		if other == meaning || !ok {
			continue
		}
		call = call.WithKeywords(t.to.Has(syntax.KeywordCallForms))
		t.checkEngines(s, catalog.Name(call))
		if !t.canRepeat(s.old.(ast.Expr)) {
			t.warn(s, FunctionDiffers, "for a part that is not there, SOURCE gives %d and TARGET %d", notFound[meaning], absent)
			return call
		}
		test := ast.NewBinary(ast.Eq, repeated(call), integer(absent))
		return ast.NewCase(ast.NewWhen(test, integer(notFound[meaning]))).WithElse(call)
	}
	return nil
}

// bridgeSubstring relies on the three kinds being alike from position 1 on, for
// a length that is not negative. Only the clamped kind takes a negative one.
func bridgeSubstring(t *translator, s *site, meaning string, args arguments) ast.Expr {
	if _, ok := t.callMeaning(meaning, args); ok && t.to.Catalog.Engines == nil {
		return nil
	}
	start, isKnown := integerOf(args["start"])
	length, hasLength := integerOf(args["length"])
	switch {
	case isKnown && start == 0 && meaning != "standard_substring", isKnown && start < 0 && meaning == "clamped_substring":
		args["start"] = replacing(args["start"], integer(1))
	case isKnown && start < 1 && start > math.MinInt32 && meaning == "standard_substring" && (args["length"] == nil || hasLength && length >= 0):
		args["start"] = replacing(args["start"], integer(1))
		if hasLength {
			args["length"] = replacing(args["length"], ast.NewLit(ion.Int(max(length+start-1, 0))))
		}
	case !isKnown || start < 1:
		t.warn(s, FunctionDiffers, "SOURCE and TARGET differ on a substring that starts before position 1")
	}
	if meaning == "clamped_substring" && args["length"] != nil && (!hasLength || length < 0) {
		t.warn(s, FunctionDiffers, "SOURCE and TARGET differ on a substring of negative length")
	}
	for _, other := range []string{"standard_substring", "clamped_substring", "signed_substring"} {
		if call, ok := t.callMeaning(other, args); ok {
			return call
		}
	}
	return nil
}

var trimsBySide = map[string]string{"both": "trim", "leading": "ltrim", "trailing": "rtrim"}

func bridgeTrim(t *translator, s *site, meaning string, args arguments) ast.Expr {
	old := s.old.(*ast.Call)
	if meaning == "trim_side" {
		side, _ := scope.StringOf(args["0"])
		meaning, args = trimsBySide[side], maps.Clone(args)
		delete(args, "0")
	} else if meaning == "trim" && len(args) == 2 && !old.Keywords() && t.from.Catalog.Engines != nil {
		t.warn(s, FunctionDiffers, "the engines of SOURCE do not agree on which argument of TRIM is the text")
	}
	if t.to.Has(syntax.KeywordCallForms) && t.from.Has(syntax.KeywordCallForms) {
		return nil
	}
	if meaning == "trim" && len(args) == 2 && t.to.Catalog.Engines != nil && t.canRepeat(args["characters"]) {
		// Engines agree on the order of the arguments of these two.
		if right, ok := t.callMeaning("rtrim", args); ok {
			return ast.NewCall("ltrim", right, repeated(args["characters"]))
		}
	}
	call, ok := t.callMeaning(meaning, args)
	if !ok && len(args) == 1 {
		call, ok = t.callMeaning(meaning, arguments{"value": args["value"], "characters": text(" ")})
	}
	if !ok {
		return nil
	}
	if catalog.Name(call) == "trim" && call.Args().Len() == 2 && call.Args().At(0) == args["characters"] {
		if t.to.Catalog.Engines != nil {
			t.warn(s, FunctionDiffers, "the engines of TARGET do not agree on which argument of TRIM is the text")
		}
		if characters, ok := scope.StringOf(args["characters"]); !ok || trimsBySide[characters] != "" { // or they could read as a side
			return call.WithArgs(ast.NewWord("both"), args["characters"], args["value"])
		}
	}
	return call
}

func bridgePower(t *translator, s *site, _ string, _ arguments) ast.Expr {
	t.checkPower(s)
	return nil
}

func bridgeIf(_ *translator, _ *site, _ string, args arguments) ast.Expr {
	return ast.NewCase(ast.NewWhen(args["0"], args["then"])).WithElse(args["else"])
}

func bridgeDiv(t *translator, s *site, _ string, args arguments) ast.Expr {
	old := s.old.(*ast.Call).Args()
	if t.typeOf(old.At(0))|t.typeOf(old.At(1)) != catalog.Integer {
		t.warn(s, DivisionDiffers, "TARGET truncates the quotient only if both operands are integers")
	}
	return t.truncatedQuotient(s, ast.NewBinary(ast.IntegerDivide, args["0"], args["divisor"]))
}
