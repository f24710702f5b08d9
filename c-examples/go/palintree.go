package main

// This file is a small binding: it wraps only what the example uses. docs/bindings.md has the rules that it follows.

/*
#include <stdlib.h>
#include <palintree.h>

// Go defines these two callbacks below. cgo cannot express const, so the parameter of receiveOne is declared without
// it.
extern int32_t receiveOne(void *user, palintree_palindrome *palindrome);
extern int32_t receiveBatch(void *user, palintree_batch *batch);
*/
import "C"

import (
	"errors"
	"runtime/cgo"
	"unsafe"
)

// Tree owns one handle of the library. Close frees it.
type Tree struct{ handle *C.palintree_tree }

// Palindrome is the length of a word, and the end nodes of one path that spells it.
type Palindrome struct{ Length, Start, End uint32 }

// Batch holds many palindromes as three columns of equal length. It is valid only during the callback.
type Batch struct{ Lengths, Starts, Ends []uint32 }

// check turns a failure into an error. A status above 0, such as PALINTREE_STOPPED, is not a failure.
func check(status C.palintree_status, details *C.palintree_error) error {
	if status < 0 {
		return errors.New(C.GoString(&details.message[0]))
	}
	return nil
}

// FromString makes the path that spells text.
func FromString(text string) (Tree, error) {
	var tree Tree
	var details C.palintree_error
	bytes := C.CString(text)
	defer C.free(unsafe.Pointer(bytes))
	status := C.palintree_tree_from_string(nil, bytes, C.size_t(len(text)), &tree.handle, &details)
	return tree, check(status, &details)
}

// Comb makes a comb, a long path with shorter paths hanging from it, with at most the given number of edges. A large
// comb has far more palindromes than edges.
func Comb(edges int) (Tree, error) {
	var tree Tree
	var details C.palintree_error
	var count C.size_t
	from, to, letters := make([]C.uint32_t, edges), make([]C.uint32_t, edges), make([]C.uint32_t, edges)
	status := C.palintree_generate(C.PALINTREE_FAMILY_COMB, 0, &from[0], &to[0], &letters[0], C.size_t(edges),
		&count, &details)
	if status == C.PALINTREE_OK {
		status = C.palintree_tree_from_edges(nil, &from[0], &to[0], &letters[0], count, &tree.handle, &details)
	}
	return tree, check(status, &details)
}

// Close frees the tree.
func (tree Tree) Close() { C.palintree_tree_free(tree.handle) }

// Count returns the number of distinct palindromes.
func (tree Tree) Count() (uint64, error) {
	var count C.uint64_t
	var details C.palintree_error
	status := C.palintree_count(tree.handle, nil, &count, &details)
	return uint64(count), check(status, &details)
}

// ForEach calls visit for each distinct palindrome, until visit returns false. Each palindrome costs a call from C into
// Go. visit must not panic, because a panic would unwind through the library.
func (tree Tree) ForEach(visit func(Palindrome) bool) error {
	var details C.palintree_error
	// C may not hold a pointer to a Go function, so C is given a cgo.Handle that stands for visit.
	user := cgo.NewHandle(visit)
	defer user.Delete()
	callback := C.palintree_palindrome_callback(C.receiveOne)
	return check(C.palintree_for_each(tree.handle, nil, callback, unsafe.Pointer(&user), &details), &details)
}

// ForEachBatch is like ForEach, with one call into Go for up to capacity palindromes.
func (tree Tree) ForEachBatch(capacity int, visit func(Batch) bool) error {
	// cgo forbids Go pointers inside a struct that C is given, so the columns are in C's memory.
	batch := C.palintree_batch{capacity: C.size_t(capacity)}
	for _, column := range []**C.uint32_t{&batch.lengths, &batch.starts, &batch.ends} {
		*column = (*C.uint32_t)(C.malloc(batch.capacity * C.sizeof_uint32_t))
		defer C.free(unsafe.Pointer(*column))
	}
	var details C.palintree_error
	user := cgo.NewHandle(visit)
	defer user.Delete()
	callback := C.palintree_batch_callback(C.receiveBatch)
	status := C.palintree_for_each_batched(tree.handle, nil, &batch, callback, unsafe.Pointer(&user), &details)
	return check(status, &details)
}

//export receiveOne
func receiveOne(user unsafe.Pointer, found *C.palintree_palindrome) C.int32_t {
	visit := (*cgo.Handle)(user).Value().(func(Palindrome) bool)
	return stopUnless(visit(Palindrome{uint32(found.length), uint32(found.start), uint32(found.end)}))
}

//export receiveBatch
func receiveBatch(user unsafe.Pointer, batch *C.palintree_batch) C.int32_t {
	visit := (*cgo.Handle)(user).Value().(func(Batch) bool)
	rows := func(column *C.uint32_t) []uint32 { return unsafe.Slice((*uint32)(column), batch.count) }
	return stopUnless(visit(Batch{rows(batch.lengths), rows(batch.starts), rows(batch.ends)}))
}

// stopUnless returns what a callback tells the library: 0 to go on, and 1 to stop.
func stopUnless(goOn bool) C.int32_t {
	if goOn {
		return 0
	}
	return 1
}
