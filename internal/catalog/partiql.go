package catalog

var partiQL = Catalog{
	Naming: Naming{
		TablesAreValues: true, RowsAreValues: true, NamesRows: true, TablesFirst: true, IndexesFollowTables: true,
		NumbersItems: true, CastsKeepNames: true, Lateral: true, QualifiesInFull: true, RowsMayLackNames: true,
	},
	// Redshift has these from PostgreSQL.
	Rereadings: Rereadings{NestsComments: true, OnlyIsKeyword: true, CommaBindsLoosely: true, ViewPrefix: "_ql_committed_"},
	Values:     Values{Permissive: true, OnlyLiteralKeys: true, SQLQueries: true, StarShowsNull: true, Unnamed: "_"},
	Typing:     Typing{TypedOperators: true, Concatenates: Text, DottedStars: true},
	DateParts:  numericParts,
	lists:      []string{standardAggregates, standardWindows, standardBareWords, commonFunctions, partiQLFunctions},
	extensions: []string{dynamoDBExtensions, qldbExtensions, redshiftExtensions, redshiftGeography},
}

const partiQLFunctions = `
aggregate count(any) integer checked star =
aggregate sum(number|interval) any checked =
aggregate avg(number|interval) any checked =
aggregate any|some(boolean) boolean checked =
aggregate every(boolean) boolean checked =

lower(text) text checked =
upper(text) text checked =
char_length|character_length(text) integer checked =
octet_length(text|bytes) integer checked =
bit_length(text|bytes) integer checked =
substring(text, start:integer, length:integer?) text checked = standard_substring
position(part:text, whole:text) integer checked =
overlay(text, placing:text, start:integer, length:integer?) text checked =
trim(value:text) text checked =
trim(side, value:text) text checked = trim_side
trim(characters:text, value:text) text checked =
trim(side, characters:text, value:text) text checked = trim_side
text_replace(text, old:text, new:text) text checked =
split(text, separator:text) list =
begins_with(text, prefix:text) boolean = starts_with
contains(text|collection, any) boolean = contains_text_or_item
attribute_type(any, type:text) boolean =

abs(number|interval) number|interval checked =
mod(number, divisor:number) number checked =
ceil|ceiling(number) number checked =
floor(number) number checked =
sqrt(number) number checked =
log10(number) float =

exists(container) boolean checked =
size|cardinality(container) integer checked =
filter_distinct(container) container checked =
tupleunion(struct...) struct =
coll_to_scalar(collection) any distinct =
coll_count(container) integer checked distinct star =
coll_sum(container) any checked distinct =
coll_avg(container) any checked distinct =
coll_min(container) any checked distinct =
coll_max(container) any checked distinct =
coll_any|coll_some(container) boolean checked distinct =
coll_every(container) boolean checked distinct =

utcnow|current_timestamp() timestamp volatile = current_timestamp
extract(part|text, moment|interval) number checked =
date_add(unit|text, count:integer, moment) moment checked = add_units
date_diff(unit|text, from:moment, to:moment) integer checked = whole_units_between
make_date(year:integer, month:integer, day:integer) date checked =
make_time(hour:integer, minute:integer, second:number, offset:integer?) time checked =
to_string(moment, pattern:text) text checked =
to_timestamp(text, pattern:text?) timestamp checked =
from_unixtime(number) timestamp checked =
unix_timestamp(moment?) number checked volatile =
`
