package catalog

import (
	"github.com/ionql/ionql/internal/catalog/datepart"
	"github.com/ionql/ionql/internal/catalog/datetime"
)

var googleSQL = Catalog{
	Naming: Naming{
		AliasesFirst:  true,
		RowsAreValues: true, NamesRows: true, ColumnsHideQualifiers: true, ColumnsHideBareWords: true, QuotesHoldDots: true,
	},
	Values: Values{
		IntegersDivideToFloat: true, AveragesAreFloats: true, DecimalLiteralType: "numeric",
		LikeTakesBytes: true, LikeEscape: `\`, NullsFirst: true, RowsAreStructs: true,
		AliasesInClauses: true, DotsPartTables: true,
		SQLQueries: true, AbsentIsEmpty: true, Unnamed: "_",
	},
	Typing:    Typing{TypedOperators: true, TextAsDates: true, Concatenates: Text | Bytes | List},
	Calls:     Calls{SafePrefix: "safe.", Collates: "collate"},
	Temporal:  datetime.Style{Instants: true, UnboundedIntervals: true, MixedIntervals: true},
	DateParts: append(datepart.Names(func(p datepart.Part) bool { return p.Of != datepart.Zone }), datepart.Weeks...),
	lists:     []string{standardAggregates, standardWindows, standardBareWords, commonFunctions, googleSQLFunctions},
	extensions: []string{
		googleAggregateExtensions, googleTableExtensions, googleModelExtensions, googleScalarExtensions,
		googleJSONExtensions, googleSearchExtensions, bigQueryGeography, spannerExtensions,
	},
}

const googleSQLFunctions = `
aggregate count(any) integer checked star =
aggregate sum(number|interval) any checked =
aggregate avg(number|interval) any checked =
aggregate any_value(any) any
aggregate array_agg(any) list
aggregate array_concat_agg(list) list
aggregate countif(boolean) integer
aggregate logical_and(boolean) boolean = every
aggregate logical_or(boolean) boolean = any
aggregate string_agg(text|bytes, separator:text|bytes?) text|bytes
aggregate approx_count_distinct(any) integer
aggregate approx_quantiles(any, count:integer) list
aggregate approx_top_count(any, count:integer) list
aggregate bit_and(integer) integer
aggregate bit_or(integer) integer
aggregate bit_xor(integer) integer
aggregate corr(number, number) float
aggregate covar_pop(number, number) float
aggregate covar_samp(number, number) float
aggregate stddev_pop(number) float
aggregate stddev_samp|stddev(number) float
aggregate var_pop(number) float
aggregate var_samp|variance(number) float
aggregate percentile_cont(number, percentile:number) number
aggregate percentile_disc(any, percentile:number) any

if(boolean, then:any, else:any) any checked
ifnull(any, any) any = coalesce
error(text) any

lower(text|bytes) text|bytes checked =
upper(text|bytes) text|bytes checked =
length(text|bytes) integer checked = char_length
char_length|character_length(text) integer checked =
byte_length|octet_length(text|bytes) integer = octet_length
# A negative start counts from the end.
substr|substring(text|bytes, start:integer, length:integer?) text|bytes checked = signed_substring
left(text|bytes, length:integer) text|bytes
right(text|bytes, length:integer) text|bytes
lpad(text|bytes, length:integer, pattern:text|bytes?) text|bytes
rpad(text|bytes, length:integer, pattern:text|bytes?) text|bytes
# Without characters these drop all white space, not spaces alone.
trim(value:text) text = trim_white_space
trim(value:text|bytes, characters:text|bytes) text|bytes =
ltrim(value:text) text = ltrim_white_space
ltrim(value:text|bytes, characters:text|bytes) text|bytes =
rtrim(value:text) text = rtrim_white_space
rtrim(value:text|bytes, characters:text|bytes) text|bytes =
split(text|bytes, separator:text|bytes?) list =
strpos(whole:text|bytes, part:text|bytes) integer = position
instr(text|bytes, part:text|bytes, start:integer?, occurrence:integer?) integer
ascii(text|bytes) integer
chr(integer) text
format(text, any...) text
initcap(text, delimiters:text?) text
normalize(text, normal_form?) text
normalize_and_casefold(text, normal_form?) text
soundex(text) text
translate(text|bytes, from:text|bytes, to:text|bytes) text|bytes
regexp_contains(text|bytes, pattern:text|bytes) boolean
regexp_extract(text|bytes, pattern:text|bytes) text|bytes
regexp_extract_all(text|bytes, pattern:text|bytes, any...) list
regexp_instr(text|bytes, pattern:text|bytes, start:integer?, occurrence:integer?, end:integer?) integer
regexp_replace(text|bytes, pattern:text|bytes, new:text|bytes) text|bytes
from_base64(text) bytes
from_hex(text) bytes
to_base64(bytes) text
to_hex(bytes) text
farm_fingerprint(text|bytes) integer
md5(text|bytes) bytes
sha1(text|bytes) bytes
sha256(text|bytes) bytes
sha512(text|bytes) bytes
generate_uuid() text volatile
net.host(text) text
net.public_suffix(text) text
net.reg_domain(text) text

abs(number) number checked =
mod(number, divisor:number) number checked =
sqrt(number) number checked =
div(number, divisor:number) number
ieee_divide(number, divisor:number) float
safe_add(number, number) number
safe_subtract(number, number) number
safe_multiply(number, number) number
safe_divide(number, divisor:number) number
safe_negate(number) number
is_nan(number) boolean
is_inf(number) boolean
log(number) float = ln
log(number, base:number) float
log10(number) float =
cosh(number) float =
sinh(number) float =
tanh(number) float =
acosh(number) float =
asinh(number) float =
atanh(number) float =
bit_count(integer|bytes) integer
rand() float volatile
range_bucket(any, bounds:list) integer

array_length(list) integer checked = size
array_concat(list, list...) list
array_reverse(list) list
array_to_string(list, separator:text|bytes, null:text|bytes?) text|bytes
generate_array(first:number, last:number, step:number?) list =
generate_date_array(first:date, last:date, step:interval?) list
generate_timestamp_array(first:timestamp, last:timestamp, step:interval) list

current_date(zone:text?) date volatile =
current_time(zone:text?) time volatile
current_datetime() datetime volatile
current_timestamp() timestamp volatile =
# A string literal is read as a date.
extract(part, moment|interval|text, zone:any?) any checked
date(any, zone:text?) date
date(year:integer, month:integer, day:integer) date = make_date
time(any, zone:text?) time
time(hour:integer, minute:integer, second:integer) time
datetime(any, zone:text|time?) datetime
datetime(year:integer, month:integer, day:integer, hour:integer, minute:integer, second:integer) datetime
timestamp(any, zone:text?) timestamp
string(any, zone:text?) text
date_add(date, interval) date
date_sub(date, interval) date
# BigQuery lets the DATE, DATETIME and TIMESTAMP functions take each other's values, and so periods.
date_diff(to:date, from:date, period) integer
date_trunc(date, period, zone:text?) date
datetime_add(datetime, interval) datetime
datetime_sub(datetime, interval) datetime
datetime_diff(to:datetime, from:datetime, period) integer
datetime_trunc(datetime, period, zone:text?) datetime
time_add(time, interval) time
time_sub(time, interval) time
time_diff(to:time, from:time, clock_period) integer
time_trunc(time, clock_period) time
timestamp_add(timestamp, interval) timestamp
timestamp_sub(timestamp, interval) timestamp
timestamp_diff(to:timestamp, from:timestamp, period) integer
timestamp_trunc(timestamp, period, zone:text?) timestamp
last_day(date, calendar_period?) date
format_date(format:text, date) text
format_datetime(format:text, datetime) text
format_time(format:text, time) text
format_timestamp(format:text, timestamp, zone:text?) text
parse_date(format:text, text) date
parse_datetime(format:text, text) datetime
parse_time(format:text, text) time
parse_timestamp(format:text, text, zone:text?) timestamp
unix_date(date) integer
unix_seconds(timestamp) integer
unix_millis(timestamp) integer
unix_micros(timestamp) integer
date_from_unix_date(integer) date
timestamp_seconds(integer) timestamp
timestamp_millis(integer) timestamp
timestamp_micros(integer) timestamp

json_extract(json, path:text?) json
json_extract_array(json, path:text?) list
json_extract_scalar(json, path:text?) text
json_query(json, path:text?) json
json_query_array(json, path:text?) list
json_value(json, path:text?) text
json_value_array(json, path:text?) list
parse_json(text, any...) json
to_json(any, any...) json
to_json_string(any, pretty:boolean?) text
`
