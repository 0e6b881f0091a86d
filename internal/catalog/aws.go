package catalog

// The extensions of PartiQL in Amazon's services. The functions of S3 Select,
// and the rest of QLDB's and DynamoDB's, are PartiQL's own.

const dynamoDBExtensions = `
attribute_exists(path:any) boolean =
attribute_not_exists(path:any) boolean =
list_append(list, list) list =
set_add(set:bag, members:bag) bag =
set_delete(set:bag, members:bag) bag =
`

const qldbExtensions = `
table history(table:any, start:timestamp?, end:timestamp?) bag volatile
txid(data:any) text volatile
`

// redshiftDateParts has a line for each part.
const redshiftDateParts = `
millennium millennia mil mils
century centuries c cent cents
decade decades dec decs
epoch
year years y yr yrs
quarter quarters qtr qtrs
month months mon mons
week weeks w
dayofweek dow dw weekday
dayofyear doy dy yearday
day days d
hour hours h hr hrs
minute minutes m min mins
second seconds s sec secs
millisecond milliseconds ms msec msecs msecond mseconds millisec millisecs millisecon
microsecond microseconds microsec microsecs usecond useconds us usec usecs
timezone timezone_hour timezone_minute
`

const redshiftExtensions = `
# USER is left out: in PartiQL it is a common name of an attribute.
sysdate timestamp volatile
current_user_id integer volatile
current_aws_account integer volatile
current_namespace text volatile

aggregate any_value,median(any) any
aggregate listagg(any, delimiter:text?) text
aggregate percentile_cont,percentile_disc(percentile:number) any
aggregate stddev_samp|stddev,stddev_pop,var_samp|variance,var_pop(number) float
aggregate bit_and,bit_or(integer) integer
aggregate bool_and,bool_or(boolean|integer) boolean
aggregate grouping|grouping_id(any, any...) integer
aggregate hll(any) integer
aggregate hll_create_sketch,hll_combine(any) any
hll_combine_sketches(sketch:any, any) any
hll_cardinality(sketch:any) integer
window ratio_to_report(number) float

nvl(any, any...) any
nvl2(any, not_null:any, null:any) any
decode(any, search:any, result:any, any...) any
convert(type:word, any) any
to_char(moment|number, format:text) text
to_date(text, format:text, is_strict:boolean?) date
to_number(text, format:text) decimal
text_to_int_alt(text, format:text?) integer
text_to_numeric_alt(text, format:text?, precision:integer?, scale:integer?) decimal

dateadd(redshift_part, count:integer, moment) moment
datediff(redshift_part, from:moment, to:moment) integer
date_part|pgdate_part(redshift_part, moment) float
date_trunc(redshift_part|text, moment) timestamp
date_part_year(date) integer
add_months(moment, count:integer) timestamp
months_between(moment, moment) float
last_day(moment) date
next_day(moment, day:text) date
convert_timezone(target:text, timestamp) timestamp
convert_timezone(source:text, target:text, timestamp) timestamp
timezone(zone:text, timestamp) timestamp
to_timestamp(text, pattern:text, is_strict:boolean) timestamp
getdate,now() timestamp volatile
timeofday() text volatile
current_time(precision:integer) time volatile
current_timestamp(precision:integer) timestamp volatile
date_cmp,date_cmp_timestamp,date_cmp_timestamptz(date, moment) integer
timestamp_cmp,timestamp_cmp_date,timestamp_cmp_timestamptz(timestamp, moment) integer
timestamptz_cmp,timestamptz_cmp_date,timestamptz_cmp_timestamp(timestamp, moment) integer
interval_cmp(interval, interval) integer
age(moment, moment?) interval volatile
isfinite(moment|interval) boolean

array(any...) list
array_concat,array_union,array_intersection,array_except(list, list) list
array_flatten,array_distinct(list) list
array_sort(list, ascending:boolean?, nulls_first:boolean?) list
array_contains(list, any, null_match:boolean?) boolean
array_position(list, any, null_match:boolean?) integer
array_positions(list, any, null_match:boolean?) list
arrays_overlap(list, list) boolean
get_array_length(list) integer
split_to_array(text, delimiter:text?) list
subarray(list, start:integer, length:integer?) list
object,object_transform(any...) struct
get_number_attributes(struct) integer
lower_attribute_names,upper_attribute_names(any) any
decimal_precision,decimal_scale,json_size(any) integer
is_array,is_bigint,is_boolean,is_char,is_decimal,is_float,is_integer(any) boolean
is_object,is_scalar,is_smallint,is_varchar(any) boolean
json_typeof,json_serialize(any) text
json_serialize_to_varbyte(any) bytes
json_parse(text|bytes) any
can_json_parse,is_valid_json,is_valid_json_array(text|bytes) boolean
json_array_length(text, null_if_invalid:boolean?) integer
json_extract_array_element_text(text, position:integer, null_if_invalid:boolean?) text
json_extract_path_text(text, path:text, text|boolean...) text

cbrt,cot,degrees,radians,dexp,dlog1,dlog10(number) float
log(number) float
log(base:number, number) float
pi() float
random() float volatile

ascii,len|length|textlen(text|bytes) integer
chr(integer) text
btrim(text, characters:text?) text
bpcharcmp|bttext_pattern_cmp,difference(text, text) integer
charindex,octetindex(part:text, whole:text) integer
strpos(whole:text, part:text) integer
collate(text, collation:text) text
initcap,quote_ident,quote_literal,soundex(text) text
left,right(text, length:integer) text
lpad,rpad(text, length:integer, pattern:text?) text
replicate(text, count:integer) text
substr(text, start:integer, length:integer?) text
split_part(text, delimiter:text, position:integer) text
strtol(text, base:integer) integer
translate(text, from:text, to:text) text
regexp_count(text, pattern:text, position:integer?, parameters:text?) integer
regexp_instr(text, pattern:text, position:integer?, occurrence:integer?, option:integer?, parameters:text?) integer
regexp_replace(text, pattern:text, new:text?, position:integer?, parameters:text?) text
regexp_substr(text, pattern:text, position:integer?, occurrence:integer?, parameters:text?) text

to_hex(integer|bytes) text
from_hex(text) bytes
from_varbyte(bytes, format:text) text
to_varbyte(text, format:text) bytes
getbit(bytes, index:integer) integer
crc32,md5,sha1|sha|func_sha1(any) text
sha2(text, bits:integer) text
checksum,farmfingerprint64(any) integer
fnv_hash,murmur3_32_hash(any, seed:integer?) integer

table generate_series(start:any, stop:any, step:any?) bag
table pg_get_cols,pg_get_grantee_by_iam_role,pg_get_iam_role_by_user(name:text) bag volatile
table pg_get_late_binding_view_cols,pg_get_session_roles() bag volatile
current_database,current_schema,current_session_arn,default_iam_role,version,get_mounted_role() text volatile
current_schemas(include_implicit:boolean) list volatile
current_setting(name:text, error_if_undefined:boolean?) text volatile
set_config(name:text, value:text, is_local:boolean) text volatile
has_assumerole_privilege,has_database_privilege,has_schema_privilege,has_table_privilege(any, text, text?) boolean volatile
role_is_member_of,user_is_member_of(member:text, role:text) boolean volatile
pg_backend_pid,pg_last_copy_count,pg_last_copy_id,pg_last_query_id,last_user_query_id() integer volatile
pg_last_unload_count,pg_last_unload_id,slice_num() integer volatile
pg_cancel_backend,pg_terminate_backend(pid:integer) any volatile
change_query_priority,change_session_priority,change_user_priority(any, priority:text) text volatile
reboot_cluster() any volatile
explain_model(name:text) any volatile
`
