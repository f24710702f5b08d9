#!/bin/sh
# Checks the known answers on real data, and that Graphviz takes what `draw` gives it.
# Usage: real-data.sh PALINTREE. Needs Debian's wamerican (2020.12.07), bowtie2-examples and graphviz.
set -eu
palintree=$1
words=/usr/share/dict/american-english
lambda=/usr/share/doc/bowtie2/examples/reference/lambda_virus.fa.gz

# expect VALUE ARGUMENT...: fails unless the first column of the program's output is VALUE.
expect() {
    wanted=$1
    shift
    output=$("$palintree" "$@")
    found=$(printf '%s\n' "$output" | cut -f 1)
    [ "$found" = "$wanted" ] || { echo "palintree $*: expected $wanted, found $found" >&2; exit 1; }
}

# renders ARGUMENT...: fails if Graphviz complains about the output of `draw`.
renders() {
    picture=$("$palintree" draw "$@")
    complaints=$(printf '%s\n' "$picture" | dot -Tsvg 2>&1 >/dev/null)
    [ -z "$complaints" ] || { echo "palintree draw $*: $complaints" >&2; exit 1; }
}

expect 43470 count --format words "$words"
expect 35 longest --format words "$words"
expect 371821 count --paths --format words "$words"
expect 723 count --downward --format words "$words"
expect 11 longest --downward --format words "$words"

expect 842 count "$lambda"
expect 16 longest "$lambda"
expect 201 count --dna "$lambda"
expect 14 longest --dna "$lambda"
expect 15536 count --paths --dna "$lambda"
expect 12235 count --maximal --dna "$lambda"
expect 460 count --maximal --dna --min-length 6 "$lambda"
expect 6 count --maximal --dna --min-length 12 "$lambda"
[ "$("$palintree" list --dna --bed "$lambda" | wc -l)" = 15536 ]
[ "$("$palintree" list --dna --bed --min-length 6 "$lambda" | wc -l)" = 622 ]
ecori=$("$palintree" list --dna --bed --min-length 6 "$lambda" | awk '$4 == "GAATTC" { printf "%s ", $2 }')
[ "$ecori" = '21225 26103 31746 39167 44971 ' ] || { echo "EcoRI sites at $ecori" >&2; exit 1; }
counts=$("$palintree" list --dna --counts "$lambda")
[ "$(printf '%s\n' "$counts" | awk '$5 == "GAATTC" { print $4 }')" = 5 ]
[ "$(printf '%s\n' "$counts" | awk '{ paths += $4 } END { print paths }')" = 15536 ]
[ "$("$palintree" count --dna --paths --by-length "$lambda" | awk '{ paths += $2 } END { print paths }')" = 15536 ]
# With no spacer and no mismatch, the stems are the maximal paths.
[ "$("$palintree" stems --dna --min-arm 3 --max-spacer 0 "$lambda" | wc -l)" = 460 ]

renders --format words "$words"
renders --dna "$lambda"
printf '"a""];\\","<b>&\n\033",\\\n' | renders

# The error for DOT input suggests a command that converts the file to a table. The program must be able to read that
# table, even if the names contain spaces and commas.
dot_file='graph { "Old Mill" -- "Inn, north" [label=a]; "Inn, north" -- "New York" [label=a] }'
conversion=$(echo "$dot_file" | "$palintree" count 2>&1 | cut -d '`' -f 2)
[ "$(echo "$dot_file" | sh -c "$conversion" | "$palintree" longest --downward | cut -f 2,3 | tr '\t' /)" = 'Old Mill/New York' ]
echo "real data: all answers hold"
