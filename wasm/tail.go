package main

import "tailweight/wasm/internal/tail"

func init() { offer("sketchTail", tail.Draw) }
