// This program leaves and re-enters functions in every way that Go has.
package main

import (
	"runtime"
	"slices"
)

//go:noinline
func nestedLoops(n int) (sum int) {
outer:
	for i := range n {
		for j := i; j > 0; j /= 2 {
			switch {
			case j%7 == 0:
				continue outer
			case sum > 1e7:
				break outer
			}
			sum += j
		}
	}
	return sum
}

// twoWaysIn is a loop that no wasm loop can stand for.
//
//go:noinline
func twoWaysIn(n int) (steps int) {
	if n%2 == 0 {
		goto halve
	}
triple:
	n, steps = 3*n+1, steps+1
halve:
	n, steps = n/2, steps+1
	if n%2 == 0 {
		goto halve
	}
	if n > 1 {
		goto triple
	}
	return steps
}

// deep outgrows its stack within a loop.
func deep(n int) (sum int) {
	for i := range min(n, 2) {
		if i == 0 {
			sum += deep(n - 1)
		}
		sum += n
	}
	return sum
}

func recovered(values []int, pointer *int) (sum int) {
	for range 2 {
		defer func() {
			if recover() != nil {
				sum = -sum
			}
		}()
	}
	for i := 0; i < 5; i++ {
		sum += values[i] + *pointer
	}
	return sum
}

// recoveredInline has a defer that the compiler writes out in place.
func recoveredInline(values []int) (sum int) {
	defer func() { _ = recover() }()
	for i := 0; ; i++ {
		sum += values[i]
	}
}

func main() {
	numbers := make(chan int)
	go func() {
		for i := 1; i < 300; i++ {
			for j := range i % 3 {
				numbers <- twoWaysIn(i + j + 2)
			}
		}
		close(numbers)
	}()
	var kept []int
	counts := map[int]int{}
	for n := range numbers {
		kept = append(kept, n)
		if counts[n]++; len(kept)%100 == 0 {
			runtime.GC()
		}
	}
	slices.Sort(kept)
	println(nestedLoops(100), nestedLoops(1e5), deep(2000), len(counts), kept[len(kept)/2])
	println(recovered(kept, &kept[9]), recovered(kept[:3], &kept[9]), recovered(kept, nil), recoveredInline(kept))
}
