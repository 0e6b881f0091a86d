package service

import (
	"github.com/ionql/ionql/dialect"
	"github.com/ionql/ionql/internal/syntax"
)

// LacksKeyword is [syntax.Tables.LacksKeyword].
func LacksKeyword(d dialect.Dialect, keyword string) bool { return syntax.For(d).LacksKeyword(keyword) }
