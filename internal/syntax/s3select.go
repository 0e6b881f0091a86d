package syntax

import "github.com/ionql/ionql/ast"

// s3SelectGrammar is PartiQL with the guide's precedence, which ranks the
// comparisons apart. IS and OVERLAPS, which it leaves out, rank with =.
func s3SelectGrammar() definition {
	d := partiQL
	d.precedence = []operatorLevel{
		chaining(or),
		chaining(and),
		single(not),
		chaining(isTruth),
		chaining(binary(Eq, ast.Eq), binary(LessGreater, ast.NotEq), binary(BangEq, ast.NotEq), is, binary(OVERLAPS, ast.Overlaps)),
		chaining(binary(Less, ast.Less), binary(LessEq, ast.LessOrEq), binary(Greater, ast.Greater), binary(GreaterEq, ast.GreaterOrEq)),
		chaining(like),
		chaining(between),
		chaining(in),
		chaining(concat),
		chaining(bitAnd),
		chaining(add, subtract),
		chaining(multiply, divide, modulo),
		single(sign),
	}
	return d
}

var s3Select = service{
	title:   "S3 Select",
	with:    []Feature{StarWithItems},
	without: []Feature{Laterals, LetAs, NamedCollections, PostfixCasts},
	refusedNames: `
		absolute action add all allocate alter and any are as asc assertion at authorization avg bag begin between bit
		bit_length blob bool boolean both by cascade cascaded case cast catalog char char_length character
		character_length check clob close coalesce collate collation column commit connect connection constraint
		constraints continue convert corresponding count create cross current current_date current_time
		current_timestamp current_user cursor date day deallocate dec decimal declare default deferrable deferred delete
		desc describe descriptor diagnostics disconnect distinct domain double drop else end end-exec escape except
		exception exec execute exists external extract false fetch first float for foreign found from full get global go
		goto grant group having hour identity immediate in indicator initially inner input insensitive insert int
		integer intersect interval into is isolation join key language last leading left level like limit list local
		lower match max min minute missing module month names national natural nchar next no not null nullif numeric
		octet_length of on only open option or order outer output overlaps pad partial pivot position precision prepare
		preserve primary prior privileges procedure public read real references relative restrict revoke right rollback
		rows schema scroll second section select session session_user set sexp size smallint some space sql sqlcode
		sqlerror sqlstate string struct substring sum symbol system_user table temporary then time timestamp
		timezone_hour timezone_minute to trailing transaction translate translation trim true tuple union unique unknown
		unpivot update upper usage user using value values varchar varying view when whenever where with work write year
		zone`,
}
