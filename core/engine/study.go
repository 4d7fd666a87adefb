package engine

import (
	"context"
	"runtime"
	"sync"
)

// Progress is told how many of the steps are done. It may be nil.
type Progress func(done, total int)

func (p Progress) tell(done, total int) {
	if p != nil {
		p(done, total)
	}
}

// Study is long work cut into fixed blocks. Blocks may be run in any order, on
// any number of workers and at any time: the result is the same.
type Study[Block, Result any] interface {
	Blocks() int
	RunBlock(ctx context.Context, index int) (Block, error)
	Assemble(blocks []Block) (*Result, error)
}

// Run does a whole study on that many goroutines, or on one a CPU if workers is 0.
func Run[Block, Result any](ctx context.Context, study Study[Block, Result], workers int, progress Progress) (*Result, error) {
	if workers <= 0 {
		workers = runtime.GOMAXPROCS(0)
	}
	ctx, stop := context.WithCancelCause(ctx)
	defer stop(nil)
	blocks := make([]Block, study.Blocks())
	queue := make(chan int, len(blocks))
	for i := range blocks {
		queue <- i
	}
	close(queue)

	var (
		running sync.WaitGroup
		telling sync.Mutex
		done    int
	)
	for range min(workers, len(blocks)) {
		running.Go(func() {
			for i := range queue {
				var err error
				if blocks[i], err = study.RunBlock(ctx, i); err != nil {
					stop(err)
					return
				}
				telling.Lock()
				done++
				progress.tell(done, len(blocks))
				telling.Unlock()
			}
		})
	}
	running.Wait()
	if err := context.Cause(ctx); err != nil {
		return nil, err
	}
	return study.Assemble(blocks)
}
