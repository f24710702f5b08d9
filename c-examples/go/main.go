// Receives palindromes in Go through cgo, one by one and in batches, and fails if an answer is wrong.
//
// `make -C c-examples go` builds and runs it. `make -C c-examples go-benchmark` prints how many results arrive per
// second.
package main

import (
	"flag"
	"fmt"
	"log"
	"reflect"
	"sort"
	"time"
)

// digest is a checksum of a list of palindromes. It changes if a palindrome is lost, altered or out of order.
type digest struct{ count, hash uint64 }

func (sum *digest) add(found Palindrome) {
	sum.count++
	sum.hash = sum.hash*1000003 + uint64(found.Length)<<40 + uint64(found.Start)<<20 + uint64(found.End)
}

func must(err error) {
	if err != nil {
		log.Fatal(err)
	}
}

func expect[T any](what string, got, wanted T) {
	if !reflect.DeepEqual(got, wanted) {
		log.Fatalf("%s: got %v, wanted %v", what, got, wanted)
	}
}

func oneByOne(tree Tree) (sum digest) {
	must(tree.ForEach(func(found Palindrome) bool {
		sum.add(found)
		return true
	}))
	return sum
}

func inBatches(tree Tree, capacity int) (sum digest) {
	must(tree.ForEachBatch(capacity, func(batch Batch) bool {
		for row, length := range batch.Lengths {
			sum.add(Palindrome{length, batch.Starts[row], batch.Ends[row]})
		}
		return true
	}))
	return sum
}

func listWords() {
	const text = "abracadabra"
	tree, err := FromString(text)
	must(err)
	defer tree.Close()
	var words []string
	must(tree.ForEachBatch(4, func(batch Batch) bool {
		for row, start := range batch.Starts {
			// Node i of the tree lies at offset i of the text. A palindrome may be reported from either end.
			if batch.Ends[row] < start {
				start = batch.Ends[row]
			}
			words = append(words, text[start:start+batch.Lengths[row]])
		}
		return true
	}))
	sort.Strings(words)
	fmt.Println(words)
	expect("the words", words, []string{"a", "aca", "ada", "b", "c", "d", "r"})
}

func compareBatches() {
	tree, err := Comb(2000)
	must(err)
	defer tree.Close()
	count, err := tree.Count()
	must(err)
	single := oneByOne(tree)
	expect("the number of results", single.count, count)
	for _, capacity := range []int{1, 2, 4096, int(count) + 1} {
		expect(fmt.Sprint("batches of ", capacity), inBatches(tree, capacity), single)
	}
	batches := 0
	must(tree.ForEachBatch(10, func(Batch) bool {
		batches++
		return batches < 3
	}))
	expect("the batches before the stop", batches, 3)
	expect("whether a capacity of 0 is an error", tree.ForEachBatch(0, nil) != nil, true)
	fmt.Println(count, "palindromes agree, one by one and in batches")
}

// timeBest prints the results per second of the fastest of three runs. The time includes the search itself.
func timeBest(name string, run func() digest) (sum digest) {
	best := 0.0
	for round := 0; round < 3; round++ {
		began := time.Now()
		sum = run()
		if rate := float64(sum.count) / time.Since(began).Seconds(); rate > best {
			best = rate
		}
	}
	fmt.Printf("%-16s %6.1f million results a second\n", name, best/1e6)
	return sum
}

func benchmark() {
	tree, err := Comb(200_000)
	must(err)
	defer tree.Close()
	single := timeBest("one by one", func() digest { return oneByOne(tree) })
	batched := timeBest("batches of 4096", func() digest { return inBatches(tree, 4096) })
	expect("the batches", batched, single)
}

func main() {
	timed := flag.Bool("benchmark", false, "print how many results arrive in a second")
	flag.Parse()
	if *timed {
		benchmark()
		return
	}
	listWords()
	compareBatches()
}
